//! Grammars for tests.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal, Word};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Reads rules with `;` between them.
pub(crate) fn grammar(text: &str) -> Grammar {
    cnfgrade_notation::read_grammar(&text.replace(';', "\n")).unwrap()
}

pub(crate) fn word(text: &str) -> Word {
    text.chars().map(|c| Terminal::new(c.to_string())).collect()
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn name(number: usize) -> NonTerminal {
    NonTerminal::new(format!("N{number}"))
}

pub(crate) fn any_rule(letters: u8) -> impl Strategy<Value = Rule> {
    let letter = |number| Terminal::new(char::from(b'a' + number).to_string()).into();
    let symbol = prop_oneof![
        (0..letters).prop_map(letter),
        (0..4_usize).prop_map(|number| Symbol::from(name(number))),
    ];
    let right = prop::collection::vec(symbol, 0..=4);
    (0..4_usize, right).prop_map(|(left, right)| Rule::new(name(left), right))
}

/// Grammars with ε rules, unit cycles and useless symbols, over one to five letters.
pub(crate) fn any_grammar() -> impl Strategy<Value = Grammar> {
    let letters = prop::sample::select(vec![1, 2, 2, 2, 3, 5]);
    let rules = letters.prop_flat_map(|letters| prop::collection::vec(any_rule(letters), 4..12));
    rules.prop_map(|rules| Grammar::new(name(0), rules))
}

/// A grammar, and the same with one rule taken out, put in, or both.
pub(crate) fn any_mutation() -> impl Strategy<Value = (Grammar, Grammar)> {
    let change = (0..16_usize, prop::option::of(any_rule(2)));
    (any_grammar(), change).prop_map(|(grammar, (lost, added))| {
        let rules = grammar.rules().iter().enumerate();
        let kept = rules.filter(|&(index, _)| index != lost).map(|(_, rule)| rule.clone());
        let mutant = Grammar::new(name(0), kept.chain(added));
        (grammar, mutant)
    })
}

/// The grammar whose words are this one's behind a prefix.
pub(crate) fn behind(prefix: &[Terminal], grammar: &Grammar) -> Grammar {
    let start = NonTerminal::new("Start");
    let mut right: Vec<Symbol> = prefix.iter().cloned().map(Symbol::from).collect();
    right.push(grammar.start().clone().into());
    let rules = grammar.rules().iter().cloned();
    Grammar::new(start.clone(), rules.chain([Rule::new(start, right)]))
}

/// `N0 -> … N1`, `N1 -> … N2` and so on, with `a` at the end.
pub(crate) fn chain(length: usize, before: &[Symbol]) -> Grammar {
    let link = |at| Rule::new(name(at), [before, &[name(at + 1).into()]].concat());
    let end = Rule::new(name(length), [Terminal::new("a").into()]);
    Grammar::new(name(0), (0..length).map(link).chain([end]))
}
