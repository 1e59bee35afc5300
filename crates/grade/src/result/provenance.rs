//! Where an answer and its variant were found.

use std::ops::RangeInclusive;

use cnfgrade_notation::{Line, SourceKind};
use serde::Serialize;

/// The place of an answer in a submission.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnswerSource {
    /// How its text was obtained.
    pub kind: SourceKind,
    /// The file.
    pub file: String,
    /// The lines from the first grammar to the last; `None` if the file has no grammar.
    pub lines: Option<RangeInclusive<Line>>,
    /// The lines of the final grammar.
    pub result_lines: Option<RangeInclusive<Line>>,
}

/// How a student's variant was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "from", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum VariantSource {
    /// The instructor's overrides file sets it.
    Override,
    /// It was given for the whole class.
    Argument,
    /// The roster lists it.
    Roster,
    /// The course has no other.
    OnlyVariant,
    /// The answer's rules come from it, and from no other.
    Likeness {
        /// The file that has them.
        file: String,
        /// Where they start.
        line: Line,
    },
    /// The answer prints its grammar.
    PrintedInput {
        /// The file that prints it.
        file: String,
        /// Where the grammar starts.
        line: Line,
    },
    /// The student's program has its grammar in the source.
    SourceCode {
        /// The source file, or the report that quotes it.
        file: String,
        /// Where.
        line: Line,
    },
    /// The student names it.
    Statement {
        /// The file that names it.
        file: String,
        /// Where.
        line: Line,
    },
}
