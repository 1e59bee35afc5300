//! The example converters, in the sandbox.

use serde_json::json;

use crate::support::{Run, Scratch, in_workspace};

fn run(example: &str, options: &[&str]) -> Run {
    let folder = in_workspace("fixtures/converters");
    let head = ["run", "--dir", &folder, "--format", "json"];
    Scratch::new().run(&[&head, options, &["--", "python3", example]].concat())
}

#[test]
#[ignore = "needs bubblewrap and Python"]
fn the_right_one_passes_every_case() {
    let json = run("right.py", &["--any-names"]).exits(0).json();
    let cases = json["cases"].as_array().unwrap();
    assert!(cases.len() >= 100 && cases.iter().all(|case| case["outcome"] == "pass"));
    assert!(json["smallest_failure"].is_null());
}

#[test]
#[ignore = "needs bubblewrap and Python"]
fn the_mistaken_one_is_caught_shrunk_and_named() {
    let json = run("one_at_a_time.py", &[]).exits(1).json();
    let failure = &json["smallest_failure"];
    assert!(failure["grammar"]["rules"].as_array().unwrap().len() <= 3);
    assert_eq!(failure["word"], json!(["b"]));
    assert_eq!(failure["mistakes"], json!(["one-occurrence-at-a-time"]));
}
