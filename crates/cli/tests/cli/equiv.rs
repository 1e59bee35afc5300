//! `cnfgrade equiv`.

use cnfgrade_convert::{EmptyWord, Method, convert};
use cnfgrade_equiv::{Language, Options, Reference};
use cnfgrade_variant::VariantSet;
use serde_json::json;

use crate::support::Scratch;

fn with_grammars(expected: &str, actual: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("expected", expected).write("actual", actual);
    scratch
}

fn equiv(scratch: &Scratch, flags: &[&str]) -> crate::support::Run {
    scratch.run(&[&["equiv", "expected", "actual"], flags].concat())
}

#[test]
fn every_variant_is_proved_under_every_method() {
    for variant in VariantSet::builtin().iter() {
        let reference = Reference::new(&variant.grammar);
        for method in Method::builtin() {
            let converted = convert(&variant.grammar, &method, EmptyWord::Keep).unwrap();
            let found = reference.compare(&converted, &Options::default()).language;
            assert_eq!(found, Language::Proved, "{} by {}", variant.id, method.name());
        }
    }
}

#[test]
fn a_proof_and_a_bound_are_kept_apart() {
    let scratch = with_grammars("S -> aSb | ab", "T -> aX\nX -> Tb | b");
    let proved = equiv(&scratch, &["--format", "json"]).exits(0);
    assert_eq!(proved.json(), json!({"result": "proved"}));
    let bounded = equiv(&scratch, &["--no-proof", "--max-length", "30", "--format", "json"]);
    assert_eq!(bounded.exits(0).json(), json!({"result": "same-up-to", "bound": 30}));
    let text = equiv(&scratch, &["--no-proof"]).exits(0).stdout;
    assert!(text.starts_with("same up to length ") && !text.contains("proved"), "{text}");
    let explained = equiv(&scratch, &["--explain"]).exits(0).stdout;
    assert!(explained.contains("  S         =  T\n"), "{explained}");
}

#[test]
fn a_difference_is_named_and_derived() {
    let scratch = with_grammars("S -> aSb | ε", "S -> ab");
    let found = equiv(&scratch, &["--format", "json"]).exits(1).json();
    assert_eq!(found, json!({"result": "differs", "word": [], "kind": "missing"}));
    let text = equiv(&scratch, &["--ignore-empty-word", "--explain"]).exits(1).stdout;
    assert!(text.contains("`aabb` is missing") && text.contains("=> aaSbb"), "{text}");
}

#[test]
fn a_length_past_the_limit_says_how_far_it_got() {
    let scratch = with_grammars("S -> aS | a", "S -> aS | a");
    let run =
        equiv(&scratch, &["--no-proof", "--max-length", "99999", "--format", "json"]).exits(2);
    assert_eq!(run.json(), json!({"result": "same-up-to", "bound": 10_000}));
    assert!(run.stderr.contains("after length 10000"), "{}", run.stderr);
}

#[test]
fn a_variant_stands_in_for_the_expected_grammar() {
    let scratch = with_grammars("", "S -> SS | a | b");
    let run = scratch.run(&["equiv", "--variant", "17", "actual"]).exits(0);
    assert!(run.stdout.starts_with("proved"));
    scratch.run(&["equiv", "--variant", "2", "actual"]).exits(1);
    let run = scratch.run(&["equiv", "actual"]).exits(2);
    assert!(run.stderr.contains("name two grammars"));
}
