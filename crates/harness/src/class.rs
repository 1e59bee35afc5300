//! The two files of a whole class's run: the commands that go in, and the outcomes that come out.

mod commands;
mod outcomes;

pub use commands::ClassCommands;
pub use outcomes::{ClassOutcomes, StudentOutcome};

/// The newest format of either file that this version reads.
const FORMAT: i64 = 1;

/// A file that cannot be used. The caller adds its name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It has wrong syntax, or a key or value that it cannot have.
    #[error("line {line}: {cause}")]
    Invalid {
        /// Where.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// A commands file does not say which format it has.
    #[error("`format` is missing; begin the file with `format = {FORMAT}`")]
    NoFormat,
    /// It has a format that this version does not know.
    #[error("this file has format {0}, and this cnfgrade reads format {FORMAT}; update cnfgrade")]
    UnknownFormat(i64),
    /// It is not what a class's run writes.
    #[error("{0}; give the file that `cnfgrade run --class` wrote with --out")]
    NotOutcomes(String),
    /// This table has nothing to run.
    #[error("[{0}] has no `run`; give it one, such as run = \"python3 main.py\"")]
    NoRun(String),
}

/// A newer format may have keys that this one lacks, so its number is read first.
#[derive(serde::Deserialize)]
struct Header {
    format: Option<i64>,
}

impl Header {
    fn refuse_unknown(&self) -> Result<(), FileError> {
        let unknown = self.format.filter(|&format| format != FORMAT);
        unknown.map_or(Ok(()), |format| Err(FileError::UnknownFormat(format)))
    }
}
