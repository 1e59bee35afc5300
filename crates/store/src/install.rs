//! Moves finished drafts into their places.
//!
//! The plan, which is the next record, is saved before the first move, and every step can be done
//! twice. So a run that is killed has either changed nothing, or left a plan for the next to finish.

use std::fmt;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::StoreError;
use crate::error::writing;
use crate::paths::{exists, free_kept_name, hidden_beside};
use crate::record::{Record, hash};

/// What a person should be told about a file of theirs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// A file was replaced, and what was there has a new name.
    Kept {
        /// The file that was replaced.
        path: PathBuf,
        /// Its earlier version.
        copy: PathBuf,
    },
    /// This file is out of date, and stays because it was edited.
    Left(PathBuf),
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Kept { path, copy } => write!(
                f,
                "{} was not as the last run left it; that version is kept as {}",
                path.display(),
                copy.display()
            ),
            Self::Left(path) => write!(
                f,
                "{} is no part of this run, and stays because it was edited",
                path.display()
            ),
        }
    }
}

/// One command's files in a folder.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub(crate) root: PathBuf,
    pub(crate) record: String,
    pub(crate) parts: Vec<String>,
}

impl Site {
    pub(crate) fn record_path(&self) -> PathBuf {
        self.root.join(&self.record)
    }

    pub(crate) fn lock_path(&self) -> PathBuf {
        self.root.join(format!("{}.lock", self.record))
    }

    /// The hidden folder with the drafts and the plan.
    pub(crate) fn workshop(&self) -> PathBuf {
        self.root.join(format!("{}.new", self.record))
    }

    pub(crate) fn plan_path(&self) -> PathBuf {
        self.workshop().join("plan")
    }

    pub(crate) fn draft(&self, name: &str) -> PathBuf {
        self.workshop().join("drafts").join(name)
    }

    /// Carries out the saved plan, and makes it the record.
    pub(crate) fn install(&self, old: &Record, plan: &Record) -> Result<Vec<Notice>, StoreError> {
        let mut notices = Vec::new();
        // These go first: where case does not count, a new name may be the same file as an old one.
        for (name, recorded) in old.iter().filter(|(name, _)| !plan.contains_key(*name)) {
            let path = self.root.join(name);
            if hash(&path).is_ok_and(|found| found == *recorded) {
                fs::remove_file(&path).map_err(writing(&path))?;
            } else if exists(&path) {
                notices.push(Notice::Left(path));
            }
        }
        for (name, new) in plan {
            let (draft, path) = (self.draft(name), self.root.join(name));
            if exists(&draft) {
                let is_ours = |found: &String| found == new || old.get(name) == Some(found);
                let copy = move_in(&draft, &path, is_ours).map_err(writing(&path))?;
                notices.extend(copy.map(|copy| Notice::Kept { path, copy }));
            }
        }
        let record = self.record_path();
        fs::rename(self.plan_path(), &record).map_err(writing(&record))?;
        Ok(notices)
    }
}

/// Gives the new name of what was there, unless its hash was ours.
fn move_in(
    draft: &Path,
    path: &Path,
    is_ours: impl Fn(&String) -> bool,
) -> io::Result<Option<PathBuf>> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    if let Some(old) = fs::metadata(path).ok().filter(fs::Metadata::is_file) {
        // Some disks have no permissions to set.
        fs::set_permissions(draft, old.permissions()).ok();
    }
    // The hash is taken now, so an edit during the run counts like any other.
    let is_foreign = exists(path) && !hash(path).is_ok_and(|found| is_ours(&found));
    let copy = is_foreign.then(|| free_kept_name(path));
    if let Some(copy) = &copy {
        fs::rename(path, copy)?;
    }
    match fs::rename(draft, path) {
        // The file's folder is a link to another disk.
        Err(error) if error.kind() == ErrorKind::CrossesDevices => {
            let near = hidden_beside(path, ".new");
            fs::copy(draft, &near)?;
            fs::rename(&near, path)?;
            fs::remove_file(draft)?;
        }
        moved => moved?,
    }
    Ok(copy)
}
