//! What a program did.

use crate::Limit;

/// How much of the end of each stream is kept to be shown.
const KEPT_BYTES: usize = 16 << 10;

/// What a program did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// How it ended.
    pub ending: Ending,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// By itself, with this exit code.
    Exited(i32),
    /// By this signal.
    Signalled(i32),
    /// It was stopped at this limit.
    Stopped(Limit),
    /// The command names a file of the student's that is not there or cannot be run.
    NotFound,
}

impl Run {
    /// Puts `…` in place of all but the end of a long output.
    pub(crate) fn keep_ends(&mut self) {
        for text in [&mut self.stdout, &mut self.stderr] {
            if let Some(excess) = text.len().checked_sub(KEPT_BYTES) {
                *text = format!("…{}", &text[text.ceil_char_boundary(excess)..]);
            }
        }
    }
}
