//! The first release's entry points, as thin views of today's code.

#![allow(deprecated, reason = "these are the deprecated items")]

use std::io;

use cnfgrade_grade::{Evidence, StudentResult};
use cnfgrade_grammar::Grammar;

use super::{Card, Detail, Identity, Picture, Reader, Record, Row};

/// A result, and what the reports need of the submission.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[deprecated(note = "use `Record`")]
pub struct Entry {
    /// The result. Overrides and the instructor's comment are among its findings.
    pub result: StudentResult,
    /// The text of the result's source file, line for line.
    pub text: Option<String>,
    /// The pictures that may show the result.
    pub pictures: Vec<Picture>,
    /// What else the student is called.
    pub identity: Identity,
    /// The commit that was graded.
    pub commit: Option<String>,
    /// The names of the submission's entries in the class's folder or zip.
    pub entries: Vec<String>,
}

impl Entry {
    /// The entry for a result whose submission adds nothing.
    pub fn new(result: StudentResult) -> Self {
        Self {
            result,
            text: None,
            pictures: Vec::new(),
            identity: Identity::default(),
            commit: None,
            entries: Vec::new(),
        }
    }
}

impl From<&Entry> for Record {
    fn from(entry: &Entry) -> Self {
        let Entry { result, text, pictures, identity, commit, entries } = entry.clone();
        let mut record = Self::new(result.into());
        (record.text, record.pictures, record.identity) = (text, pictures, identity);
        (record.commit, record.entries) = (commit, entries);
        record
    }
}

impl Row {
    /// The student's line.
    #[deprecated(note = "use `of`")]
    pub fn new(entry: &Entry) -> Self {
        Self::of(&entry.into())
    }
}

impl Detail {
    /// Words a result. `given` is the variant's grammar.
    #[deprecated(note = "use `of`")]
    pub fn new(
        entry: &Entry,
        evidence: &Evidence,
        given: Option<&Grammar>,
        reader: Reader,
    ) -> Self {
        Self::of(&entry.into(), evidence, given, reader)
    }
}

impl Card {
    /// The pieces for a detail that is worded for the instructor.
    #[deprecated(note = "use `of`")]
    pub fn new(entry: &Entry, detail: &Detail) -> io::Result<Self> {
        Self::of(&entry.into(), detail)
    }
}

/// One student's result as JSON.
#[deprecated(note = "use `record_json`")]
pub fn result_json(entry: &Entry, evidence: Option<&Evidence>) -> serde_json::Result<String> {
    super::record_json(&entry.into(), evidence)
}

/// The page for one student, from a detail that is worded for the student.
#[deprecated(note = "use `student_page`")]
pub fn feedback_page(entry: &Entry, detail: &Detail) -> io::Result<String> {
    super::student_page(&entry.into(), detail)
}

/// One student's results for Gradescope.
#[deprecated(note = "use `gradescope_json`")]
pub fn gradescope_results(result: &StudentResult, detail: &Detail, out_of: Option<f64>) -> String {
    let mut detail = detail.clone();
    (detail.verdict, detail.points) = (result.verdict, result.score.clone());
    detail.language.clone_from(&result.language);
    super::gradescope_json(&detail, out_of)
}
