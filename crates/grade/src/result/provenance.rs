//! Where an answer and its variant were found.

use std::ops::RangeInclusive;

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::choose::Evidence;
use cnfgrade_notation::{Line, Source, SourceKind, Stage};
use cnfgrade_variant::VariantId;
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

impl AnswerSource {
    pub(crate) fn of(source: &Source, stages: &[Stage]) -> Self {
        let ends = stages.first().zip(stages.last());
        Self {
            kind: source.kind_at(stages.last().map(|last| &last.lines)),
            file: source.path.clone(),
            lines: ends.map(|(first, last)| *first.lines.start()..=*last.lines.end()),
            result_lines: stages.last().map(|last| last.lines.clone()),
        }
    }
}

/// A grammar that was weighed as the student's result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Considered {
    /// Where its chain stands.
    pub source: AnswerSource,
    /// The variant that it would be work on.
    pub variant: VariantId,
    /// The grammar.
    pub grammar: Grammar,
    /// What speaks for and against it.
    pub evidence: Vec<Evidence>,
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
