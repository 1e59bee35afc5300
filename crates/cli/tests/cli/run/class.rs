//! A class's run, and the bonus that `grade` makes of it.

use serde_json::json;

use crate::support::{Run, Scratch};

const COMMANDS: &str = r#"
format = 1

[default]
run = "cat\u00a0answer.txt"

[students.student-02]
build = "cp student-02.txt built"
run = "cat built | head -n 2"

[students.student-03]
build = "echo no compiler >&2; exit 4"

[students.student-04]
skip = true
"#;

fn class() -> Scratch {
    let scratch = Scratch::new();
    let answer = scratch.run(&["convert", "--variant", "17"]).exits(0).stdout;
    for file in ["01/answer.txt", "02.txt", "03/answer.txt", "04/answer.txt"] {
        scratch.write(&format!("class/student-{file}"), &answer);
    }
    scratch.write("commands.toml", COMMANDS);
    scratch
}

fn run(scratch: &Scratch, options: &[&str]) -> Run {
    let head = ["run", "--class", "class", "--commands", "commands.toml"];
    scratch.run(&[&head, options, &["--variant", "17", "--no-sandbox"]].concat())
}

fn grade(scratch: &Scratch, options: &[&str]) -> Run {
    let head = ["grade", "class", "--variant", "17", "--format", "json"];
    scratch.run(&[&head, options].concat())
}

fn scores(run: Run) -> Vec<f64> {
    let json = run.exits(0).json();
    let students = json["students"].as_array().unwrap().iter();
    students.map(|it| it["score"].as_f64().unwrap()).collect()
}

#[test]
fn outcomes_become_the_bonus() {
    let scratch = class();
    let shown = run(&scratch, &["--out", "class/outcomes.json"]).exits(0).stdout;
    assert!(shown.contains("student-03    0/1  the build ended with exit code 4"), "{shown}");
    assert!(shown.ends_with("1 of 3 passed every case.\n"), "{shown}");
    let file: serde_json::Value = scratch.read("class/outcomes.json").parse().unwrap();
    let reason = |place: usize| &file["students"][place]["details"]["cases"][0]["reason"];
    assert_eq!([reason(1), reason(2)], ["missing-word", "not-built"]);

    let outcomes = ["--outcomes", "class/outcomes.json"];
    assert_eq!(scores(grade(&scratch, &outcomes)), [11.0, 10.0, 10.0, 10.0]);
    // The roster spells the name in its own way.
    scratch.write("roster.csv", "student,variant\nStudent 01,17\n");
    let listed = [outcomes, ["--roster", "roster.csv"]].concat();
    assert_eq!(grade(&scratch, &listed).exits(0).json()["students"][0]["score"], 11.0);
}

#[test]
fn the_policy_can_share_the_bonus_out() {
    let scratch = class();
    let outcome = |name| json!({"student": name, "passed": 3, "total": 4});
    let outcomes = json!({"format": 1, "students": [outcome("student-02"), outcome("stranger")]});
    scratch.write("outcomes.json", outcomes.to_string());
    scratch.write("policy.toml", "format = 1\n[bonus]\npoints = 2\naward = 'proportional'");
    let run = grade(&scratch, &["--outcomes", "outcomes.json", "--policy", "policy.toml"]);
    assert!(run.stderr.contains("no bonus for stranger"), "{run:?}");
    assert_eq!(scores(run), [10.0, 11.5, 10.0, 10.0]);
}

#[test]
fn one_student_can_be_shown_in_full() {
    let shown = run(&class(), &["--student", "student-03"]).exits(1).stdout;
    assert!(shown.contains("no compiler"), "{shown}");
}

#[test]
fn a_missing_toolchain_is_no_students_failure() {
    let scratch = class();
    let missing = "[students.student-01]\nrun = 'no-such-program main.go'";
    scratch.write("commands.toml", format!("{COMMANDS}\n{missing}"));
    let run = run(&scratch, &["--format", "json"]).exits(2);
    assert!(run.stderr.contains("student-01") && run.stderr.contains("--toolchain"));
    assert_eq!(run.json()["students"][0]["student"], "student-02");
}

#[test]
fn bad_files_are_refused_with_the_cause() {
    let scratch = class();
    for (text, cause) in [
        ("[default]\nrun = 'cat'", "`format` is missing"),
        ("format = 2\nnew = 1", "update cnfgrade"),
        ("format = 1\n[default]\nrnu = 'cat'", "line 3: unknown field `rnu`"),
        ("format = 1\n[default]\nbuild = 'make'", "[default] has no `run`"),
        ("format = 1\n[students.student-9]\nrun = 'cat'", "no submission is named"),
    ] {
        scratch.write("commands.toml", text);
        let error = run(&scratch, &[]).exits(2).stderr;
        assert!(error.contains("commands.toml") && error.contains(cause), "{error}");
    }
    let impossible = json!({"format": 1, "students": [{"student": "a", "passed": 2, "total": 1}]});
    for (file, cause) in [
        (json!({"format": 2}), "update cnfgrade"),
        (json!({"cases": []}), "run --class"),
        (impossible, "passed 2 cases of 1"),
    ] {
        scratch.write("outcomes.json", file.to_string());
        let error = grade(&scratch, &["--outcomes", "outcomes.json"]).exits(2).stderr;
        assert!(error.contains(cause), "{error}");
    }
}
