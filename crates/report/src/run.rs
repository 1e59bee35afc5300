//! How a student's converter did.

mod json;
mod text;
mod wording;

use cnfgrade_harness::{Report, StdinFormat, Unbuilt};

pub use json::Json;
pub use text::{class_line, text};

/// One converter's test, with what is needed to show it.
pub struct Tested {
    /// How it did.
    pub report: Report,
    /// Why there was nothing to run, if so.
    pub unbuilt: Option<Unbuilt>,
    /// How it was given each grammar.
    pub format: StdinFormat,
    /// The command line that repeats its smallest failure.
    pub repeat: Option<String>,
}
