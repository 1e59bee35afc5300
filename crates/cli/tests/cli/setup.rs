//! An instructor's own files: the warnings on them, plain grammars as variants, and checking an
//! assignment.

use serde_json::Value;

use crate::support::{Scratch, in_workspace};

const GLUED: &str = "E -> E+T | T\nT -> (E) | id\n";
const NESTED: &str = "S -> aSb | ab\n";
const NESTED_CNF: &str = "S -> AT | AB\nT -> SB\nA -> a\nB -> b\n";

#[test]
fn every_command_warns_once_with_the_file_and_the_line() {
    let scratch = Scratch::new();
    scratch.write("v/1.txt", GLUED).write("other.txt", NESTED).write("answer.txt", NESTED_CNF);
    for args in [
        "convert v/1.txt",
        "words v/1.txt --max-length 2",
        "parse v/1.txt id",
        "equiv other.txt v/1.txt",
        "convert --variants v --variant 1",
        "verify v",
        "audit v",
        "grade answer.txt --variants v",
        "grade answer.txt --assignment v/1.txt",
    ] {
        let run = scratch.run(&Vec::from_iter(args.split(' ')));
        assert_eq!(run.stderr.matches("1.txt:2: `id` is read as").count(), 1, "{args}: {run:?}");
        assert_ne!(run.code, Some(2), "{args}: {run:?}");
    }
}

#[test]
fn an_answer_that_keeps_a_cut_word_whole_is_not_marked_wrong() {
    let scratch = Scratch::new();
    let answer =
        "CNF:\nE -> EA | LC | id\nA -> PT\nT -> LC | id\nC -> ER\nP -> +\nL -> (\nR -> )\n";
    scratch.write("answer.txt", answer);
    for (given, verdict) in [(GLUED, "needs-review"), (&GLUED.replace("id", "'id'"), "correct")] {
        scratch.write("hw.txt", given);
        let run =
            scratch.run(&["grade", "answer.txt", "--assignment", "hw.txt", "--format", "json"]);
        assert_eq!(run.json()["students"][0]["verdict"], verdict);
        assert_eq!(run.stdout.contains("cut-word"), given == GLUED);
    }
}

#[test]
fn the_labs_variants_and_generated_ones_give_no_warning() {
    let scratch = Scratch::new();
    scratch.run(&["generate", "--count", "12", "--seed", "1", "--out", "exam"]).exits(0);
    for folder in [&in_workspace("variants"), "exam"] {
        assert_eq!(scratch.run(&["verify", folder]).exits(0).stderr, "");
    }
}

#[test]
fn many_variants_give_a_short_list() {
    let scratch = Scratch::new();
    for number in 0..200 {
        scratch.write(&format!("v/{number}.txt"), format!("{GLUED}T -> X{number}"));
    }
    let said = scratch.run(&["verify", "v", "--no-proof", "--max-length", "1"]).exits(0).stderr;
    assert_eq!(said.lines().count(), 11, "{said}");
    assert!(said.contains("(and in 199 more)") && said.contains("and 191 more;"), "{said}");
}

#[test]
fn plain_grammars_are_variants_and_what_lies_beside_them_is_not() {
    let scratch = Scratch::new();
    scratch.write("v/01.txt", NESTED).write("v/hw.ebnf", "list = 'a' { ',' 'a' } ;");
    scratch.write("v/README.md", format!("For example:\n\n{NESTED}")).write("v/01.pdf", NESTED);
    scratch.write("v/group.txt", "Ana: 1\nIon: 2\n").write("v/when.txt", "Due on Friday.");
    let ids = || {
        let entries = scratch.run(&["audit", "v", "--format", "json"]).exits(0).json();
        Vec::from_iter(entries.as_array().into_iter().flatten().map(|it| it["variant"].clone()))
    };
    assert_eq!(ids(), ["1", "hw"]);
    scratch.write("v/2.txt", "S -> aA\nA aB | b\nB -> b");
    assert!(scratch.run(&["audit", "v"]).exits(2).stderr.contains("2.txt:2: cannot read"));
    // Beside variant files, nothing else stops a command.
    scratch.write("v/1.toml", "[grammar]\nrules = ['S -> a S | b']").write("v/3.txt", NESTED_CNF);
    assert_eq!(ids(), ["1", "hw"]);
    assert!(scratch.run(&["audit", "v"]).stderr.contains("warning: v/2.txt:2: cannot read"));
}

#[test]
fn an_assignment_is_known_by_its_text() {
    let variant = "[grammar]\nrules = ['S -> aSb | ab']";
    let assignment = "format = 1\n[[problems]]\nrules = ['S -> aSb | ab']";
    for text in [NESTED, variant, assignment] {
        for name in ["hw.toml", "hw.txt", "hw"] {
            let scratch = Scratch::new();
            scratch.write(name, text).write("answer.txt", NESTED_CNF);
            let run =
                scratch.run(&["grade", "answer.txt", "--assignment", name, "--format", "json"]);
            assert_eq!(run.exits(0).json()["students"][0]["verdict"], "correct", "{name}: {text}");
        }
    }
}

