//! What `collect` records in the class's folder, for `grade` to find.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use serde::{Deserialize, Serialize};

/// The record of the repositories in one folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Collected {
    format: u32,
    /// By the name of the student's folder.
    pub folders: BTreeMap<String, Checkout>,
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
            Some(format) if format > 1 => Err(CollectedError::Newer(format)),
            _ => Ok(serde_json::from_value(record)?),
        }
    }
}

impl Default for Collected {
    fn default() -> Self {
        let folders = BTreeMap::new();
        Self { format: 1, folders }
    }
}
