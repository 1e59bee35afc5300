//! Runs a student's converter in a sandbox, and shrinks what breaks it.
//!
//! There are two halves, which meet in a function from standard input to a [`Run`]:
//!
//! - A [`Suite`] knows grammars. It gives each of its `cases` to that function, has `judge` say
//!   what came of it, and has `shrink` find the smallest grammar that fails.
//! - A [`Program`] knows processes. It starts a command in a `scratch` copy of the student's
//!   files, inside a `sandbox`, while `process` holds it to its [`Limits`].
//!
//! `class` has the two files of a whole class's run: the commands and the outcomes.
//!
//! [`lab`] finds the program that a student wrote for the lab, and runs it with no commands given.

mod cases;
mod class;
mod error;
mod judge;
pub mod lab;
mod limits;
mod outcome;
mod process;
mod program;
mod protocol;
mod sandbox;
mod scratch;
mod shrink;
mod suite;

pub use cases::{Case, CaseOptions, default_cases};
pub use class::{ClassCommands, ClassOutcomes, FileError, StudentOutcome};
pub use error::HarnessError;
pub use limits::{Limit, Limits};
pub use outcome::{Fault, Outcome};
pub use process::{Ending, Run};
pub use program::{CommandLine, Commands, Program, Source, Unbuilt};
pub use protocol::StdinFormat;
pub use sandbox::{Host, HostOptions};
pub use suite::{CaseResult, Failure, Report, Suite};
