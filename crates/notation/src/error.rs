//! Why a text cannot be read.

use std::fmt;

use crate::Line;

/// A text that cannot be read. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    /// The line at fault, unless it is the whole text.
    pub line: Option<Line>,
    /// The cause. Its wording includes the remedy.
    pub problem: Problem,
}

impl ReadError {
    pub(crate) fn at(line: Line, problem: Problem) -> Self {
        let line = Some(line);
        Self { line, problem }
    }

    pub(crate) fn whole(problem: Problem) -> Self {
        let line = None;
        Self { line, problem }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.problem),
            None => self.problem.fmt(f),
        }
    }
}

/// The causes of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// The bytes are not text in any encoding.
    #[error("this is binary data, not text; save it as plain text")]
    Binary,
    /// The text has no rules.
    #[error("no grammar found; write rules such as `S -> aSb | ab`, one left side a line")]
    NoGrammar,
    /// The text has more mebibytes than this.
    #[error("the text is over the limit of {0} MiB; keep only the part that has the grammar")]
    TooLarge(usize),
    /// Brackets nest deeper than this.
    #[error("brackets nest deeper than the limit of {0}; print the rules as lines or flat lists")]
    TooDeep(usize),
    /// The text has more rules than this.
    #[error(
        "there are more than {0} rules and list items; keep only the part that has the grammar"
    )]
    TooManyRules(usize),
    /// The right sides have more kibibytes than this.
    #[error("the rules are over the limit of {0} KiB; keep only the part that has the grammar")]
    RulesTooLong(usize),
    /// This left side is not one non-terminal.
    #[error(
        "the left side `{0}` is not context-free; make it one non-terminal, or write `<{0}>` if that is its name"
    )]
    NotContextFree(String),
    /// This text stands among the rules and is not one.
    #[error("cannot read `{0}` as a rule; write it as `A -> aB | b`, or begin the line with `#`")]
    NotARule(String),
    /// The text can be read as two grammars.
    #[error("{0}")]
    Ambiguous(&'static str),
    /// A file in a strict format breaks it.
    #[error("this is not a valid {format} grammar: {cause}; mend it, or save it again")]
    Malformed {
        /// The format's name.
        format: &'static str,
        /// What its parser said.
        cause: String,
    },
    /// The text has more words and signs than this, long stretches of plain words apart.
    #[error("there are more than {0} words and signs; keep only the part that has the grammar")]
    TooManyWords(usize),
}
