//! A file or folder, on disk or in a zip, that has been listed and not yet read.

use std::fs;
use std::io::{self, Read};
use std::path::PathBuf;

use crate::Obstacle;
use crate::archive::Archive;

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

pub(crate) fn first_bytes(reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.take(16).read_to_end(&mut bytes).map_or(Vec::new(), |_| bytes)
}

/// `None` if there is more than `limit`. The declared size is believed only when it is too large.
pub(crate) fn read_at_most(
    reader: impl Read,
    declared: u64,
    limit: u64,
) -> io::Result<Option<Vec<u8>>> {
    if declared > limit {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(declared as usize + 1);
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}
