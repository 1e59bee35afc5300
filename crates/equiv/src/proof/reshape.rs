//! A grammar reshaped so that more proofs are found. The checker trusts this, as it does itself.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};

/// Begins the name of each non-terminal that [`reshaped`] adds.
pub(super) const MARK: char = '\0';

/// The grammar with new symbols, in which every old symbol keeps its words.
///
/// - `A -> A α | β` becomes `A -> β R` and `R -> α R | ε`, as `β α*` is the least solution of
///   `A = A α ∪ β` (Arden's rule). That holds even where `α` is nullable, or `α` and `β` have `A`.
/// - Otherwise an alternative that is a row of non-terminals gets a name, for claims to be about.
pub(crate) fn reshaped(grammar: &Grammar) -> Grammar {
    if grammar.nonterminals().iter().any(|name| name.name().starts_with(MARK)) {
        return grammar.clone();
    }
    let mut rules = Vec::new();
    let mut fresh = (0_usize..).map(|number| NonTerminal::new(format!("{MARK}{number}")));
    for (left, own) in grammar.by_left() {
        let is_recursive =
            |rule: &Rule| rule.right.first().and_then(Symbol::nonterminal) == Some(left);
        if own.iter().any(|rule| is_recursive(rule))
            && let Some(rest) = fresh.next()
        {
            let then_rest = |symbols: &[Symbol]| [symbols, &[rest.clone().into()]].concat();
            rules.extend(own.into_iter().map(|rule| match is_recursive(rule) {
                true => Rule::new(rest.clone(), then_rest(&rule.right[1..])),
                false => Rule::new(left.clone(), then_rest(&rule.right)),
            }));
            rules.push(Rule::new(rest, []));
            continue;
        }
        for (&rule, name) in own.iter().zip(&mut fresh) {
            if own.len() > 1 && rule.right.len() > 1 && rule.terminals().next().is_none() {
                rules.push(Rule::new(left.clone(), [name.clone().into()]));
                rules.push(Rule::new(name, rule.right.clone()));
            } else {
                rules.push(rule.clone());
            }
        }
    }
    Grammar::new(grammar.start().clone(), rules)
}
