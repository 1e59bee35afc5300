//! Faulty `inaccessible` and `nonproductive` steps.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use rustc_hash::FxHashSet;

use super::Outcome;

type Kept<'a> = FxHashSet<&'a NonTerminal>;

/// The rules that use a symbol from further down stay, or go with it.
pub(super) fn one_level(grammar: &Grammar, way: usize) -> Outcome {
    let start = grammar.start();
    let of_start = grammar.rules().iter().filter(|rule| rule.left == *start);
    let kept = of_start.flat_map(Rule::nonterminals).chain([start]).collect();
    let after = match way {
        0 => keep_rules_of(grammar, &kept),
        _ => keep_rules_among(grammar, &kept),
    };
    (after, 2)
}

/// Any right side counts as a mention, or only another symbol's does.
pub(super) fn keep_mentioned(grammar: &Grammar, way: usize) -> Outcome {
    let mentioned = grammar.rules().iter().flat_map(|rule| {
        let names = rule.nonterminals();
        names.filter(move |name| way == 0 || **name != rule.left)
    });
    let kept = mentioned.chain([grammar.start()]).collect();
    (keep_rules_of(grammar, &kept), 2)
}

/// The rule that is wanted has any number of terminals, or one. The start is spared, or not.
pub(super) fn directly_productive(grammar: &Grammar, way: usize) -> Outcome {
    let (wants_one_terminal, spares_start) = (way & 1 != 0, way & 2 != 0);
    let is_proof = |rule: &&Rule| {
        rule.nonterminals().next().is_none() && (!wants_one_terminal || rule.right.len() <= 1)
    };
    let proofs = grammar.rules().iter().filter(is_proof);
    let start = spares_start.then_some(grammar.start());
    let kept = proofs.map(|rule| &rule.left).chain(start).collect();
    (keep_rules_among(grammar, &kept), 4)
}

pub(super) fn keep_dead_rules(grammar: &Grammar) -> Outcome {
    let productive = grammar.productive();
    (grammar.filtered(|rule| productive.contains(&rule.left)), 1)
}

fn keep_rules_of(grammar: &Grammar, kept: &Kept) -> Grammar {
    grammar.filtered(|rule| kept.contains(&rule.left))
}

fn keep_rules_among(grammar: &Grammar, kept: &Kept) -> Grammar {
    grammar.filtered(|rule| {
        kept.contains(&rule.left) && rule.nonterminals().all(|name| kept.contains(name))
    })
}
