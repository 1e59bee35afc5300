//! What holds for every grammar.

use std::collections::BTreeSet;

use cnfgrade_convert::{
    Change, Direction, EmptyWord, Method, Mistake, Options, Step, apply, apply_with,
    outcomes_with_mistake, work, work_with_mistake,
};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::check_method;

/// Small grammars in which ε rules, unit rules and the helpers' own names are common.
fn grammars() -> impl Strategy<Value = Grammar> {
    let names = || select(&["S", "A", "S0", "X1", "T_a", "Q_1"][..]).prop_map(NonTerminal::new);
    let letters = select(&["a", "b"][..]).prop_map(Terminal::new);
    let symbol = prop_oneof![names().prop_map_into::<Symbol>(), letters.prop_map_into()];
    let lengths = select(&[0_usize, 1, 1, 1, 2, 2, 3, 5][..]);
    let right = lengths.prop_flat_map(move |length| prop::collection::vec(symbol.clone(), length));
    let rule = (names(), right).prop_map(|(left, right)| Rule::new(left, right));
    prop::collection::vec(rule, 0..16).prop_map(|rules| Grammar::new(NonTerminal::new("S"), rules))
}

fn builtin_methods() -> impl Strategy<Value = Method> {
    select(Method::builtin().collect::<Vec<_>>())
}

/// Any list of steps that `Method::new` accepts.
fn own_methods() -> impl Strategy<Value = Method> {
    let needed = [Step::Epsilon, Step::Unit, Step::Terminals, Step::Split];
    let others = prop::collection::vec(select(&Step::ALL[..8]), 0..6);
    let steps = others.prop_map(move |others| [&needed[..], &others].concat());
    let directions = select(&[Direction::Right, Direction::Left, Direction::Balanced][..]);
    let parts = (steps.prop_shuffle(), directions, any::<bool>());
    parts.prop_filter_map("not a whole method", |(steps, direction, share_pairs)| {
        let mut options = Options::default().splitting(direction);
        options.share_pairs = share_pairs;
        options.pair_helper = "{letter}".to_owned().try_into().unwrap();
        Method::new("own", &steps, options).ok()
    })
}

/// The `epsilon` step, straight from its definition.
fn plain_epsilon(grammar: &Grammar) -> Grammar {
    let nullable = grammar.nullable();
    let mut rules = Vec::new();
    for rule in grammar.rules() {
        let mut copies = vec![Vec::new()];
        for symbol in &rule.right {
            let skipped = copies.clone();
            copies.iter_mut().for_each(|copy| copy.push(symbol.clone()));
            if symbol.nonterminal().is_some_and(|name| nullable.contains(name)) {
                copies.extend(skipped);
            }
        }
        rules.extend(copies.into_iter().map(|copy| Rule::new(rule.left.clone(), copy)));
    }
    Grammar::new(grammar.start().clone(), rules).filtered(|rule| !rule.is_epsilon())
}

/// The `unit` step, as a plain fixpoint.
fn plain_unit(grammar: &Grammar) -> Grammar {
    let mut rules: BTreeSet<_> = grammar.rules().iter().cloned().collect();
    loop {
        let known = rules.clone();
        for link in &known {
            let sources = known.iter().filter(|rule| link.unit_target() == Some(&rule.left));
            rules.extend(sources.map(|rule| Rule::new(link.left.clone(), rule.right.clone())));
        }
        if rules == known {
            rules.retain(|rule| rule.unit_target().is_none());
            return Grammar::new(grammar.start().clone(), rules);
        }
    }
}

/// The rules that a change removes and adds.
fn effect(change: Change) -> (Option<Rule>, Option<Rule>) {
    match change {
        Change::Rewritten { rule, from } => (Some(from), Some(rule)),
        Change::NewStart(rule)
        | Change::EmptyWord(rule)
        | Change::Helper(rule)
        | Change::Added(rule)
        | Change::CopiedToStart { rule, .. }
        | Change::Shortened { rule, .. }
        | Change::Inherited { rule, .. } => (None, Some(rule)),
        Change::EpsilonRule(rule)
        | Change::UnitRule(rule)
        | Change::Inaccessible(rule)
        | Change::Removed(rule)
        | Change::Nonproductive { rule, .. } => (Some(rule), None),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn builtin_methods_keep_their_promises(grammar in grammars(), method in builtin_methods()) {
        check_method(&grammar, &method, 4);
    }

    #[test]
    fn own_methods_keep_their_promises(grammar in grammars(), method in own_methods()) {
        check_method(&grammar, &method, 4);
    }

    #[test]
    fn the_fast_steps_give_what_their_definitions_do(grammar in grammars()) {
        let after_epsilon = apply(Step::Epsilon, &grammar).unwrap();
        prop_assert_eq!(&after_epsilon, &plain_epsilon(&grammar));
        for grammar in [grammar, after_epsilon] {
            prop_assert_eq!(apply(Step::Unit, &grammar).unwrap(), plain_unit(&grammar));
        }
    }

    #[test]
    fn no_step_passes_its_limit(grammar in grammars(), limit in 0..12_usize) {
        for step in [Step::Epsilon, Step::Unit] {
            if let Ok(after) = apply_with(step, &grammar, &Options::default().limited_to(limit)) {
                prop_assert!(after.rules().len() <= grammar.rules().len() + limit);
                prop_assert_eq!(after, apply(step, &grammar).unwrap());
            }
        }
    }

    #[test]
    fn the_listed_changes_are_all_that_a_step_did(
        grammar in grammars(),
        method in prop_oneof![builtin_methods(), own_methods()],
        mistake in prop::option::weighted(0.3, select(&Mistake::ALL[..])),
    ) {
        let working = match mistake {
            Some(mistake) => work_with_mistake(&grammar, &method, mistake).unwrap(),
            None => work(&grammar, &method, EmptyWord::Keep).unwrap(),
        };
        for ((before, worked), why) in working.with_inputs().zip(working.explanations()) {
            let mut rules = before.rules().clone();
            for (removed, added) in why.changes.into_iter().map(effect) {
                prop_assert!(removed.is_none_or(|rule| rules.swap_remove(&rule)));
                prop_assert!(added.is_none_or(|rule| rules.insert(rule)));
            }
            prop_assert_eq!(&rules, worked.grammar.rules());
        }
    }

    #[test]
    fn the_commonest_way_of_a_mistake_comes_first(
        grammar in grammars(),
        method in builtin_methods(),
        mistake in select(&Mistake::ALL[..]),
    ) {
        let outcomes = outcomes_with_mistake(&grammar, &method, mistake).unwrap();
        let working = work_with_mistake(&grammar, &method, mistake).unwrap();
        prop_assert_eq!(&outcomes[0], working.result());
    }
}
