//! `cnfgrade grade`: what it prints.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod browser;
mod files;
mod hints;
mod platforms;
mod problems;
mod programs;

use serde_json::{Value, json};

use crate::support::{Run, Scratch, in_workspace};

/// Answers to variant 5: worth 10, worth less, and right for variant 21 only.
const RIGHT: &str = "S -> QB | d | QS | UV\nA -> d | QS | UV\nB -> a | PS | AC | d | QS | UV\n\
                     C -> RC | b\nP -> a\nQ -> d\nR -> b\nU -> PB\nV -> QB\n";
const WRONG: &str = "S -> dB | d | QS | UV\nA -> d | QS | UV\nB -> a | PS | AC | d | QS | UV\n\
                     C -> RC | b\nP -> a\nQ -> d\nR -> b\nU -> PB\nV -> QB\n";
const DOUBTFUL: &str = include_str!("../../../../fixtures/class/student-01.txt");

fn sample(scratch: &Scratch, more: &[&str]) -> Run {
    let [class, roster] = ["fixtures/class", "fixtures/class.csv"].map(in_workspace);
    scratch.run(&[&["grade", &class, "--roster", &roster], more].concat())
}

/// Grades the folder `class` as variant 5.
fn grade(scratch: &Scratch, more: &[&str]) -> Run {
    scratch.run(&[&["grade", "class", "--variant", "5"], more].concat())
}

/// A class with one answer under each of these names, which may be no file's.
fn class_named(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    let mut roster = csv::Writer::from_writer(Vec::new());
    roster.write_record(["student", "email", "variant"]).unwrap();
    for (name, number) in names.iter().zip(100..) {
        let email = format!("s{number}@example.org");
        roster.write_record([name, email.as_str(), "5"]).unwrap();
        scratch.write(&format!("class/{email}.txt"), format!("{name}\n\n{WRONG}"));
    }
    scratch.write("roster.csv", roster.into_inner().unwrap());
    scratch
}

fn cells(csv: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new();
    let records = reader.has_headers(false).from_reader(csv.as_bytes()).into_records();
    records.map(|it| it.unwrap().iter().map(String::from).collect()).collect()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn the_sample_class_gets_its_verdicts_and_reasons() {
    let run = sample(&Scratch::new(), &[]).exits(0);
    let expected = [
        ["correct", "language proved equal"],
        ["correct", "language proved equal"],
        ["incorrect", "deleted the ε rules and added nothing"],
        ["incorrect", "line 4: `B -> dA` has a terminal in a pair"],
        ["needs-review", "generates every word"],
        ["incorrect", "deleted the ε rules and added nothing"],
        ["incorrect", "does not generate `b`; followed only one unit rule"],
        ["correct", "language proved equal"],
        ["correct", "language proved equal"],
        ["no-answer", "nothing was handed in"],
        ["needs-review", "main.py: there is work on this lab"],
    ];
    let lines: Vec<_> = run.stdout.lines().skip(1).collect();
    for (line, [verdict, reason]) in lines.iter().zip(expected) {
        assert_eq!(line.split_whitespace().nth(2), Some(verdict), "{line}");
        assert_has(line, &[reason]);
    }
    assert_has(lines[12], &["11 students: 4 correct, 4 incorrect, 2 needs-review, 1 no-answer."]);
}

#[test]
fn json_has_every_field_and_is_what_the_file_holds() {
    let scratch = Scratch::new();
    let printed = sample(&scratch, &["--format", "json", "--out", "marks"]).exits(0).json();
    let stored: Value = serde_json::from_str(&scratch.read("marks/results.json")).unwrap();
    assert_eq!(printed, stored);
    assert_eq!(printed["format"], 1);
    let students = &printed["students"];
    assert_eq!(students[0]["language"], json!({"result": "proved"}));
    assert_eq!(students[0]["variant"], "21");
    assert_eq!(students[0]["score"], 10.0);
    assert_eq!(students[3]["shape_faults"][0]["rule"], json!(["B", ["d", "A"]]));
    assert_eq!(students[3]["findings"][0]["file"], "student-04.txt");
    assert_eq!(students[3]["findings"][0]["line"], 4);
    let unit = &students[6]["steps"][1];
    assert_eq!((&unit["step"], &unit["ok"]), (&json!("unit"), &json!(false)));
    assert_eq!(unit["missing"].as_array().unwrap().len(), 2);
    assert_eq!(students[7]["source"]["kind"], "picture");
}

#[test]
fn without_pictures_a_screenshot_goes_to_review() {
    let marks = sample(&Scratch::new(), &["--format", "json", "--no-pictures"]).exits(0).json();
    let student = &marks["students"][7];
    assert_eq!(student["findings"][0]["code"], "screenshot");
    for unknown in ["score", "grammar", "language", "commit"] {
        assert_eq!(student.get(unknown), Some(&Value::Null), "{unknown}");
    }
}

#[test]
fn details_add_the_evidence() {
    let json = sample(&Scratch::new(), &["--format", "json", "--details"]).json();
    let evidence = &json["students"][6]["evidence"];
    assert_eq!(evidence["derivation"]["forms"][0], json!(["S"]));
    assert!(evidence["repair"]["add"].as_array().unwrap().contains(&json!(["S", ["b"]])));
    let text = sample(&Scratch::new(), &["--details"]).stdout;
    assert_has(&text, &["How the variant derives `b`", "and the answer is right", "11 students"]);
}

#[test]
fn one_student_is_shown_in_full_with_the_rule_marked() {
    let scratch = Scratch::new();
    scratch.write("class/one.txt", WRONG);
    let marked = "      1 | S -> dB | d | QS | UV\n        |      ^^\n";
    assert_has(&grade(&scratch, &[]).exits(0).stdout, &["one  incorrect", marked, "The score"]);
}

#[test]
fn check_wants_every_answer_correct() {
    for (other, code) in [(RIGHT, 0), (WRONG, 1), (DOUBTFUL, 1), ("", 1)] {
        let scratch = Scratch::new();
        scratch.write("class/one.txt", RIGHT).write("class/two.txt", other);
        grade(&scratch, &["--check"]).exits(code);
    }
}

#[test]
fn a_policy_sets_the_scale_and_a_faulty_one_is_refused() {
    let scratch = Scratch::new();
    scratch
        .write("class/one.txt", RIGHT)
        .write("policy.toml", "format = 1\n[points]\nshape = 12\n");
    let json = grade(&scratch, &["--policy", "policy.toml", "--format", "json"]).json();
    assert_eq!(json["students"][0]["score"], 20.0);
    scratch.write("policy.toml", "format = 1\nshape = 12\n");
    let run = grade(&scratch, &["--policy", "policy.toml"]).exits(2);
    assert_has(&run.stderr, &["policy.toml", "line 2"]);
}

#[test]
fn no_output_steers_a_terminal_or_a_runner() {
    let scratch = class_named(&["::error::one", "two ##[error]", "three\u{1b}[2J\u{1}"]);
    for format in ["text", "json", "junit", "github"] {
        let args = ["grade", "class", "--roster", "roster.csv", "--details", "--format", format];
        let run = Run::of(scratch.command(&args).env("CLICOLOR_FORCE", "1")).exits(0);
        for banned in ["##[", "\u{1b}[2J", "\u{1}"] {
            assert!(!run.stdout.contains(banned), "{format}: {}", run.stdout);
        }
        let plain = scratch.run(&args).stdout;
        let commands = plain.lines().filter(|it| it.trim_start().starts_with("::"));
        assert_eq!(commands.count(), if format == "github" { 3 } else { 0 }, "{plain}");
    }
}
