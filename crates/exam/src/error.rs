//! Why an exam was not written.

use std::path::{Path, PathBuf};

use cnfgrade_generate::ProfileError;
use cnfgrade_intake::{InputError, RosterError, read_input};
use cnfgrade_notation::{ReadError, decode};
use cnfgrade_report::exam::PaperError;
use cnfgrade_store::StoreError;
use cnfgrade_variant::VariantError;

/// Why an exam was not written. The folder is as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The profile allows no exam. The caller adds the name of its file.
    #[error(transparent)]
    Profile(ProfileError),
    /// The profile has fewer variants to give than are wanted.
    #[error(transparent)]
    TooFewVariants(ProfileError),
    /// The title is empty, or has more characters than this.
    #[error("give a --title of 1 to {0} characters")]
    Title(usize),
    /// This folder has an exam.
    #[error(
        "{} holds an exam already; add to it with --extend, replace it with --force, or choose \
         another --out",
        .0.display()
    )]
    Exists(PathBuf),
    /// This folder has an exam, whose sheets and keys an assignment's would displace.
    #[error("{} holds an exam, with sheets of its own; choose another --out", .0.display())]
    HoldsExam(PathBuf),
    /// The assignment in this file cannot be printed.
    #[error("{}: {}", .0.display(), .1)]
    Paper(PathBuf, PaperError),
    /// This is where a part of the exam would be.
    #[error("{} is in the way; choose another --out, or give --force", .0.display())]
    InTheWay(PathBuf),
    /// This record is missing, so there is nothing to extend.
    #[error("there is no {}; leave out --extend to make a new exam", .0.display())]
    NoRecord(PathBuf),
    /// This record is at fault on this line, for this reason.
    #[error("{}:{}: {}", .0.display(), .1, .2)]
    BadRecord(PathBuf, usize, String),
    /// The record cannot be put into TOML, for this reason.
    #[error("{0}")]
    Unrecordable(String),
    /// The exam has this many variants, and fewer are wanted.
    #[error("the exam has {0} variants already; give a larger --count")]
    Shrinks(usize),
    /// A student has this variant, and fewer are wanted.
    #[error("a student has variant {0} already; give a --count of at least that")]
    Unseats(usize),
    /// This variant's file was edited after its sheet was made.
    #[error(
        "{} is not the grammar that exam.toml gives, so its sheet would be wrong; undo the edit, \
         or use the cnfgrade that made the exam",
        .0.display()
    )]
    Edited(PathBuf),
    /// This file is no variant.
    #[error("{}: {}", .0.display(), .1)]
    Variant(PathBuf, Box<VariantError>),
    /// This file is no roster.
    #[error("{}: {}", .0.display(), .1)]
    Roster(PathBuf, RosterError),
    /// This roster is empty.
    #[error("{} has no students; list one student a row under the heading `student`", .0.display())]
    NoStudents(PathBuf),
    /// This file is not text.
    #[error("{}: {}", .0.display(), .1)]
    NotText(PathBuf, ReadError),
    /// A file cannot be opened.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The folder cannot be written.
    #[error(transparent)]
    Store(#[from] StoreError),
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Reads text, however it was saved, and names the file in any error.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(&read_input(path)?).map_err(|cause| Error::NotText(path.to_owned(), cause))
}
