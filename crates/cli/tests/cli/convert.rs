#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use cnfgrade_convert::{EmptyWord, Method, convert};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::read_grammar;
use serde_json::json;

use crate::support::Scratch;

const BRACKETS: &str = "S -> (S)S | ε\n";

fn scratch(grammar: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("g.txt", grammar);
    scratch
}

fn step_names(scratch: &Scratch, args: &[&str]) -> Vec<String> {
    let args = [&["convert", "--steps", "--format", "json"], args].concat();
    let json = scratch.run(&args).exits(0).json();
    let steps = json["steps"].as_array().unwrap();
    assert_eq!(steps.last().unwrap()["grammar"], json["grammar"]);
    let name = |step: &serde_json::Value| step["step"].as_str().unwrap().to_owned();
    steps.iter().map(name).collect()
}

#[test]
fn json_has_the_grammar_and_the_steps_on_request() {
    let scratch = scratch("S -> aS | ε");
    let args = ["convert", "g.txt", "--format", "json", "--empty-word", "drop"];
    let rules = json!([["S", ["T_a", "S"]], ["S", ["a"]], ["T_a", ["a"]]]);
    let grammar = json!({"start": "S", "terminals": ["a"], "rules": rules});
    let json = scratch.run(&args).exits(0).json();
    assert_eq!(json, json!({"grammar": grammar, "steps": []}));
    let steps = "epsilon unit inaccessible nonproductive cnf empty-word";
    assert_eq!(step_names(&scratch, &["g.txt"]).join(" "), steps);
}

#[test]
fn what_is_printed_reads_back_as_the_result() {
    let scratch = scratch(BRACKETS);
    let input = read_grammar(BRACKETS).unwrap();
    let expected = convert(&input, &Method::lab(), EmptyWord::Keep).unwrap();
    for format in ["text", "json", "toml", "jff"] {
        for steps in [&[][..], &["--steps"]] {
            let run = scratch.run(&[&["convert", "g.txt", "--format", format], steps].concat());
            if format == "jff" && !steps.is_empty() {
                assert!(run.exits(2).stderr.contains("leave out --steps"));
            } else {
                let printed: Grammar = read_grammar(&run.exits(0).stdout).unwrap();
                assert_eq!(printed, expected, "{format} {steps:?}");
            }
        }
    }
}

#[test]
fn a_variant_brings_its_method_and_the_flag_overrides_it() {
    let scratch = Scratch::new();
    let grammar = "start = 'S'\nrules = ['S -> a']";
    let expected = format!("[expected]\nmethod = 'lecture'\n[expected.cnf]\n{grammar}");
    let variant = format!("format = 1\nid = '1'\n[grammar]\n{grammar}\n{expected}");
    scratch.write("set/1.toml", variant);
    let args = ["--variants", "set", "--variant", "1"];
    let steps = step_names(&scratch, &args);
    assert_eq!(steps, ["epsilon", "unit", "terminals", "split"]);

    let own = "format = 1\nsteps = [\"cnf\", \"epsilon\", \"unit\"]\n";
    scratch.write("own.toml", own);
    let steps = step_names(&scratch, &[&args[..], &["--method", "own.toml"]].concat());
    assert_eq!(steps, ["cnf", "epsilon", "unit"]);
}

#[test]
fn a_refusal_prints_nothing_but_its_reason() {
    let letters = 'A'..='R';
    let mut blows_up: String = letters.clone().map(|name| format!("{name} -> a | ε\n")).collect();
    blows_up += &format!("S -> {}ABCD\n", letters.collect::<String>());
    for (grammar, args, reason) in [
        (blows_up.as_str(), &[][..], "--method compact"),
        ("S -> aA\naA -> b\n", &[], "g.txt:2:"),
        (BRACKETS, &["--method", "greibach"], "lab, sipser"),
        (&format!("S -> {}", "ab".repeat(20)), &["--format", "jff"], "26"),
    ] {
        let run = scratch(grammar).run(&[&["convert", "g.txt"], args].concat());
        let run = run.exits(2);
        assert!(run.stderr.contains(reason), "{}", run.stderr);
        assert_eq!(run.stdout, "");
    }
}
