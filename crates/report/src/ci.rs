//! Outcomes for a CI system: JUnit XML and GitHub annotations.

mod github;
mod junit;

use cnfgrade_notation::Line;

pub use github::github_annotations;
pub use junit::junit_xml;

/// One thing that was checked: a student's answer, or a variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// What it is called.
    pub name: String,
    /// How it ended.
    pub outcome: Outcome,
    /// Why, in one line.
    pub message: String,
    /// Any further lines.
    pub details: String,
    /// The file, by its path from the working folder.
    pub file: Option<String>,
    /// The line in it.
    pub line: Option<Line>,
}

/// How a check ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It passed.
    Passed,
    /// It failed.
    Failed,
    /// A person must decide. JUnit calls it skipped, and GitHub a warning.
    Undecided,
}
