//! What `collect` records in the class's folder, for `grade` to find.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use serde::{Deserialize, Serialize};

use crate::{Delivery, PlatformId, Submission};

const FORMAT: u32 = 2;

/// The record of the repositories in one folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Collected {
    format: u32,
    /// By the name of the student's folder.
    pub folders: BTreeMap<String, Checkout>,
    /// What else is known of some of them. Format 1 has none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub notes: BTreeMap<String, CheckoutNotes>,
}

/// One student's repository.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Checkout {
    /// The student's name in the roster.
    pub student: String,
    /// The link in the roster, without any password.
    pub url: String,
    /// The commit that the folder holds.
    pub commit: Option<String>,
    /// When it was committed.
    pub committed: Option<String>,
    /// The folder or file that the link points to, inside the repository.
    pub path: Option<String>,
    /// Why the last attempt failed. The folder is then as the attempt before left it.
    pub error: Option<String>,
}

/// Where a student's work may be, other than in the commit, and where the link came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CheckoutNotes {
    /// The paths of the commit's submodules, which are not fetched.
    pub submodules: Vec<String>,
    /// The branches with work on this lab that the commit lacks.
    pub unmerged_branches: Vec<String>,
    /// Whether the platform's download has more of the student's than the link.
    pub has_files_beside_link: bool,
    download: Option<Downloaded>,
}

/// A submission in a platform's download, less its files.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Downloaded {
    name: String,
    id: Option<PlatformId>,
    is_late: bool,
    delivery: Delivery,
}

impl CheckoutNotes {
    /// The notes for a link that was found in this submission.
    pub fn for_link_in(submission: &Submission) -> Self {
        let download = Some(Downloaded {
            name: submission.name.clone(),
            id: submission.platform_id.clone(),
            is_late: submission.is_late,
            delivery: submission.delivery.clone(),
        });
        Self { download, ..Self::default() }
    }
}

/// A record that cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CollectedError {
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is not such a record.
    #[error("{0}; delete the file and run `collect` again")]
    Malformed(#[from] serde_json::Error),
    /// A later version wrote it.
    #[error("format {0} is newer than this cnfgrade knows; update cnfgrade")]
    Newer(u64),
}

impl Collected {
    /// The record's name. The dot keeps it from being taken for a student.
    pub const FILE_NAME: &str = ".collected.json";

    /// The record in this folder; an empty one if there is none.
    pub fn read(folder: &Path) -> Result<Self, CollectedError> {
        let path = folder.join(Self::FILE_NAME);
        if !path.is_file() {
            return Ok(Self::default());
        }
        let record: serde_json::Value = serde_json::from_slice(&fs::read(path)?)?;
        match record["format"].as_u64() {
            Some(format) if format > FORMAT.into() => Err(CollectedError::Newer(format)),
            _ => Ok(serde_json::from_value(record)?),
        }
    }

    /// Records one folder. The format is the oldest that holds all that is recorded.
    pub fn insert(&mut self, folder: &str, checkout: Checkout, notes: CheckoutNotes) {
        self.folders.insert(folder.to_owned(), checkout);
        if notes == CheckoutNotes::default() {
            self.notes.remove(folder);
        } else {
            self.notes.insert(folder.to_owned(), notes);
        }
        self.format = if self.notes.is_empty() { 1 } else { FORMAT };
    }

    /// Gives the folders that came from a platform's download the names and ids that they had there.
    ///
    /// A student of the download who got no folder gets an empty submission.
    pub fn restore_names(&self, submissions: &mut Vec<Submission>) {
        let downloads =
            self.notes.iter().filter_map(|(it, notes)| Some((it, notes.download.as_ref()?)));
        let mut downloads: BTreeMap<_, _> = downloads.collect();
        let restore = |submission: &mut Submission, download: &Downloaded| {
            let Downloaded { name, id, is_late, delivery } = download.clone();
            (submission.name, submission.platform_id) = (name, id);
            (submission.is_late, submission.delivery) = (is_late, delivery);
        };
        for submission in submissions.iter_mut() {
            if let Some(download) = downloads.remove(&submission.label) {
                restore(submission, download);
            }
        }
        for (folder, download) in downloads {
            if self.folders.get(folder).is_some_and(|checkout| checkout.error.is_some()) {
                let mut submission = Submission::new(folder, None);
                restore(&mut submission, download);
                submissions.push(submission);
            }
        }
    }
}

impl Default for Collected {
    fn default() -> Self {
        Self { format: 1, folders: BTreeMap::new(), notes: BTreeMap::new() }
    }
}
