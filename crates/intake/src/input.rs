//! A file that the instructor names, such as a roster or a policy.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::limits::MEGABYTE;

const MOST_BYTES: u64 = 64 * MEGABYTE;

/// A named file that cannot be read. Each case has the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// It is a folder.
    #[error("{0} is a folder; name a file in it")]
    Folder(String),
    /// The system refused.
    #[error("cannot read {0}: {1}")]
    Io(String, io::Error),
    /// It is too large to be what was meant.
    #[error("{} is larger than the limit of {} MiB; check that it is the right file", .0, MOST_BYTES / MEGABYTE)]
    TooLarge(String),
}

/// The bytes of a file. `-` is standard input.
pub fn read_input(path: &Path) -> Result<Vec<u8>, InputError> {
    let is_piped = path == Path::new("-");
    let name = || if is_piped { "standard input".into() } else { path.display().to_string() };
    if path.is_dir() {
        return Err(InputError::Folder(name()));
    }
    let mut bytes = Vec::new();
    let mut read = |from: &mut dyn Read| from.take(MOST_BYTES + 1).read_to_end(&mut bytes);
    let size = if is_piped {
        read(&mut io::stdin().lock())
    } else {
        File::open(path).and_then(|mut file| read(&mut file))
    };
    match size {
        Ok(size) if size as u64 > MOST_BYTES => Err(InputError::TooLarge(name())),
        Ok(_) => Ok(bytes),
        Err(error) => Err(InputError::Io(name(), error)),
    }
}