#[test]
fn a_file_of_the_wrong_kind_is_refused_with_the_remedy() {
    let scratch = Scratch::new();
    scratch.write("hw.toml", "format = 1\n[[problems]]\nvariants = 'gone'");
    scratch.write("quoted.toml", "format = 1\n[[problems]]\npoints = '4.5'");
    scratch.write("bare.toml", "title = 'Homework'\nrules = ['S -> a']");
    for (args, remedy) in [
        ("convert hw.toml", "--assignment"),
        ("audit --variants hw.toml", "--assignment"),
        ("verify hw.toml", "hw.toml:2: there is no gone"),
        ("verify --assignment bare.toml", "problems"),
        ("verify quoted.toml", "quoted.toml:3: `\"4.5\"` is text"),
    ] {
        let said = scratch.run(&Vec::from_iter(args.split(' '))).exits(2).stderr;
        assert!(said.contains(remedy), "{args}: {said}");
    }
}

/// Problems, each with the codes that `verify` gives it.
const PROBLEMS: [(&str, &str); 9] = [
    ("rules = ['S -> aSb | A', 'A -> c | ε']", ""),
    ("rules = ['S -> aSb | c | ε']\nask = 'no-epsilon'", "same-as-problem"),
    ("rules = ['S -> aS | b']\nask = 'no-unit'", "nothing-to-do"),
    ("rules = ['S -> bS | a | B']\nask = 'no-useless'", ""),
    ("rules = ['S -> SS | a']", "nothing-to-do"),
    ("rules = ['S -> 0S1 | ε']\nask = 'language'", ""),
    ("rules = ['S -> 0S1']\nask = 'language'", "no-words"),
    ("variants = 'a'", "variant-lacking"),
    ("variants = 'b'", "variant-lacking"),
];

fn with_problems() -> Scratch {
    let scratch = Scratch::new();
    let problems = PROBLEMS.map(|(keys, _)| format!("[[problems]]\n{keys}\n"));
    scratch.write("hw/hw.toml", format!("format = 1\n{}", problems.concat()));
    for (name, letter) in [("a/1", 'p'), ("a/2", 'q'), ("b/1", 'r'), ("b/3", 's')] {
        scratch.write(&format!("hw/{name}.txt"), format!("S -> {letter}SS | {letter}"));
    }
    scratch
}

fn codes(entries: &Value, problem: usize, lists: &[&str]) -> String {
    let own =
        entries.as_array().into_iter().flatten().filter(|it| it["problem"] == *problem.to_string());
    let found =
        own.flat_map(|entry| lists.iter().filter_map(|list| entry[list].as_array()).flatten());
    Vec::from_iter(found.filter_map(|it| it["code"].as_str())).join(" ")
}

#[test]
fn verify_checks_each_problem_for_what_it_asks() {
    let scratch = with_problems();
    let print = |format| scratch.run(&["verify", "hw/hw.toml", "--format", format]).exits(1);
    let entries = print("json").json();
    for (problem, (keys, expected)) in (1..).zip(PROBLEMS) {
        assert_eq!(codes(&entries, problem, &["findings", "warnings"]), expected, "{keys}");
    }
    assert_eq!(entries[1]["language"]["result"], "proved");
    assert!(print("text").stdout.ends_with("8 passed, 3 failed\n"));
    assert_eq!(print("junit").stdout.matches("<failure ").count(), 3);
    let github = print("github").stdout;
    assert!(github.contains("hw.toml,line=8,title=problem 3::the grammar has no unit"), "{github}");
    assert!(github.contains("2.txt,line=1,title=problem 8%2C variant 2::note"), "{github}");
}

#[test]
fn audit_holds_only_conversions_to_the_standard_for_them() {
    let scratch = with_problems();
    let args = ["audit", "--assignment", "hw/hw.toml", "--check", "--format", "json"];
    let entries = scratch.run(&args).exits(1).json();
    for (problem, (keys, expected)) in (1..).zip(PROBLEMS) {
        let found = codes(&entries, problem, &["weaknesses"]);
        let is_cnf = !keys.contains("ask");
        assert!(
            if is_cnf {
                found.contains(expected) && found.contains("idle-step")
            } else {
                found == expected
            },
            "{keys}: {found}"
        );
    }
    assert!(
        scratch
            .run(&["audit", "hw/hw.toml"])
            .exits(0)
            .stdout
            .contains("In problem 3\n  the grammar")
    );
}
