//! Exit codes. Scripts depend on them.

use std::process::ExitCode;

pub(crate) const HELP: &str =
    "Exit codes: 0 success; 1 a negative result; 2 wrong usage, unreadable input or a limit.";

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Success = 0,
    /// The command worked and the answer is no.
    Negative = 1,
    /// Wrong usage, unreadable input or a limit.
    Trouble = 2,
}

impl Exit {
    pub(crate) fn success_if(passed: bool) -> Self {
        if passed { Self::Success } else { Self::Negative }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}
