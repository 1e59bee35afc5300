//! Checks a place for output before any work is done.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::writing;
use crate::install::Site;
use crate::paths::resolved;
use crate::{Folder, StoreError};

/// What a command means to write, and what it must leave alone.
#[derive(Clone, Debug)]
#[must_use]
pub struct Claim {
    site: Site,
    /// What the user named.
    out: PathBuf,
    inputs: Vec<PathBuf>,
    submissions: Option<(PathBuf, Room)>,
}

/// Where among the submissions output may lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Room {
    Nowhere,
    BesideStudents,
}

impl Claim {
    /// `parts` are the files and folders in `root` that the command may write. `record` names the
    /// hidden file that lists what it wrote; each command has its own, so they can share a folder.
    pub fn new(root: &Path, record: &str, parts: &[&str]) -> Self {
        let parts = parts.iter().map(|&part| part.to_owned()).collect();
        let site = Site { root: root.to_owned(), record: record.to_owned(), parts };
        Self { site, out: root.to_owned(), inputs: Vec::new(), submissions: None }
    }

    /// Claims one file. Its name in the [`Folder`] is `name`.
    pub fn file(folder: &Path, name: &str) -> Self {
        Self { out: folder.join(name), ..Self::new(folder, &format!(".{name}.cnfgrade"), &[name]) }
    }

    /// Files and folders that the command reads.
    pub fn sparing(mut self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.inputs.extend(inputs.into_iter().map(|input| input.as_ref().to_owned()));
        self
    }

    /// One student's file or folder, inside which nothing may be written.
    pub fn outside_submission(self, path: &Path) -> Self {
        Self { submissions: Some((path.to_owned(), Room::Nowhere)), ..self }.sparing([path])
    }

    /// A class, in which the output may only be an entry of its own beside the students'.
    pub fn outside_class(self, path: &Path) -> Self {
        Self { submissions: Some((path.to_owned(), Room::BesideStudents)), ..self }.sparing([path])
    }

    /// Checks the claim, locks the folder, and finishes or clears what a killed run left.
    pub fn open(self) -> Result<Folder, StoreError> {
        let root = &self.site.root;
        if root.exists() && !root.is_dir() {
            return Err(StoreError::NotAFolder(root.clone()));
        }
        let resolve = |path: &Path| resolved(path).map_err(writing(&self.out));
        let parts = self.site.parts.iter().map(|part| resolve(&root.join(part)));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        if let Some((path, room)) = &self.submissions {
            let (out, submissions) = (resolve(&self.out)?, resolve(path)?);
            let is_beside = *room == Room::BesideStudents
                && out.parent() == Some(&submissions)
                && self.is_nobodys(&out);
            let intrudes = |place: &PathBuf| {
                place.starts_with(&submissions) && !(is_beside && place.starts_with(&out))
            };
            if parts.iter().chain([&out]).any(intrudes) {
                let submissions = path.clone();
                return Err(StoreError::AmongSubmissions { out: self.out, submissions });
            }
        }
        for input in &self.inputs {
            let whole = resolve(input)?;
            if parts.iter().any(|part| whole.starts_with(part)) {
                return Err(StoreError::ReplacesInput(input.clone()));
            }
        }
        Folder::open(self.site, &self.out)
    }

    /// Whether a folder is empty or has been written to by this command.
    fn is_nobodys(&self, out: &Path) -> bool {
        let Ok(entries) = fs::read_dir(out) else {
            return true;
        };
        let names: Vec<_> = entries.flatten().map(|entry| entry.file_name()).collect();
        names.is_empty()
            || names.iter().any(|it| it.to_string_lossy().starts_with(&self.site.record))
    }
}
