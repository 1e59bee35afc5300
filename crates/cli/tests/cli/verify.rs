//! `cnfgrade verify`.

use serde_json::json;

use crate::support::{Scratch, in_workspace};

/// A variant of aⁿbⁿ with this `[expected]` line and these rules for `T`.
fn variant(method: &str, rules: &str) -> String {
    format!(
        "[grammar]\nrules = ['S -> a S b | a b']\n[expected]\n{method}\n[expected.cnf]\n\
         rules = ['S -> A T | A B', 'A -> a', 'B -> b', 'T -> {rules}']\n"
    )
}

#[test]
fn the_labs_variants_are_proved_both_built_in_and_in_their_folder() {
    let folder = in_workspace("variants");
    for args in [&["verify"][..], &["verify", &folder]] {
        let args = [args, &["--format", "json"]].concat();
        let entries = Scratch::new().run(&args).exits(0).json();
        assert_eq!(entries.as_array().unwrap().len(), 32);
        for entry in entries.as_array().unwrap() {
            assert_eq!(entry["language"], json!({"result": "proved"}), "{entry}");
            assert_eq!(entry["method"], "lab");
        }
    }
}

#[test]
fn each_fault_fails_with_its_reason() {
    let cases = [
        (variant("", "S b"), "`T -> Sb` is not in CNF: it has a terminal in a pair"),
        (variant("", "B B"), "generates `abb`, and the grammar does not"),
        (variant("", "T B"), "does not generate `aabb`"),
        (variant("method = 'lab'", "S B"), "\n    -T -> S B\n"),
        (variant("", "S B").replace("a b'", "a b | ε'"), "does not generate `ε`"),
    ];
    for (text, reason) in cases {
        let scratch = Scratch::new();
        scratch.write("1.toml", variant("", "S B")).write("2.toml", text);
        let text = scratch.run(&["verify", "."]).exits(1).stdout;
        assert!(text.contains(reason) && text.contains("2.toml:6\n"), "{text}");
        assert!(text.ends_with("1 passed, 1 failed\n"), "{text}");
    }
}

#[test]
fn nothing_to_verify_is_no_pass() {
    let scratch = Scratch::new();
    assert!(scratch.run(&["verify", "."]).exits(2).stderr.contains("no .toml files"));
    scratch.write("1.toml", "[grammar]\nrules = ['S -> a']");
    assert!(scratch.run(&["verify", "."]).exits(1).stdout.contains("cnfgrade fill"));
}

#[test]
fn the_search_goes_as_far_as_it_is_told() {
    let scratch = Scratch::new();
    scratch.write("1.toml", variant("", "T B"));
    let args = ["verify", ".", "--no-proof", "--max-length", "3", "--format", "json"];
    let language = &scratch.run(&args).exits(0).json()[0]["language"];
    assert_eq!(*language, json!({"result": "same-up-to", "bound": 3}));
}

#[test]
fn two_files_with_one_id_are_both_named() {
    let scratch = Scratch::new();
    let text = variant("", "S B");
    scratch.write("1.toml", &text).write("01.toml", &text);
    let error = scratch.run(&["verify", "."]).exits(2).stderr;
    assert!(error.contains("01.toml and ") && error.contains("the id `1`"), "{error}");
}

#[test]
fn ci_formats_point_at_the_failing_file() {
    let scratch = Scratch::new();
    scratch.write("v/1.toml", variant("", "S B")).write("v/2.toml", variant("", "T B"));
    let print = |format| scratch.run(&["verify", "v", "--format", format]).exits(1).stdout;
    let (junit, github) = (print("junit"), print("github"));
    assert_eq!(junit.matches("<testcase ").count(), 2);
    assert_eq!(junit.matches("<failure ").count(), 1);
    assert!(github.starts_with("::error file=v") && github.contains("2.toml,line=6"), "{github}");
    assert!(junit.contains("aabb") && github.contains("aabb"));
}
