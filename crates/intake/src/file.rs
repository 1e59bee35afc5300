//! A file or folder, on disk or in a zip, that has been listed and not yet read.

use std::fs;
use std::path::PathBuf;

use crate::Obstacle;
use crate::archive::Archive;
use crate::bounded::{first_bytes, read_at_most};

#[derive(Clone, Debug)]
pub(crate) struct File {
    /// With `/` between its parts.
    pub(crate) path: String,
    pub(crate) place: Place,
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    Disk(PathBuf),
    Folder(PathBuf),
    Zipped(Archive, usize),
    Blocked(Obstacle),
}

impl Place {
    /// The place of a folder's entry, whose type was found without following links.
    pub(crate) fn on_disk(path: PathBuf, file_type: fs::FileType) -> Self {
        if file_type.is_symlink() {
            Self::Blocked(Obstacle::Link)
        } else if file_type.is_dir() {
            Self::Folder(path)
        } else if file_type.is_file() {
            Self::Disk(path)
        } else {
            Self::Blocked(Obstacle::NotAFile)
        }
    }

    /// The zip's entry with exactly this name.
    pub(crate) fn in_zip(archive: &Archive, name: &str) -> Option<Self> {
        Some(Self::Zipped(archive.clone(), archive.index_of(name)?))
    }

    /// Enough to tell a format by, or nothing if it cannot be read.
    pub(crate) fn first_bytes(&self) -> Vec<u8> {
        match self {
            Self::Disk(path) => fs::File::open(path).map(first_bytes).unwrap_or_default(),
            Self::Zipped(archive, index) => archive.first_bytes(*index),
            Self::Folder(_) | Self::Blocked(_) => Vec::new(),
        }
    }

    /// The bytes, if there are no more than `limit`.
    pub(crate) fn read(&self, limit: u64) -> Result<Vec<u8>, Obstacle> {
        crate::ration::read(limit, |limit| self.read_within(limit))
    }

    fn read_within(&self, limit: u64) -> Result<Vec<u8>, Obstacle> {
        match self {
            Self::Disk(path) => {
                let file = fs::File::open(path)?;
                let size = file.metadata()?.len();
                read_at_most(file, size, limit)?.ok_or(Obstacle::TooLarge(limit))
            }
            Self::Zipped(archive, index) => archive.read(*index, limit),
            Self::Folder(_) => Err(Obstacle::NotAFile),
            Self::Blocked(obstacle) => Err(obstacle.clone()),
        }
    }
}
