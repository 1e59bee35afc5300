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
}
