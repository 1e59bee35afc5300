//! The deep comparison, on grammars that share no structure.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::collections::BTreeMap;

use cnfgrade_equiv::{
    Comparison, DifferenceKind, EmptyWord, Language, Options, Reference, compare, derive,
};
use cnfgrade_grammar::Grammar;
use proptest::prelude::*;
use serde::Deserialize;

use crate::support::{any_mutation, behind, grammar, seeded, word};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    proved: Vec<String>,
    #[serde(default)]
    unproved: Vec<String>,
    wrong: Vec<Wrong>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wrong {
    length: usize,
    #[serde(default)]
    sampled: bool,
    rules: String,
}

fn families() -> impl Iterator<Item = Family> {
    toml::from_str::<BTreeMap<String, Family>>(include_str!("apart.toml")).unwrap().into_values()
}

/// Reads a grammar with its `{…}*N` written out.
fn spelt(text: &str) -> Grammar {
    let Some((before, rest)) = text.split_once('{') else {
        return grammar(text);
    };
    let (piece, rest) = rest.split_once("}*").unwrap();
    let (times, after) = rest.split_once(' ').unwrap_or((rest, ""));
    let copy = |n: usize| piece.replace('#', &n.to_string()).replace('@', &(n + 1).to_string());
    let copies: String = (0..times.parse().unwrap()).map(copy).collect();
    spelt(&format!("{before}{copies}{after}"))
}

fn deeply(expected: &Grammar, actual: &Grammar) -> Comparison {
    Reference::new(expected).compare_deeply(actual, EmptyWord::Exact)
}

#[test]
fn equal_languages_are_proved() {
    let mut unproved = Vec::new();
    for Family { proved, .. } in families() {
        for (place, a) in proved.iter().enumerate() {
            for b in &proved[..place] {
                let found = deeply(&spelt(a), &spelt(b));
                if found.language != Language::Proved {
                    unproved.push((a.clone(), b.clone(), found.language));
                }
            }
        }
    }
    assert_eq!(unproved, []);
}

#[test]
fn equal_languages_without_a_proof_agree_on_long_words() {
    for Family { proved, unproved, .. } in families() {
        for rules in &unproved {
            let found = deeply(&spelt(&proved[0]), &spelt(rules));
            let sampled = found.long_words.unwrap();
            assert_eq!(found.language, Language::SameUpTo { bound: sampled.beyond }, "{rules}");
            assert!(sampled.beyond >= 20 && sampled.longest > sampled.beyond + 30, "{rules}");
        }
    }
}

#[test]
fn late_differences_are_found_and_only_the_least_is_called_so() {
    for Family { proved, wrong, .. } in families() {
        for Wrong { length, sampled, rules } in wrong {
            let (key, answer) = (spelt(&proved[0]), spelt(&rules));
            let found = deeply(&key, &answer);
            let Language::Differs { word, kind } = &found.language else {
                panic!("{rules}: {found:?}");
            };
            let has = |grammar| derive(grammar, word).unwrap().is_some();
            let is_missing = *kind == DifferenceKind::Missing;
            assert_eq!((has(&key), has(&answer)), (is_missing, !is_missing), "{rules}");
            assert_eq!(found.long_words.is_some(), sampled, "{rules}");
            match found.long_words {
                Some(sampled) => assert!(sampled.beyond < length, "{rules}"),
                None => assert_eq!(word.len(), length, "{rules}"),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_outcome_agrees_with_all_words((a, b) in any_mutation()) {
        let prefix = word("aaaaaaaaaaaaaaaaa");
        let [a, b] = [a, b].map(|grammar| behind(&prefix, &grammar));
        let (all, deep) = (compare(&a, &b, &Options::up_to(29)).language, deeply(&a, &b).language);
        let is_short = matches!(&deep, Language::Differs { word, .. } if word.len() <= 29);
        prop_assert!(all == deep || !all.differs() && !is_short);
    }
}
