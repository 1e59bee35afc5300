//! Pasted, oversized and steering text, across the commands.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use crate::support::{Run, Scratch};

fn run(scratch: &Scratch, line: &str) -> Run {
    scratch.run(&Vec::from_iter(line.split(' ')))
}

#[test]
fn every_toml_file_takes_no_break_spaces_and_choices_in_capitals() {
    let scratch = Scratch::new();
    let paste = |name, text: &str| scratch.write(name, text.replace(' ', "\u{a0}"));
    paste(
        "set/1.toml",
        "format = 1\n[grammar]\nrules = ['S -> a S | b']\n[expected]\nmethod = 'Lab'",
    );
    paste("method.toml", "format = 1\nsteps = ['Epsilon', 'UNIT', 'cnf']");
    paste("profile.toml", "format = 1\nfeatures = ['Long-Rule']");
    paste("policy.toml", "format = 1\n[strictness]\nempty_word = 'REQUIRED'");
    paste("overrides.toml", "format = 1\n[students.one]\n  score = 3");
    paste("commands.toml", "format = 1\n[default]\nskip = true");
    scratch.write("class/one.txt", "S -> XS | b\nX -> a\n");
    for line in [
        "fill set",
        "verify set",
        "convert set/1.toml --method method.toml",
        "generate --count 1 --seed 1 --profile profile.toml --out exam",
        "grade class --variants set --policy policy.toml --overrides overrides.toml",
        "run --class class --commands commands.toml --no-sandbox",
    ] {
        assert_eq!(run(&scratch, line).exits(0).stderr.matches("seen").count(), 0, "{line}");
    }
    assert!(scratch.read("overrides.toml").contains("seen = "));
    paste("exam/exam.toml", &scratch.read("exam/exam.toml"));
    run(&scratch, "generate --extend --count 2 --out exam").exits(0);
}

#[test]
fn a_working_too_large_to_read_is_refused_before_it_is_made() {
    let names = Vec::from_iter((0..19).map(|number| format!("A{number}")));
    let own = names.iter().map(|name| format!("'{name} -> a | ε'"));
    let many = format!("'S -> {}', {}", names.join(" "), Vec::from_iter(own).join(", "));
    let long = format!("'S -> {}', 'A -> a | ε'", "A ".repeat(2000));
    for rules in [many, long] {
        let scratch = Scratch::new();
        let expected = "[expected]\nmethod = 'lab'\ncnf.rules = [\"S -> a\"]";
        scratch.write("1.toml", format!("[grammar]\nrules = [{rules}]\n{expected}"));
        for line in ["convert 1.toml --steps", "fill 1.toml", "verify 1.toml", "audit 1.toml"] {
            let Run { stdout, stderr, .. } = run(&scratch, line);
            assert!((stdout + &stderr).contains("would pass the limit"), "{line}");
        }
    }
}

#[cfg(unix)]
#[test]
fn no_command_prints_a_character_that_steers_a_terminal() {
    for steering in ['\u{9b}', '\u{202e}', '\u{7f}'] {
        let scratch = Scratch::new();
        let name = format!("a{steering}");
        let grammar =
            serde_json::json!({"start": "S", "terminals": [name], "rules": [["S", [name]]]});
        scratch.write("g.json", grammar.to_string());
        scratch.write("h.txt", "S -> b").write(&format!("class/{name}.txt"), "S -> a");
        scratch.write(&format!("set/{name}.toml"), "[grammar]\nrules = ['S -> a']");
        for (line, code) in [
            ("words g.json", 0),
            ("convert g.json", 0),
            ("convert g.json --steps", 0),
            ("equiv h.txt g.json", 1),
            (&format!("parse g.json {name}"), 0),
            ("grade class --details", 0),
            ("fill set", 0),
            ("verify set", 0),
            ("audit set", 0),
            (&format!("words {name}"), 2),
        ] {
            for format in ["text", "json"] {
                let shown = run(&scratch, &format!("{line} --format {format}")).exits(code);
                assert!(!(shown.stdout + &shown.stderr).contains(steering), "{line} {format}");
            }
        }
        let json = run(&scratch, "words g.json --format json").json();
        assert_eq!(json["words"][0][0], name);
    }
}
