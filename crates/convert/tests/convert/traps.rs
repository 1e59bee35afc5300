//! Grammars of the kinds that break converters.

use cnfgrade_convert::{EmptyWord, Method, convert};
use serde::Deserialize;

use crate::support::{cases, check_method, read, words};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Trap {
    name: String,
    grammar: String,
    words_by_length: Vec<usize>,
}

fn check(traps: &[Trap]) {
    assert!(!traps.is_empty());
    for trap in traps {
        let (grammar, longest) = (read(&trap.grammar), trap.words_by_length.len() - 1);
        for method in Method::builtin() {
            let result = convert(&grammar, &method, EmptyWord::Keep).unwrap();
            let mut counts = vec![0; longest + 1];
            for word in words(&result, longest) {
                counts[word.len()] += 1;
            }
            assert_eq!(counts, trap.words_by_length, "{}, by {method}", trap.name);
            check_method(&grammar, &method, longest);
        }
    }
}

#[test]
fn every_method_survives_the_traps() {
    check(&cases(include_str!("../data/traps.toml")));
}

#[test]
#[ignore = "needs ../shared"]
fn every_method_survives_the_shared_traps() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/traps.jsonl");
    let text = std::fs::read_to_string(path).unwrap();
    let traps = text.lines().map(|line| serde_json::from_str(line).unwrap());
    check(&traps.collect::<Vec<_>>());
}
