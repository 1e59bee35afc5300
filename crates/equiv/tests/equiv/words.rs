//! Words, counts and fingerprints.

use cnfgrade_equiv::{BigUint, Limit, Words, counts, fingerprint, fingerprints, plain, words};
use cnfgrade_grammar::{Grammar, Rule, Terminal};
use proptest::prelude::*;

use crate::support::{any_grammar, any_mutation, chain, grammar, name, seeded, word};

#[test]
fn the_plain_enumerator_lists_by_length_and_then_alphabetically() {
    let found = plain::words(&grammar("S -> a S b S | ε | T; T -> S | c"), 3);
    assert_eq!(found, ["", "c", "ab", "abc", "acb"].map(word));
}

#[test]
fn counts_are_exact_beyond_any_machine_word() {
    let all = counts(&grammar("S -> a S | b S | c S | ε"), 1000).unwrap();
    assert_eq!(all[1000], BigUint::from(3_u8).pow(1000));
    let balanced = counts(&grammar("S -> S S | a S b | ε"), 80).unwrap();
    assert_eq!(balanced[80].to_string(), "2622127042276492108820");
}

#[test]
fn an_alphabet_may_be_large() {
    let letters: Vec<_> = (0..300).map(|at| Terminal::new(format!("t{at:03}"))).collect();
    let rules = letters.iter().flat_map(|letter| {
        let alone = Rule::new(name(0), [letter.clone().into()]);
        [alone, Rule::new(name(0), [letter.clone().into(), name(0).into()])]
    });
    let found = words(&Grammar::new(name(0), rules), 12);
    assert_eq!(found.counts()[12], BigUint::from(300_u32).pow(12));
    let pair = vec![letters[1].clone(), letters[7].clone()];
    assert_eq!(found.iter().nth(300 + 307), Some(pair));
}

#[test]
fn a_finite_language_reaches_any_length() {
    let found = words(&grammar("S -> A A A | ε; A -> a b; B -> b B | b"), usize::MAX);
    assert_eq!(found.reached(), usize::MAX);
    assert_eq!(Vec::from_iter(found.iter()), ["", "ababab"].map(word));
    assert!(found.ends_by(6) && !found.ends_by(5));
}

#[test]
fn an_infinite_language_ends_at_the_limit() {
    let endless = grammar("S -> a S | a");
    let limit = Limit::Length { reached: 10_000 };
    assert_eq!(counts(&endless, usize::MAX), Err(limit));
    assert_eq!(Words::within_budget(&endless).reached(), 200);
}

#[test]
fn deep_sets_do_not_overflow_the_stack() {
    let found = words(&grammar("S -> S a | S b | a"), 100_000);
    assert!((1000..=10_000).contains(&found.reached()));
    let last = BigUint::from(2_u8).pow(found.reached() as u32 - 1);
    assert_eq!(found.counts().last(), Some(&last));
}

#[test]
fn a_long_chain_of_unit_rules_is_followed() {
    assert_eq!(Vec::from_iter(words(&chain(100_000, &[]), 5).iter()), [word("a")]);
}

#[test]
fn fingerprints_compare_across_alphabets_and_leave_out_the_empty_word() {
    let all = fingerprints(&grammar("S -> a; N1 -> c N1 | ε; N2 -> b N2 | b"), 5).unwrap();
    let alone = fingerprint(&grammar("S -> S c | c"), 5).unwrap();
    assert_eq!(all[&name(1)], alone);
    assert_ne!(all[&name(2)], alone);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn words_and_counts_agree_with_the_plain_enumerator(grammar in any_grammar()) {
        let (found, expected) = (words(&grammar, 5), plain::words(&grammar, 5));
        let count = |length| expected.iter().filter(|word| word.len() == length).count().into();
        prop_assert_eq!(found.counts(), (0..=5).map(count).collect::<Vec<BigUint>>());
        prop_assert_eq!(Vec::from_iter(found.iter()), expected);
    }

    #[test]
    fn fingerprints_are_equal_just_when_the_words_are((a, b) in any_mutation()) {
        let listed = |grammar| Vec::from_iter(words(grammar, 5).iter().filter(|word| !word.is_empty()));
        let of_b = fingerprints(&b, 5).unwrap()[b.start()];
        prop_assert_eq!(fingerprint(&a, 5).unwrap() == of_b, listed(&a) == listed(&b));
    }
}
