//! Comparisons and proofs.

use std::collections::BTreeMap;

use cnfgrade_equiv::{
    DifferenceKind, EmptyWord, Language, Options, Reference, Relation, compare, plain,
};
use cnfgrade_grammar::{Grammar, Rule, Terminal};
use proptest::prelude::*;

use crate::support::{any_grammar, any_mutation, behind, chain, grammar, name, seeded, word};

fn language(expected: &str, actual: &str, options: Options) -> Language {
    compare(&grammar(expected), &grammar(actual), &options).language
}

fn differs(text: &str, kind: DifferenceKind) -> Language {
    let word = word(text);
    Language::Differs { word, kind }
}

#[test]
fn equal_languages_are_proved() {
    let cases: BTreeMap<String, [String; 2]> = toml::from_str(include_str!("proved.toml")).unwrap();
    assert!(!cases.is_empty());
    let is_proved = |a, b| language(a, b, Options::default()) == Language::Proved;
    let unproved = cases.iter().filter(|(_, [a, b])| !is_proved(a, b) || !is_proved(b, a));
    assert_eq!(Vec::from_iter(unproved.map(|(name, _)| name)), [""; 0]);
}

#[test]
fn pairs_that_first_differ_at_a_great_length_are_never_proved() {
    for length in 25..=40 {
        let spaced = |letter: &str, times: usize| format!("{letter} ").repeat(times);
        let (a, ab) = (spaced("a", length), spaced("a", length - 1) + "b");
        let nested = "S -> a S b | a b";
        let up_to = (1..length).map(|at| format!("N{at} -> a | b | a N{0} | b N{0};", at + 1));
        let pairs = [
            (format!("{nested} | {a}"), nested.to_owned(), a.clone()),
            (format!("S -> a S | a | {a}"), format!("S -> a S | a | {ab}"), ab),
            ("S -> S S | a | b".to_owned(), up_to.collect(), a),
        ];
        for (expected, actual, least) in pairs {
            let Language::Differs { word: found, .. } =
                language(&expected, &actual, Options::default())
            else {
                panic!("no difference between {expected} and {actual}");
            };
            assert_eq!(found, word(&least.replace(' ', "")));
        }
    }
}

#[test]
fn a_difference_past_the_requested_length_is_neither_reported_nor_proved() {
    for (extra, bound) in [(4, 3), (30, 20)] {
        let actual = format!("S -> a S | a | {}", "b ".repeat(extra));
        let options = Options { proof: true, ..Options::up_to(bound) };
        assert_eq!(language("S -> a S | a", &actual, options), Language::SameUpTo { bound });
    }
}

#[test]
fn words_that_are_cheaper_backwards_give_the_same_outcome() {
    let rules = "S -> d B | A B; A -> d | d S | a A a A b | ε; B -> a | a S | A";
    let run = "b ".repeat(15);
    let more = format!("Start: T; T -> S | d {run} | {run} d; {rules}");
    assert_eq!(language(rules, &more, Options::up_to(15)), Language::SameUpTo { bound: 15 });
    let least = differs(&("b".repeat(15) + "d"), DifferenceKind::Extra);
    assert_eq!(language(rules, &more, Options::up_to(18)), least);
}

#[test]
fn equal_languages_without_a_proof_get_a_bound() {
    let found = language("S -> S a b | c", "S -> c T; T -> a b T | ε", Options::default());
    assert_eq!(found, Language::SameUpTo { bound: 200 });
}

#[test]
fn the_empty_word_counts_as_the_options_say() {
    let (with, without) = ("S -> a S | ε", "S -> a S | a");
    let (missing, extra) =
        (differs("", DifferenceKind::Missing), differs("", DifferenceKind::Extra));
    for (rule, if_lost, if_gained) in [
        (EmptyWord::Exact, missing, extra.clone()),
        (EmptyWord::MayBeMissing, Language::Proved, extra),
        (EmptyWord::Ignored, Language::Proved, Language::Proved),
    ] {
        let options = Options::default().with_empty_word(rule);
        assert_eq!(language(with, without, options), if_lost);
        assert_eq!(language(without, with, options), if_gained);
    }
}

#[test]
fn a_proof_pairs_the_non_terminals() {
    let expected = grammar("S -> a N1; N1 -> b N1 | c");
    let actual = grammar("T -> A N2; N2 -> B N2 | c; A -> a; B -> b");
    let certificate = compare(&expected, &actual, &Options::default()).certificate.unwrap();
    let pairings = certificate.pairings();
    let pairs = pairings.iter().map(|it| (it.expected.name(), it.actual.name(), it.relation));
    assert_eq!(Vec::from_iter(pairs), [("S", "T", Relation::Equal), ("N1", "N2", Relation::Equal)]);
}

