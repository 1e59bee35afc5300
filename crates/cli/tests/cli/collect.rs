//! `cnfgrade collect`, on local repositories.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod elsewhere;

use std::process::Command;

use serde_json::Value;

use crate::class::{Marks, RIGHT, WRONG};
use crate::support::{Run, Scratch};

fn git(scratch: &Scratch, repository: &str, date: &str, args: &[&str]) -> String {
    let mut git = Command::new("git");
    git.current_dir(scratch.path(repository))
        .env("GIT_COMMITTER_DATE", format!("{date}T12:00:00Z"));
    git.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE");
    git.args([
        "-c",
        "user.name=Student",
        "-c",
        "user.email=student@example.org",
        "-c",
        "commit.gpgsign=false",
    ]);
    Run::of(git.args(args)).exits(0).stdout.trim().to_owned()
}

/// Commits an answer, and gives the commit's id.
fn commit(scratch: &Scratch, repository: &str, date: &str, answer: &str) -> String {
    scratch.write(&format!("{repository}/lab5/out.txt"), answer);
    for args in [&["init", "-q"][..], &["add", "."], &["commit", "-qm", "Lab 5"]] {
        git(scratch, repository, date, args);
    }
    git(scratch, repository, date, &["rev-parse", "HEAD"])
}

fn collect(scratch: &Scratch, more: &[&str], code: i32) -> Vec<Value> {
    let args = [&["collect", "roster.csv", "--into", "class", "--format", "json"], more].concat();
    scratch.run(&args).exits(code).json()["students"].as_array().unwrap().clone()
}

fn statuses(students: &[Value]) -> Vec<&str> {
    students.iter().map(|student| student["status"].as_str().unwrap()).collect()
}

#[test]
fn repositories_are_cloned_updated_and_graded() {
    let scratch = Scratch::new();
    let first = commit(&scratch, "one", "2026-03-01", WRONG);
    scratch.write(
        "roster.csv",
        "student,variant,repository\n../One,13,one\nDead,13,gone\nSilent,13,\n",
    );
    let students = collect(&scratch, &[], 1);
    assert_eq!(statuses(&students), ["cloned", "failed", "no-link"]);
    assert_eq!(students[0]["commit"], first);
    assert_eq!(statuses(&collect(&scratch, &[], 1))[0], "unchanged");

    let second = commit(&scratch, "one", "2026-03-05", RIGHT);
    scratch.write("class/_One/notes", "mine");
    assert_eq!(statuses(&collect(&scratch, &[], 1))[0], "updated");
    assert_eq!(scratch.read("class/_One/notes"), "mine");
    let marks = Marks::of(&scratch, &["class", "--roster", "roster.csv"]);
    assert_eq!(marks.verdict("../One"), "correct");
    assert_eq!(marks.reason("Dead"), ("needs-review", "not-collected"));
    assert_eq!(marks.reason("Silent"), ("no-answer", "no-submission"));
    assert!(scratch.run(&["grade", "class", "--format", "json"]).stdout.contains(&second));
}

#[test]
fn a_deadline_takes_the_last_commit_before_it() {
    let scratch = Scratch::new();
    let first = commit(&scratch, "one", "2026-03-01", WRONG);
    let second = commit(&scratch, "one", "2026-03-05", RIGHT);
    scratch.write("roster.csv", "student,url\na,one\n");
    let cases = [
        ("2026-03-05T14:01+02:00", &second),
        ("2026-03-05 13:59 +0200", &first),
        ("2026-03-03", &first),
    ];
    for (deadline, expected) in cases {
        assert_eq!(
            collect(&scratch, &["--before", deadline], 0)[0]["commit"],
            **expected,
            "{deadline}"
        );
    }
    assert_eq!(scratch.read("class/a/lab5/out.txt"), WRONG);
    assert_eq!(statuses(&collect(&scratch, &["--before", "2026-02-01"], 1)), ["failed"]);
    for nonsense in ["last week", "2026-02-30", "03/02/2026"] {
        scratch.run(&["collect", "roster.csv", "--into", "class", "--before", nonsense]).exits(2);
    }
}

#[test]
fn a_link_may_point_to_a_branch_a_folder_or_a_commit() {
    let scratch = Scratch::new();
    let first = commit(&scratch, "one", "2026-03-01", WRONG);
    git(&scratch, "one", "2026-03-01", &["checkout", "-qb", "labs/5"]);
    let second = commit(&scratch, "one", "2026-03-02", RIGHT);
    git(&scratch, "one", "2026-03-02", &["checkout", "-q", "-"]);
    let roster = format!(
        "student,link\na,one/tree/labs/5/lab5\nb,one/commit/{second:.9}\nc,one\nd,one/tree/other\n"
    );
    scratch.write("roster.csv", roster);
    let students = collect(&scratch, &[], 1);
    let commits: Vec<_> = students.iter().map(|student| student["commit"].as_str()).collect();
    assert_eq!(commits, [Some(&*second), Some(&second), Some(&first), None]);
    assert_eq!(students[0]["path"], "lab5");
}

#[test]
fn nothing_that_collect_did_not_make_is_changed() {
    let scratch = Scratch::new();
    commit(&scratch, "one", "2026-03-01", WRONG);
    scratch
        .write("roster.csv", "student,url\nedited,one\nforeign,one\n")
        .write("class/foreign/mine.txt", "mine");
    assert_eq!(statuses(&collect(&scratch, &[], 1)), ["cloned", "failed"]);
    scratch.write("class/edited/lab5/out.txt", "mine");
    commit(&scratch, "one", "2026-03-02", RIGHT);
    assert_eq!(statuses(&collect(&scratch, &[], 1)), ["failed", "failed"]);
    assert_eq!(scratch.read("class/edited/lab5/out.txt"), scratch.read("class/foreign/mine.txt"));
}

#[test]
fn neither_a_link_nor_a_repository_runs_a_command() {
    let scratch = Scratch::new();
    let touch = format!("touch {}", scratch.path("ran").display());
    scratch.write("one/.gitattributes", "* filter=installed\n");
    commit(&scratch, "one", "2026-03-01", RIGHT);
    scratch.write(
        "roster.csv",
        format!(
            "student,url\na,--upload-pack={touch}\nb,ext::{touch}\nc,one/tree/--output=ran\nd,one\n"
        ),
    );
    scratch.write(
        "gitconfig",
        format!("[filter \"installed\"]\nsmudge = {touch}\n[protocol]\nallow = always\n"),
    );
    let mut command = scratch.command(&["collect", "roster.csv", "--into", "class"]);
    let run = Run::of(command.env("GIT_CONFIG_GLOBAL", scratch.path("gitconfig"))).exits(1);
    assert!(run.stdout.ends_with("1 of 4 collected.\n"), "{}", run.stdout);
    assert!(!scratch.path("ran").exists());
}

#[cfg(unix)]
#[test]
fn a_repository_that_hangs_is_given_up() {
    let scratch = Scratch::new();
    commit(&scratch, "slow", "2026-03-01", RIGHT);
    // Git waits for ever to read this file.
    assert!(
        Command::new("mkfifo")
            .arg(scratch.path("slow/.git/packed-refs"))
            .status()
            .unwrap()
            .success()
    );
    scratch.write("roster.csv", "student,url\na,slow\n");
    let error = &collect(&scratch, &["--timeout", "1"], 1)[0]["error"];
    assert!(error.as_str().unwrap().starts_with("timed out"), "{error}");
    assert!(!scratch.path("class/a").exists());
}
