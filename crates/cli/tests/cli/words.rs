//! `cnfgrade words`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::support::{Run, Scratch, in_workspace};

fn words(grammar: &str, flags: &[&str]) -> Run {
    Scratch::new().write("g", grammar).run(&[&["words", "g"], flags].concat())
}

#[test]
fn words_come_by_length_and_then_alphabetically() {
    let text = words("S -> bS | aS | ε", &["--max-length", "2"]).exits(0).stdout;
    assert_eq!(text, "ε\na\nb\naa\nab\nba\nbb\n");
    let found = words("S -> aSb | ε", &["--max-length", "3", "--format", "json"]).exits(0);
    assert_eq!(found.json(), json!({"counts": [1, 0, 1, 0], "words": [[], ["a", "b"]]}));
}

#[test]
fn longer_names_are_spaced() {
    let text = words("E -> 'id' | E '+' E | '(' ')'", &["--max-length", "2"]).exits(0).stdout;
    assert_eq!(text, "id\n( )\n");
}

#[test]
fn json_counts_are_plain_numbers_of_any_length() {
    let run = words("S -> aS | bS | ε", &["--max-length", "130", "--count", "--format", "json"]);
    let text = run.exits(0).stdout;
    assert!(text.starts_with("{\"counts\":[1,2,4,"));
    assert!(text.ends_with(",1361129467683753853853498429727072845824]}\n"));
}

#[test]
fn a_finite_language_ends_whatever_the_length() {
    let huge = ["--max-length", "4000000000"];
    assert_eq!(words("S -> ab | c", &huge).exits(0).stdout, "c\nab\n");
    let counts = words("S -> ab | c", &[huge[0], huge[1], "--count"]).exits(0).stdout;
    assert!(counts.ends_with(" total      2\nThe language has no longer words.\n"), "{counts}");
}

#[test]
fn a_length_past_the_limit_says_how_far_it_got() {
    let run =
        words("S -> aS | a", &["--max-length", "99999", "--count", "--format", "json"]).exits(2);
    assert_eq!(run.json()["counts"].as_array().unwrap().len(), 10_001);
    assert!(run.stderr.contains("after length 10000"));
}

#[test]
fn a_rule_past_the_greatest_length_neither_slows_the_list_nor_ends_the_language() {
    let grammar = format!("S -> c | {}", "ab".repeat(20_000));
    let run = words(&grammar, &["--max-length", "300000"]).exits(2);
    assert!(run.stdout == "c\n" && run.stderr.contains("after length 10000"), "{run:?}");
    assert!(!words(&grammar, &["--count"]).exits(0).stdout.contains("no longer words"));
}

#[test]
fn with_no_length_it_says_where_it_stopped() {
    let run = words("S -> aS | bS | a | b", &[]).exits(0);
    assert_eq!(run.stdout.lines().count(), (1 << 16) - 2);
    assert!(run.stderr.contains("after length 15"));
}

#[test]
fn a_list_too_long_to_finish_still_begins() {
    let scratch = Scratch::new();
    let mut command = scratch.command(&["words", "--variant", "10", "--max-length", "500"]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let first: Vec<_> = lines.take(3).map(Result::unwrap).collect();
    assert_eq!(first, ["ε", "a", "d"]);
    assert!(child.wait().unwrap().success());
}

#[test]
#[ignore = "needs ../shared"]
fn the_traps_have_their_stated_counts() {
    let traps = std::fs::read_to_string(in_workspace("../shared/traps.jsonl")).unwrap();
    assert!(!traps.is_empty());
    for line in traps.lines() {
        let trap: serde_json::Value = serde_json::from_str(line).unwrap();
        let run =
            words(trap["grammar"].as_str().unwrap(), &["--max-length", "7", "--format", "json"]);
        assert_eq!(run.exits(0).json()["counts"], trap["words_by_length"], "{line}");
    }
}