#[test]
fn finite_languages_are_compared_to_any_length() {
    let found =
        language("S -> A A; A -> a | b", "S -> a a | a b | b a | b b", Options::up_to(usize::MAX));
    assert_eq!(found, Language::SameUpTo { bound: usize::MAX });
}

#[test]
fn an_expensive_grammar_ends_at_the_budget() {
    let rules =
        "abcdefgh".chars().map(|c| format!("S -> {c} S {c} | {c} S | S {c} S {c} | {c} {c};"));
    let palindromes = "abcdefgh".chars().map(|c| format!("S -> {c} S {c} | {c} {c};"));
    for expensive in [grammar(&String::from_iter(rules)), grammar(&String::from_iter(palindromes))]
    {
        let options = Options { proof: false, ..Options::default() };
        let found = compare(&expensive, &expensive, &options);
        assert!(matches!(found.language, Language::SameUpTo { bound: 5..20 }), "{found:?}");
    }
}

#[test]
fn a_requested_length_past_the_limit_is_cut_short() {
    let endless = grammar("S -> a S | a");
    let found = compare(&endless, &endless, &Options::up_to(1_000_000));
    assert!(found.cut_short);
    assert_eq!(found.language, Language::SameUpTo { bound: 10_000 });
}

#[test]
fn long_chains_are_proved() {
    let linked = chain(10_000, &[Terminal::new("b").into()]);
    let mut right = vec![Terminal::new("b").into(); 10_000];
    right.push(Terminal::new("a").into());
    let flat = Grammar::new(name(0), [Rule::new(name(0), right)]);
    for (a, b) in [(linked, flat), (chain(10_000, &[]), grammar("S -> a"))] {
        assert_eq!(compare(&a, &b, &Options::default()).language, Language::Proved);
    }
}

#[test]
fn earlier_comparisons_change_no_result() {
    let expected = grammar("S -> a S b | S S | a | b b");
    let others =
        ["S -> a S b | S S | a", "S -> a S b | S S | a | b b | a a", "S -> c"].map(grammar);
    let options = Options { proof: false, ..Options::default() };
    let shared = Reference::new(&expected);
    for actual in others.iter().chain(&others) {
        assert_eq!(shared.compare(actual, &options), compare(&expected, actual, &options));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_least_differing_word_is_the_plain_enumerators((a, b) in any_mutation()) {
        let expected = plain::compare(&a, &b, 5);
        prop_assert_eq!(&Reference::new(&a).compare(&b, &Options::up_to(5)).language, &expected);
        // Behind a prefix, the words are too long for the samples.
        let prefix = word("aaaaaaaaaaaaaaaaa");
        let expected = match expected {
            Language::Differs { word, kind } => Language::Differs { word: [prefix.clone(), word].concat(), kind },
            _ => Language::SameUpTo { bound: 22 },
        };
        let found = compare(&behind(&prefix, &a), &behind(&prefix, &b), &Options::up_to(22));
        prop_assert_eq!(found.language, expected);
    }

    #[test]
    fn a_proof_is_never_false((a, b) in any_mutation(), hidden in any::<bool>()) {
        let prefix = word(if hidden { "aaaaaaaaaaaaaaaaa" } else { "" });
        let options = Options { proof: true, ..Options::up_to(0) };
        if compare(&behind(&prefix, &a), &behind(&prefix, &b), &options).language == Language::Proved {
            prop_assert!(!plain::compare(&a, &b, 4).differs());
            prop_assert!(!compare(&a, &b, &Options::up_to(12)).language.differs());
        }
    }

    #[test]
    fn a_grammar_is_proved_equal_to_its_trimmed_and_renamed_self(a in any_grammar()) {
        let b = a.trimmed().renamed(|old| cnfgrade_grammar::NonTerminal::new(format!("{old}'")));
        let reference = Reference::new(&a);
        prop_assert_eq!(reference.compare(&b, &Options::default()).language, Language::Proved);
        prop_assert!(reference.resembles(&b));
    }

    #[test]
    fn resemblance_sees_a_short_difference((a, b) in any_mutation()) {
        let short = Options::up_to(2).with_empty_word(EmptyWord::Ignored);
        prop_assert!(!compare(&a, &b, &short).language.differs() || !Reference::new(&a).resembles(&b));
    }
}
