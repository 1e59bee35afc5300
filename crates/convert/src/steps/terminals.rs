//! The `terminals` step.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Symbol, Terminal};

use crate::Options;
use crate::names::Names;

/// Each rule keeps its place, and the helpers' rules follow.
pub(crate) fn replace(grammar: &Grammar, options: &Options, names: &mut Names) -> Grammar {
    replace_from_length(2, grammar, options, names)
}

/// Replaces the terminals in right sides of at least this length.
pub(crate) fn replace_from_length(
    shortest: usize,
    grammar: &Grammar,
    options: &Options,
    names: &mut Names,
) -> Grammar {
    let mut helpers = OrderedMap::<&Terminal, NonTerminal>::default();
    let mut rules = Vec::with_capacity(grammar.rules().len());
    for rule in grammar.rules() {
        let right = rule.right.iter().map(|symbol| match symbol {
            Symbol::Terminal(letter) if rule.right.len() >= shortest => {
                let fresh = || names.fresh(&options.terminal_helper, letter.name());
                helpers.entry(letter).or_insert_with(fresh).clone().into()
            }
            _ => symbol.clone(),
        });
        rules.push(Rule::new(rule.left.clone(), right.collect::<Vec<_>>()));
    }
    helpers.sort_keys();
    for (letter, helper) in helpers {
        rules.push(Rule::new(helper, [letter.clone().into()]));
    }
    Grammar::new(grammar.start().clone(), rules)
}
