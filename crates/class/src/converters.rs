//! A class's converters, for the bonus: whose files and commands are tested, and the file of
//! outcomes that [`Options::outcomes`](crate::Options::outcomes) takes.

mod outcomes;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use cnfgrade_harness::{ClassCommands, Commands, Source};
use cnfgrade_intake::{ClassError, Layout, list_class};
use cnfgrade_store::StoreError;
use unicode_normalization::UnicodeNormalization;

pub use outcomes::{OutcomesFile, outcomes};

/// Why a class's converters cannot be tested, or their outcomes kept.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertersError {
    /// The class is this file.
    #[error("{} is a file; unpack it, and name the folder", .0.display())]
    Packed(PathBuf),
    /// This folder cannot be listed.
    #[error("{}: {}", .0.display(), .1)]
    Listing(PathBuf, ClassError),
    /// This folder has no student.
    #[error("{} has no submissions; name a folder with one entry for each student", .0.display())]
    NoSubmissions(PathBuf),
    /// No submission has the first name, and one has the second.
    #[error("no submission is named {0:?}; use the name of its entry, such as {1:?}")]
    NoSuchStudent(String, String),
    /// The place for the outcomes is this folder.
    #[error("{} is a folder; name a file in it", .0.display())]
    OutIsFolder(PathBuf),
    /// The place for the outcomes cannot be a file.
    #[error("{} is no name for a file; give --out another", .0.display())]
    OutHasNoName(PathBuf),
    /// The place for the outcomes is taken by something else.
    #[error("{} is not a file of outcomes; move it, or give --out another name", .0.display())]
    OutIsTaken(PathBuf),
    /// The outcomes cannot be written.
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// One student's program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converter {
    /// The name that grading gives the submission.
    pub name: String,
    /// Its files.
    pub source: Source,
}

impl Converter {
    /// The students of a folder, in order.
    pub fn list(folder: &Path, not_students: &[PathBuf]) -> Result<Vec<Self>, ConvertersError> {
        if folder.is_file() {
            return Err(ConvertersError::Packed(folder.to_owned()));
        }
        let unlisted = |cause| ConvertersError::Listing(folder.to_owned(), cause);
        let layout = Layout { not_students, ..Layout::default() };
        let class = list_class(folder, layout).map_err(unlisted)?;
        if class.submissions.is_empty() {
            return Err(ConvertersError::NoSubmissions(folder.to_owned()));
        }
        let paths = paths_by_name(folder).map_err(|cause| unlisted(cause.into()))?;
        let is_folder = |path: &Path| path.symlink_metadata().is_ok_and(|it| it.is_dir());
        let students = class.submissions.into_iter().map(|submission| {
            let entries = submission.entries.iter();
            let entries: Vec<_> = entries.filter_map(|it| paths.get(it).cloned()).collect();
            let source = match entries.as_slice() {
                [only] if is_folder(only) => Source::Folder(only.clone()),
                _ => Source::Entries(entries),
            };
            Self { name: submission.label, source }
        });
        Ok(students.collect())
    }

    /// The one that a person means by this name.
    pub fn find<'a>(class: &'a [Self], name: &str) -> Result<&'a Self, ConvertersError> {
        let wanted = composed(name);
        class.iter().find(|student| student.name == wanted).ok_or_else(|| {
            let example = class.first().map(|student| student.name.clone());
            ConvertersError::NoSuchStudent(name.to_owned(), example.unwrap_or_default())
        })
    }

    /// Its own commands; `None` if there is nothing to run.
    pub fn commands<'a>(&self, commands: &'a ClassCommands) -> Option<&'a Commands> {
        let as_listed = commands.students().find(|name| composed(name) == self.name);
        commands.of(as_listed.unwrap_or(&self.name))
    }
}

fn paths_by_name(folder: &Path) -> io::Result<HashMap<String, PathBuf>> {
    let named =
        |entry: fs::DirEntry| (composed(&entry.file_name().to_string_lossy()), entry.path());
    fs::read_dir(fs::canonicalize(folder)?)?.map(|entry| entry.map(named)).collect()
}

/// The same letters, however their accents are stored.
fn composed(name: &str) -> String {
    name.nfc().collect()
}
