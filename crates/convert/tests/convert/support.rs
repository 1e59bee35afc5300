use std::collections::BTreeSet;

use cnfgrade_convert::{EmptyWord, Method, Step, convert, work};
use cnfgrade_equiv::plain;
use cnfgrade_grammar::{Grammar, Word};
use cnfgrade_notation::{read_grammar, write_text};
use cnfgrade_variant::VariantSet;
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// A grammar in which `; ` also ends a line.
#[track_caller]
pub(crate) fn read(text: &str) -> Grammar {
    read_grammar(&text.replace("; ", "\n")).unwrap()
}

pub(crate) fn variants() -> Vec<Grammar> {
    let set = VariantSet::builtin();
    set.iter().map(|variant| variant.grammar.clone()).collect()
}

/// The `[[case]]` tables of a data file.
pub(crate) fn cases<T: DeserializeOwned>(text: &str) -> Vec<T> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct File<T> {
        case: Vec<T>,
    }
    toml::from_str::<File<T>>(text).unwrap().case
}

#[track_caller]
pub(crate) fn assert_same(actual: &Grammar, expected: &Grammar, context: &str) {
    let (got, wanted) = (write_text(actual), write_text(expected));
    assert!(actual == expected, "{context}\ngot\n{got}wanted\n{wanted}");
}

pub(crate) fn words(grammar: &Grammar, max_length: usize) -> BTreeSet<Word> {
    plain::words(grammar, max_length).into_iter().collect()
}

/// Checks all that a method promises, on the words up to this length.
pub(crate) fn check_method(grammar: &Grammar, method: &Method, max_length: usize) {
    let context = format!("{method:?} on\n{}", write_text(grammar));
    let language = words(grammar, max_length);
    let without_empty = |mut words: BTreeSet<Word>| {
        words.remove(&Word::new());
        words
    };
    let strict = without_empty(language.clone());
    for (empty_word, expected) in [(EmptyWord::Keep, &language), (EmptyWord::Drop, &strict)] {
        let working = work(grammar, method, empty_word).unwrap();
        assert!(working.result().is_cnf(), "{context}");
        assert_eq!(words(working.result(), max_length), *expected, "{context}");
        let plain = convert(grammar, method, empty_word).unwrap();
        assert_eq!(write_text(&plain), write_text(working.result()), "{context}");
        for (before, worked) in working.with_inputs() {
            if empty_word == EmptyWord::Keep && *before != worked.grammar {
                let after = without_empty(words(&worked.grammar, max_length));
                assert_eq!(after, strict, "{} of {context}", worked.step);
            }
            check_new_names(grammar, before, worked.step, &worked.grammar);
        }
    }
}

/// A step that adds symbols takes no name of the input, and gives no older symbol more rules.
fn check_new_names(input: &Grammar, before: &Grammar, step: Step, after: &Grammar) {
    let old = before.nonterminals();
    let terminals = input.terminals().into_iter().map(|letter| letter.name());
    let taken = input.nonterminals().into_iter().map(|name| name.name());
    let taken: BTreeSet<_> = taken.chain(terminals).collect();
    for name in after.nonterminals().difference(&old) {
        assert!(!taken.contains(name.name()), "{step} reuses {name}");
    }
    if matches!(step, Step::Start | Step::Terminals | Step::Split | Step::Cnf) {
        let of_old = after.rules().iter().filter(|rule| old.contains(&rule.left));
        assert_eq!(of_old.count(), before.rules().len(), "{step}");
    }
}
