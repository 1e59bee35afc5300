//! `cnfgrade parse`.

use serde_json::json;

use crate::support::{Run, Scratch};

fn parse(grammar: &str, args: &[&str]) -> Run {
    Scratch::new().write("g", grammar).run(&[&["parse", "g"], args].concat())
}

#[test]
fn a_word_gets_a_derivation_a_tree_and_a_table() {
    let expected = "\
The grammar generates `ab`.

Leftmost derivation, 3 steps:
     S
  => AB  by S -> AB
  => aB  by A -> a
  => ab  by B -> b

Parse tree:
  S
  ├─ A
  │  └─ a
  └─ B
     └─ b

CYK table (row n has what derives the n letters from each column on):
   2 │  S
   1 │  A  B
        a  b
";
    assert_eq!(parse("S -> AB\nA -> a\nB -> b", &["ab"]).exits(0).stdout, expected);
}

#[test]
fn the_json_has_every_view() {
    let node = |symbol: Option<&str>, depth| json!({"symbol": symbol, "depth": depth});
    let expected = json!({
        "word": ["a"],
        "generated": true,
        "rules": [["S", ["a", "S"]], ["S", []]],
        "derivation": [["S"], ["a", "S"], ["a"]],
        "tree": [node(Some("S"), 0), node(Some("a"), 1), node(Some("S"), 1), node(None, 2)],
        "cyk": null,
    });
    assert_eq!(parse("S -> aS | ε", &["a", "--format", "json"]).exits(0).json(), expected);
}

#[test]
fn a_word_outside_the_language_is_a_negative_result() {
    let run = parse("S -> SS | a", &["ax"]).exits(1);
    assert!(run.stdout.starts_with("The grammar does not generate `ax`: no rule has `x`."));
    let run = Scratch::new().run(&["parse", "--variant", "17", "", "--format", "json"]);
    assert_eq!(run.exits(1).json()["generated"], false);
}

#[test]
fn a_word_may_be_glued_spaced_or_json() {
    let sums = "E -> E '+' E | 'id' | ε";
    let sum = json!(["id", "+", "id"]);
    for (text, word) in
        [("id+id", &sum), (" id + id", &sum), (r#"["id","+","id"]"#, &sum), ("ε", &json!([]))]
    {
        assert_eq!(parse(sums, &[text, "--format", "json"]).exits(0).json()["word"], *word);
    }
}

#[test]
fn a_word_with_two_readings_is_refused() {
    let run = parse("S -> S S | 'a' | 'b' | 'ab'", &["aab"]).exits(2);
    assert!(run.stderr.contains("put spaces between them"));
}

#[test]
fn a_long_derivation_is_shown_by_its_rules() {
    let run = parse("S -> aS | a", &[&"a".repeat(5000)]).exits(0);
    assert_eq!(run.stdout.matches("  S -> a").count(), 5000);
    assert!(run.stdout.len() < 100_000);
}
