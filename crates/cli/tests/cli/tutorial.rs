//! `docs/tutorial.md`, followed to the letter, and textbook exercises that are set as it says.
//!
//! A block with `title="NAME"` is a file to write. In a `console` block, each line under a command
//! must be printed by it, in that order; `…` stands for any text, and spacing does not count.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::Stdio;

use serde_json::{Value, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::{Run, Scratch, in_workspace};

const TUTORIAL: &str = include_str!("../../../../docs/tutorial.md");

/// A newcomer at a shell.
struct Reader {
    scratch: Scratch,
    folder: PathBuf,
    /// An exit code other than 0, which the tutorial must own up to.
    failure: Option<i32>,
}

impl Reader {
    fn follow(&mut self, block: &str) {
        let (info, body) = block.split_once('\n').unwrap();
        if let Some(name) = info.split('"').nth(1) {
            self.write(name, body);
        }
        if info != "console" {
            return;
        }
        for step in format!("\n{body}").split("\n$ ").skip(1) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let printed = self.run(command);
            let mut lines = printed.lines();
            for line in expected.lines() {
                let is_printed = lines.any(|it| matches(line, it));
                assert!(is_printed, "`{command}` does not print\n{line}\nbut\n{printed}");
            }
        }
    }

    fn run(&mut self, line: &str) -> String {
        if line == "echo $?" {
            return self.failure.take().unwrap_or(0).to_string();
        }
        assert_eq!(self.failure, None, "the command before `{line}` failed");
        let words: Vec<_> = line.split(' ').collect();
        self.provide(&words);
        let mut command = self.scratch.command(&words[1..]);
        command.current_dir(&self.folder);
        match words[..] {
            ["cd", folder] => {
                self.folder.push(folder);
                String::new()
            }
            ["cnfgrade", "review", ..] => {
                let mut desk = command.arg("--no-open").stdout(Stdio::piped()).spawn().unwrap();
                let first = BufReader::new(desk.stdout.take().unwrap()).lines().next();
                desk.kill().unwrap();
                desk.wait().unwrap();
                first.unwrap().unwrap()
            }
            ["cnfgrade", ..] => {
                let run = Run::of(&mut command);
                self.failure = Some(run.code.unwrap()).filter(|code| *code != 0);
                (run.stdout + &run.stderr).replace('\\', "/")
            }
            _ => panic!("this test cannot run `{line}`"),
        }
    }

    /// What the tutorial has the reader download or copy before this command.
    fn provide(&self, words: &[&str]) {
        if words.contains(&"submissions.zip") {
            self.download_from_moodle();
        } else if words.contains(&"resit-answers") {
            self.write("resit-answers/Student Two.txt", &self.read("resit/keys/0001.txt"));
        } else if words == ["cd", "template"] {
            self.write("template/.github/policy.toml", &self.read("policy.toml"));
            let trial = self.read("trial.txt");
            self.write("template/problem-1.txt", trial.split_once("Problem 2").unwrap().0);
        }
    }

    fn download_from_moodle(&self) {
        let answers = [
            ("Student One", self.read("trial.txt").replace("aB", "UB")),
            ("Student Two", self.read("trial.txt")),
            ("Student Three", self.read("samples/student-3.txt")),
        ];
        let mut zip = ZipWriter::new(File::create(self.folder.join("submissions.zip")).unwrap());
        let mut sheet =
            "Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\n"
                .to_owned();
        for ((student, answer), id) in answers.iter().zip(11..) {
            let name = format!("{student}_{id}_assignsubmission_file/answer.txt");
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(answer.as_bytes()).unwrap();
            sheet += &format!("Participant {id},{student},,30.00,-,\n");
        }
        zip.finish().unwrap();
        self.write("Grades.csv", &sheet);
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        self.scratch.write(self.folder.join(name).to_str().unwrap(), text);
    }
}

fn matches(pattern: &str, line: &str) -> bool {
    let plain = |text: &str| format!("^{}$", Vec::from_iter(text.split_whitespace()).join(" "));
    let line = plain(line);
    let found = |from: usize, part: &str| Some(from + line[from..].find(part)? + part.len());
    plain(pattern).split('…').try_fold(0, found).is_some()
}

#[test]
fn each_command_prints_what_the_tutorial_says() {
    let scratch = Scratch::new();
    let mut reader = Reader { folder: scratch.path(""), scratch, failure: None };
    TUTORIAL.split("\n```").skip(1).step_by(2).for_each(|block| reader.follow(block));
    assert_eq!(reader.failure, None);

    let upload = reader.scratch.read("homework/marks/moodle-worksheet.csv");
    for row in ["Student One,30.00,", "Student Two,24.00,", "Student Three,,"] {
        assert!(upload.contains(row), "{upload}");
    }
    let in_workflow = TUTORIAL.lines().find_map(|line| line.split_once("- run: cnfgrade"));
    assert!(TUTORIAL.contains(&format!("\n$ cnfgrade{}\n", in_workflow.unwrap().1)));
}

/// Each student's score on each problem of a folder in `tutorial/`, under the policy of `init`.
fn scores_in(book: &str) -> Value {
    let scratch = Scratch::new();
    let [assignment, answers] = ["assignment.toml", "answers"]
        .map(|name| in_workspace(&format!("crates/cli/tests/cli/tutorial/{book}/{name}")));
    scratch.run(&["init", "."]).exits(0);
    scratch.run(&["verify", &assignment]).exits(0);
    scratch.run(&["sheets", &assignment, "--out", "handout"]).exits(0);
    let course = ["--assignment", &assignment, "--policy", "policy.toml", "--format", "json"];
    scratch.run(&[&["grade", "handout/keys/all.txt", "--check"], &course[..]].concat()).exits(0);

    let run = scratch.run(&[&["grade", &answers], &course[..]].concat()).exits(0);
    assert_eq!(run.stderr, "");
    let scores = |student: &Value| {
        let problems = student["problems"].as_array().unwrap().iter();
        let scores: Value = problems.map(|problem| problem["score"].clone()).collect();
        (student["student"].as_str().unwrap().to_owned(), scores)
    };
    run.json()["students"].as_array().unwrap().iter().map(scores).collect()
}

#[test]
fn sipsers_example_and_exercise_are_set_and_graded() {
    let expected = json!({
        "worked": [10.0, 10.0],
        "subscripts": [10.0, 10.0],
        "latex": [10.0, 10.0],
        "unnumbered": [10.0, 10.0],
        "second-only": [0.0, 10.0],
        "lost-words": [6.0, 6.0],
        "wrong-shapes": [7.0, 7.0],
    });
    assert_eq!(scores_in("sipser"), expected);
}

#[test]
fn hopcrofts_expression_grammar_is_set_and_graded() {
    let expected = json!({
        "worked": [10.0],
        "result": [10.0],
        "start-last": [10.0],
        "pasted-star": [10.0],
        "bracket-in-pair": [7.0],
        "lost-rules": [6.0],
        "wrong-sign": [6.0],
    });
    assert_eq!(scores_in("hopcroft"), expected);
}
