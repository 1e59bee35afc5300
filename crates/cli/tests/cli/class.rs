//! `cnfgrade grade` on submissions as they arrive.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod hostile;
mod overrides;
mod real;
mod repositories;
mod roster;
mod surroundings;

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use serde_json::Value;

use crate::support::{Run, Scratch};

/// Variant 13.
pub(crate) const INPUT: &str =
    "S -> aB | DA\nA -> a | BD | bDAB\nB -> b | BA\nD -> ε | BA\nC -> BA";
/// Variant 13 without its ε rule.
const STEP: &str = "S -> aB | DA | A\nA -> a | BD | B | bDAB | bAB\nB -> b | BA\nD -> BA\nC -> BA";
pub(crate) const RIGHT: &str = "S -> XB | DA | a | b | BD | BA | PQ | YQ\nA -> a | b | BD | BA | PQ | YQ\n\
    B -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";
/// It lacks the word `b`.
pub(crate) const WRONG: &str = "S -> XB | DA | a | BD | BA | PQ | YQ\nA -> a | b | BD | BA | PQ | YQ\n\
    B -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";

/// The results of one run, by student.
pub(crate) struct Marks {
    students: BTreeMap<String, Value>,
    stderr: String,
}

impl Marks {
    pub(crate) fn of(scratch: &Scratch, args: &[&str]) -> Self {
        let run: Run = scratch.run(&[&["grade", "--format", "json"], args].concat()).exits(0);
        let named =
            |result: &Value| (result["student"].as_str().unwrap().to_owned(), result.clone());
        let students = run.json()["students"].as_array().unwrap().iter().map(named).collect();
        Self { students, stderr: run.stderr }
    }

    pub(crate) fn verdict(&self, student: &str) -> &str {
        self.students[student]["verdict"].as_str().unwrap()
    }

    pub(crate) fn codes(&self, student: &str) -> Vec<&str> {
        let findings = self.students[student]["findings"].as_array().unwrap();
        findings.iter().map(|finding| finding["code"].as_str().unwrap()).collect()
    }

    /// The verdict, and the code of the reason for it.
    pub(crate) fn reason(&self, student: &str) -> (&str, &str) {
        (self.verdict(student), self.codes(student).first().copied().unwrap_or_default())
    }
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
