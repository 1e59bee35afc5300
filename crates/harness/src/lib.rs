//! Runs a student's converter in a sandbox, and shrinks what breaks it.
//!
//! A [`Tester`] builds a program and tries it on many grammars. It has two halves, which meet in a
//! function from standard input to a [`Run`]:
//!
//! - A [`Suite`] knows grammars. It gives each [`Case`] to that function, judges what is printed,
//!   and finds the smallest grammar that fails.
//! - A [`Program`] knows processes. It starts a command in a scratch copy of the student's files,
//!   on a [`Host`], and holds it to its [`Limits`].
//!
//! [`ClassCommands`] and [`ClassOutcomes`] are the two files of a whole class's run. [`lab`] finds
//! the program that a student wrote for the lab, and runs it with no commands given.
//!
//! A suite needs no process. This "converter" prints its input unchanged:
//!
//! ```
//! use cnfgrade_grade::Policy;
//! use cnfgrade_harness::{Case, Ending, Run, StdinFormat, Suite};
//! use cnfgrade_notation::read_grammar;
//!
//! let grammar = read_grammar("S -> a S b | A\nA -> a A | b")?;
//! let suite = Suite {
//!     cases: vec![Case::new("nested", &grammar)],
//!     policy: Policy::default(),
//!     format: StdinFormat::Text,
//!     jobs: 1,
//!     shrink_runs: 50,
//! };
//! let report = suite.test(&|input| {
//!     Ok(Run { ending: Ending::Exited(0), stdout: input.into(), stderr: String::new() })
//! })?;
//!
//! let smallest = report.smallest_failure.ok_or("it passed")?;
//! assert!(smallest.grammar.rules().len() < grammar.rules().len());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cases;
mod class;
mod command_line;
mod error;
mod judge;
pub mod lab;
mod launcher;
mod limits;
mod outcome;
mod process;
mod program;
mod protocol;
mod report;
mod run;
mod sandbox;
mod scratch;
mod shrink;
mod source;
mod suite;
mod tester;
mod trial;

pub use cases::{Case, CaseOptions, default_cases};
pub use class::{ClassCommands, ClassOutcomes, FileError, StudentOutcome};
pub use command_line::CommandLine;
pub use error::HarnessError;
pub use limits::{Limit, Limits};
pub use outcome::{Fault, Outcome};
pub use program::{Commands, Program, Unbuilt};
pub use protocol::StdinFormat;
pub use report::{CaseResult, Failure, Report};
pub use run::{Ending, Run};
pub use sandbox::{Host, HostOptions};
pub use source::Source;
pub use suite::Suite;
pub use tester::Tester;
