//! The words that start a program.

use std::ffi::OsString;
use std::path::Path;

/// A program and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommandLine(Vec<OsString>);

impl CommandLine {
    /// The command with these words, unless there are none.
    pub fn new(words: impl IntoIterator<Item = impl Into<OsString>>) -> Option<Self> {
        let words: Vec<OsString> = words.into_iter().map(Into::into).collect();
        let has_program = words.first().is_some_and(|first| !first.is_empty());
        has_program.then_some(Self(words))
    }

    /// The command that a line of shell is, unless it is blank.
    ///
    /// Plain words are run without a shell, so that a program that is not installed is told from
    /// one that fails.
    pub fn of_shell(line: &str) -> Option<Self> {
        // A command pasted from a report has no-break spaces, and would fail as if by its author.
        let line = &line.replace('\u{a0}', " ");
        let is_plain = |c: char| c.is_alphanumeric() || " -_./:,+@".contains(c);
        if line.trim().chars().all(is_plain) {
            Self::new(line.split_whitespace())
        } else {
            Some(Self::in_shell(line))
        }
    }

    /// The command that hands this line to a shell.
    pub(crate) fn in_shell(line: &str) -> Self {
        let words = if cfg!(windows) { ["cmd", "/C", line] } else { ["sh", "-c", line] };
        Self(words.map(OsString::from).to_vec())
    }

    /// The program, then its arguments.
    pub fn words(&self) -> &[OsString] {
        &self.0
    }

    /// Whether the program is one of the student's files, such as `./main`.
    pub(crate) fn is_students(&self) -> bool {
        let program = Path::new(&self.0[0]);
        program.is_relative() && program.components().count() > 1
    }
}
