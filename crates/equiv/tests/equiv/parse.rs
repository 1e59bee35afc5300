//! Derivations and CYK tables.

use cnfgrade_equiv::{Limit, cyk, derive, plain};
use cnfgrade_grammar::{Grammar, Rule, Symbol};
use proptest::prelude::*;

use crate::support::{any_grammar, chain, grammar, name, seeded, word};

fn steps(grammar: &Grammar, text: &str) -> Option<usize> {
    let derivation = derive(grammar, &word(text)).ok()??;
    Some(derivation.rules().len())
}

#[test]
fn a_derivation_in_cnf_has_one_step_less_than_twice_the_letters() {
    let ambiguous = grammar("S -> S S | a | b");
    for letters in [1, 2, 63, 64, 65, 300] {
        let text: String = "abb".chars().cycle().take(letters).collect();
        assert_eq!(steps(&ambiguous, &text), Some(2 * letters - 1));
    }
}

#[test]
fn long_words_and_long_chains_need_no_stack() {
    for rules in ["S -> a S | a", "S -> S a | a"] {
        assert_eq!(steps(&grammar(rules), &"a".repeat(50_000)), Some(50_000));
    }
    let nested = "a".repeat(20_000) + &"b".repeat(20_000);
    let derivation = derive(&grammar("S -> a S b S | ε"), &word(&nested)).unwrap().unwrap();
    assert_eq!(derivation.tree().iter().map(|node| node.depth).max(), Some(20_001));
    assert_eq!(steps(&chain(50_000, &[]), "a"), Some(50_001));
}

#[test]
fn an_enormous_derivation_of_the_empty_word_is_refused() {
    let double = |at| Rule::new(name(at), [name(at + 1).into(), name(at + 1).into()]);
    let rules = (0..60).map(double).chain([Rule::new(name(60), [])]);
    let found = derive(&Grammar::new(name(0), rules), &[]);
    assert!(matches!(found, Err(Limit::Derivation { .. })));
}

#[test]
fn the_cyk_table_has_the_symbols_of_each_stretch() {
    let table = cyk(&grammar("S -> A B | S B; A -> a; B -> b | B B"), &word("abb")).unwrap();
    let cell = |names: &Vec<_>| names.iter().map(ToString::to_string).collect::<String>();
    let rows = table.rows().iter().map(|row| row.iter().map(cell).collect());
    assert_eq!(rows.collect::<Vec<Vec<_>>>(), [vec!["A", "B", "B"], vec!["S", "B"], vec!["S"]]);
    assert_eq!(cyk(&grammar("S -> a b"), &word("ab")), None);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn just_the_words_of_the_language_have_a_derivation(grammar in any_grammar()) {
        let language = plain::words(&grammar, 4);
        let all = plain::words(&self::grammar("S -> a S | b S | ε"), 4);
        for word in all.iter().chain(language.iter().step_by(7)) {
            let derivation = derive(&grammar, word).unwrap();
            prop_assert_eq!(derivation.is_some(), language.contains(word));
            let Some(derivation) = derivation else { continue };
            let forms: Vec<_> = derivation.forms().collect();
            prop_assert_eq!(forms.len(), derivation.rules().len() + 1);
            prop_assert_eq!(&forms[0], &[grammar.start().clone().into()]);
            for (form, rule) in forms.iter().zip(derivation.rules()) {
                prop_assert!(grammar.rules().contains(rule));
                prop_assert_eq!(form.iter().find_map(Symbol::nonterminal), Some(&rule.left));
            }
            let letters: Vec<_> = word.iter().cloned().map(Symbol::from).collect();
            let leaves = derivation.tree().into_iter().filter_map(|node| node.symbol);
            prop_assert!(leaves.filter(|symbol| symbol.terminal().is_some()).eq(letters.clone()));
            prop_assert_eq!(forms.last(), Some(&letters));
        }
    }
}
