//! Why a class cannot be graded. A fault in one submission is never among these.

use std::io;
use std::path::{Path, PathBuf};

use cnfgrade_harness::{FileError, HarnessError};
use cnfgrade_intake::{
    ClassError, CollectedError, InputError, OverridesError, RosterError, read_input,
};
use cnfgrade_notation::ReadError;
use cnfgrade_report::marks::PlatformError;
use cnfgrade_store::StoreError;
use cnfgrade_variant::UnknownVariant;

use crate::OverrideError;

/// What stops a whole class.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One of the instructor's files cannot be opened.
    #[error(transparent)]
    Input(#[from] InputError),
    /// One of them, or the class's folder, is not what it should be.
    #[error("{}: {problem}", path.display())]
    File {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong with it.
        problem: Box<FileProblem>,
    },
    /// The variant for the whole class does not exist.
    #[error(transparent)]
    Variant(#[from] UnknownVariant),
    /// Gradescope's format was asked for a class.
    #[error("Gradescope takes one student at a time; add --single to grade the folder as one")]
    NotOneStudent,
    /// A change names a place that the class does not have.
    #[error("the class has no student number {0}; reload the page")]
    NoSuchStudent(usize),
    /// This student's override is not the one that a change was made from.
    #[error("the decision on {0} was changed elsewhere, so nothing was saved; look at it again")]
    DecidedMeanwhile(String),
    /// No entry of an overrides file could mean this student alone.
    #[error("more than one student is called `{0}`; give each an id in the roster")]
    SharedName(String),
    /// This overrides file cannot be changed without losing its layout.
    #[error("{}: cannot be added to; write each student as a `[students.NAME]` table", .0.display())]
    NotEditable(PathBuf),
    /// The folder of marks cannot be written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// Programs cannot be run here, or their runs were interrupted.
    #[error(transparent)]
    Harness(#[from] HarnessError),
    /// The outputs cannot be made, or held until they are written.
    #[error("cannot keep the results ({0}); check that the temporary folder has room")]
    Output(io::Error),
}

/// What is wrong with a file or folder.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileProblem {
    /// The class cannot be listed.
    #[error(transparent)]
    Listing(#[from] ClassError),
    /// It has no student.
    #[error("there are no submissions here; give a folder or zip with one entry for each student")]
    NoSubmissions,
    /// It is not text.
    #[error(transparent)]
    Text(#[from] ReadError),
    /// It is no roster.
    #[error(transparent)]
    Roster(#[from] RosterError),
    /// It is no overrides file.
    #[error(transparent)]
    Overrides(#[from] OverridesError),
    /// One of its overrides cannot be applied.
    #[error("student `{student}`: {problem}")]
    Override {
        /// The student, as the file names them.
        student: String,
        /// What is wrong with the override.
        problem: OverrideError,
    },
    /// It is no outcomes file.
    #[error(transparent)]
    Outcomes(#[from] FileError),
    /// It is not the platform's file.
    #[error(transparent)]
    Platform(#[from] PlatformError),
    /// It is no record of collected repositories.
    #[error(transparent)]
    Collected(#[from] CollectedError),
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::Output(cause)
    }
}

impl Error {
    pub(crate) fn in_file(path: &Path, problem: impl Into<FileProblem>) -> Self {
        Self::File { path: path.to_owned(), problem: Box::new(problem.into()) }
    }
}

/// Reads one of the instructor's files, and names it in any error.
pub(crate) fn parse_file<T, E: Into<FileProblem>>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, E>,
) -> Result<T, Error> {
    parse(&read_input(path)?).map_err(|problem| Error::in_file(path, problem))
}
