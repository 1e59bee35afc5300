//! `results.json`, which is also what `--format json` prints.

mod form;

use std::borrow::Cow;
use std::io::{self, Write};

use cnfgrade_grade::{Evidence, Part};

use super::{Dossier, Record};
use crate::printable::printable_json;
use form::ResultForm;

/// One student's result as JSON. The evidence is that of one answer; see [`Dossier::json`].
pub fn record_json(entry: &Record, evidence: Option<&Evidence>) -> serde_json::Result<String> {
    json(entry, evidence.as_slice())
}

impl Dossier<'_> {
    /// The record as JSON, with the evidence for each problem. It is the instructor's, and whole.
    pub fn json(&self) -> serde_json::Result<String> {
        let answers =
            if self.problems.is_empty() { std::slice::from_ref(self) } else { &self.problems };
        json(self.whole, &Vec::from_iter(answers.iter().map(|it| &*it.evidence)))
    }
}

fn json(whole: &Record, evidence: &[&Evidence]) -> serde_json::Result<String> {
    let merged = Dossier::bare(whole);
    let form = ResultForm::of(&merged, evidence);
    // Room for most results, so that the text is not moved as it grows.
    let mut bytes = Vec::with_capacity(4096);
    serde_json::to_writer(&mut bytes, &form)?;
    let json = String::from_utf8(bytes).map_err(serde::ser::Error::custom)?;
    Ok(match printable_json(&json) {
        Cow::Owned(escaped) => escaped,
        Cow::Borrowed(_) => json,
    })
}

/// Writes the class's JSON around each student's [`record_json`].
pub fn write_results(
    out: &mut dyn Write,
    students: impl IntoIterator<Item = io::Result<String>>,
) -> io::Result<()> {
    write_students(out, students)?;
    out.write_all(b"}\n")
}

/// As [`write_results`], with the pairs of similar answers: two names, and what is shared.
pub fn write_results_with_similar(
    out: &mut dyn Write,
    students: impl IntoIterator<Item = io::Result<String>>,
    similar: &[([String; 2], String)],
) -> io::Result<()> {
    write_students(out, students)?;
    let pairs =
        similar.iter().map(|(students, why)| serde_json::json!({"students": students, "why": why}));
    let pairs = serde_json::Value::from_iter(pairs).to_string();
    writeln!(out, r#","similar":{}}}"#, printable_json(&pairs))
}

fn write_students(
    out: &mut dyn Write,
    students: impl IntoIterator<Item = io::Result<String>>,
) -> io::Result<()> {
    out.write_all(br#"{"format":1,"students":["#)?;
    for (index, student) in students.into_iter().enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        out.write_all(student?.as_bytes())?;
    }
    out.write_all(b"\n]")
}

/// The name of a part of the score, which is also its key in a policy file.
pub(super) fn part_code(part: Part) -> &'static str {
    match part {
        Part::Shape => "shape",
        Part::Language => "language",
        Part::Step(step) => step.name(),
        Part::Bonus => "bonus",
        Part::Whole => "whole",
    }
}
