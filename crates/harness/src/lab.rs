//! Finds the program that does this lab among a student's files, and runs it as it is.
//!
//! ```text
//! files → code → unit → project → entry → language's recipes → runner → ProgramRun
//! ```
//!
//! Up to the recipes nothing is run, and no build script is ever obeyed. To add a language,
//! describe it in a file under `language/`.

mod code;
mod draft;
mod entry;
mod files;
mod inputs;
mod language;
mod path;
mod pattern;
mod project;
mod routine;
mod runner;
mod tool;
mod toolchain;
mod unit;

pub use draft::Draft;
pub use entry::Entry;
pub use files::Files;
pub use runner::{Instructions, Runner, RunnerOptions};
