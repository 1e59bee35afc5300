//! The record of what a run wrote: a line for each file, as `sha256sum` prints it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::Path;

use sha2::{Digest as _, Sha256};

use crate::StoreError;

/// A record without this line is of format 1.
const HEADER: &str = "# format ";
const FORMAT: &str = "1";

/// Hashes by name in the folder.
pub(crate) type Record = BTreeMap<String, String>;

/// The hash of a file's contents, which may come in pieces.
#[derive(Clone, Debug, Default)]
pub struct Digest(Sha256);

impl Digest {
    /// The hash of these contents.
    pub fn of(contents: impl AsRef<[u8]>) -> Self {
        Self(Sha256::new_with_prefix(contents))
    }

    /// Takes the next piece.
    pub fn add(&mut self, piece: impl AsRef<[u8]>) {
        self.0.update(piece);
    }

    pub(crate) fn into_hex(self) -> String {
        format!("{:x}", self.0.finalize())
    }
}

/// Fails unless it is a plain file that can be read.
pub(crate) fn hash(path: &Path) -> io::Result<String> {
    if !path.symlink_metadata()?.is_file() {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    let mut digest = Digest::default();
    io::copy(&mut File::open(path)?, &mut digest.0)?;
    Ok(digest.into_hex())
}

/// The lines about `parts`. Whoever wrote the others, they must not lead us to other files.
pub(crate) fn read(path: &Path, parts: &[String]) -> Result<Option<Record>, StoreError> {
    let Ok(bytes) = fs::read(path) else {
        return Ok(None);
    };
    let text = String::from_utf8_lossy(&bytes);
    let format = text.lines().find_map(|line| line.strip_prefix(HEADER));
    if format.is_some_and(|format| format != FORMAT) {
        return Err(StoreError::LaterFormat(path.to_owned()));
    }
    let lines = text.lines().filter_map(|line| line.split_once("  "));
    let lines = lines.filter(|(_, name)| is_among(name, parts));
    Ok(Some(lines.map(|(hash, name)| (name.into(), hash.into())).collect()))
}

pub(crate) fn text(record: &Record) -> String {
    let lines = record.iter().map(|(name, hash)| format!("{hash}  {name}\n"));
    format!("{HEADER}{FORMAT}\n{}", lines.collect::<String>())
}

/// Whether it names one of the parts, or a file right inside one.
pub(crate) fn is_among(name: &str, parts: &[String]) -> bool {
    let is_plain = |file: &str| Path::new(file).file_name().is_some_and(|it| it == file);
    let part = name.split_once('/').filter(|(_, file)| is_plain(file)).map_or(name, |it| it.0);
    parts.iter().any(|own| own == part)
}
