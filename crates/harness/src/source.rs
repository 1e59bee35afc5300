//! Where a student's files are.

use std::fs;
use std::path::{Path, PathBuf};

use crate::HarnessError;

/// A student's files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// All that is in this folder.
    Folder(PathBuf),
    /// These files and folders, each under its own name.
    Entries(Vec<PathBuf>),
}

impl Source {
    /// A folder that the instructor named, which alone may be a link.
    pub fn folder(path: &Path) -> Result<Self, HarnessError> {
        existing_folder(path).map(Self::Folder)
    }
}

/// The folder's path, without links.
pub(crate) fn existing_folder(path: &Path) -> Result<PathBuf, HarnessError> {
    let whole = fs::read_dir(path).and_then(|_| fs::canonicalize(path));
    whole.map_err(|cause| HarnessError::NoFolder { path: path.to_owned(), cause })
}
