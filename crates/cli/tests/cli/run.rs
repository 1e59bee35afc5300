//! `cnfgrade run`. The programs here are lines of shell, or cnfgrade itself.
#![cfg(unix)]
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod class;
#[cfg(target_os = "linux")]
mod containment;
#[cfg(target_os = "linux")]
mod examples;

use serde_json::Value;

use crate::support::{Run, Scratch};

const BINARY: &str = env!("CARGO_BIN_EXE_cnfgrade");
/// Prints the right result for the grammar of [`one_case`].
const RIGHT: &str = "echo 'S -> a'";
const TRUSTED: &[&str] = &["--no-sandbox"];

/// A scratch folder with the folder `student` in it.
fn with_student() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("student/notes.txt", "mine");
    scratch
}

/// The JSON of a line of shell, run on the grammar `S -> a` alone.
fn one_case(scratch: &Scratch, options: &[&str], script: &str) -> Value {
    let head = ["run", "--dir", "student", "--rule", "S -> a", "--format", "json"];
    let run =
        scratch.run(&[&head, options, &["--shrink-runs", "0", "--", "sh", "-c", script]].concat());
    assert!(matches!(run.code, Some(0 | 1)), "{run:?}");
    run.json()
}

#[track_caller]
fn assert_outcome(json: &Value, outcome: &str, reason: Option<&str>) {
    let case = &json["cases"][0];
    let found = (case["outcome"].as_str(), case["reason"].as_str());
    assert_eq!(found, (Some(outcome), reason), "{json}");
}

fn assert_endings_are_told_apart(mode: &[&str]) {
    let scratch = with_student();
    for (script, outcome, reason) in [
        (RIGHT, "pass", None),
        ("cat; echo 'S -> b' >&2", "pass", None),
        ("echo 'S -> a | b'", "wrong", Some("extra-word")),
        ("echo Hello", "unreadable", Some("no-grammar")),
        ("cat; exit 3", "crash", Some("exit-code")),
        ("echo 'bwrap: No permissions' >&2; exit 1", "crash", Some("exit-code")),
        ("kill -KILL $$", "crash", Some("signal")),
        ("yes", "crash", Some("output-limit")),
        ("yes >&2", "crash", Some("output-limit")),
    ] {
        assert_outcome(&one_case(&scratch, mode, script), outcome, reason);
    }
    let hurried = [mode, &["--timeout", "0.2"]].concat();
    let looping = one_case(&scratch, &hurried, "while :; do :; done");
    assert_outcome(&looping, "timeout", Some("time-limit"));
}

fn assert_each_case_starts_afresh(mode: &[&str]) {
    let scratch = with_student();
    scratch.write("student/lib/old.txt", "old").write("student/.git/config", "");
    let script = r#"
        set -e
        test "$(cat notes.txt built lib/old.txt)" = minebuiltold
        for leftover in new .git "${TMPDIR:-/tmp}/note"; do test ! -e "$leftover"; done
        mkdir -p new/locked/in; chmod 0 new/locked; : > "${TMPDIR:-/tmp}/note"
        printf ours > notes.txt; rm -r built lib; ln -s / lib
        cat"#;
    let head = ["run", "--dir", "student", "--jobs", "1", "--random", "0", "--format", "json"];
    let tail = ["--build", "printf built > built", "--", "sh", "-c", script];
    let json = scratch.run(&[&head, mode, &tail].concat()).exits(1).json();
    let cases = json["cases"].as_array().unwrap();
    assert!(cases.len() > 32 && cases.iter().all(|case| case["outcome"] != "crash"), "{json}");
    assert_eq!(scratch.read("student/notes.txt"), "mine");
    assert!(!scratch.path("student/built").exists());
}

#[test]
fn endings_are_told_apart() {
    assert_endings_are_told_apart(TRUSTED);
}

#[test]
fn each_case_starts_afresh() {
    assert_each_case_starts_afresh(TRUSTED);
}

#[test]
fn a_converter_gets_text_or_json() {
    for format in ["text", "json"] {
        let options = ["run", "--dir", "student", "--no-sandbox", "--variant", "17"];
        let rest = ["--stdin-format", format, "--", BINARY, "convert", "-", "--steps"];
        let run = with_student().run(&[&options[..], &rest].concat()).exits(0);
        assert_eq!(run.stdout, "1 of 1 passed.\n");
    }
}

#[test]
fn the_command_shown_repeats_the_failure() {
    let scratch = Scratch::new();
    scratch.write("it's $HOME/notes.txt", "");
    let rules = ["--rule", "A -> S c | ε", "--rule", "S -> 'e' A"];
    let options = ["run", "--dir", "it's $HOME", "--no-sandbox", "--format", "json"];
    let program = ["--shrink-runs", "0", "--", "sh", "-c", r#"cat; echo "it's" >&2; exit 3"#];
    let first = scratch.run(&[&options[..], &rules, &program].concat()).exits(1).json();
    let failure = &first["smallest_failure"];
    assert_eq!(failure["stdout"], "A -> S c\nA -> ε\nS -> e A\n");

    let command = failure["command"].as_str().unwrap();
    let script = format!(r#"cnfgrade() {{ shift; "$0" run --format json "$@"; }}; {command}"#);
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &script, BINARY]).current_dir(scratch.path(""));
    let again = Run::of(&mut shell).exits(1).json();
    for key in ["grammar", "stdout", "stderr", "message"] {
        assert_eq!(again["smallest_failure"][key], failure[key]);
    }
}

#[test]
fn output_cannot_steer_the_terminal() {
    let options = ["run", "--dir", "student", "--no-sandbox", "--variant", "1"];
    let program = ["--", "printf", "\x1b]0;title\x07\\n::error::forged\\n"];
    let scratch = with_student();
    let mut command = scratch.command(&[&options[..], &program].concat());
    let shown = Run::of(command.env("CLICOLOR_FORCE", "1")).exits(1).stdout;
    assert!(shown.contains("title") && !shown.contains("\x1b]"), "{shown}");
    assert!(!shown.lines().any(|line| line.trim().starts_with("::")));
}

#[test]
fn our_own_troubles_are_errors_with_a_remedy() {
    let scratch = with_student();
    for (args, remedy) in [
        ("--dir student --no-sandbox -- no-such-program", "--toolchain"),
        ("--dir absent --no-sandbox -- cat", "name a folder that exists"),
        ("--dir student --timeout 0 -- cat", "number of seconds"),
        ("--dir student", "COMMAND"),
    ] {
        let args: Vec<_> = ["run"].into_iter().chain(args.split(' ')).collect();
        let run = scratch.run(&args).exits(2);
        assert!(run.stderr.contains(remedy) && run.stdout.is_empty(), "{run:?}");
    }
}

#[test]
fn nothing_runs_without_bubblewrap() {
    let scratch = with_student();
    let trace = scratch.path("ran");
    let script = format!(": > '{}'", trace.display());
    let mut command = scratch.command(&["run", "--dir", "student", "--", "/bin/sh", "-c", &script]);
    let run = Run::of(command.env("PATH", scratch.path("student"))).exits(2);
    assert!(run.stderr.contains("bubblewrap") && run.stderr.contains("--no-sandbox"));
    assert!(!trace.exists());
}
