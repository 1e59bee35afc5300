//! Zips, read in place. No entry is ever written to disk.

use std::fmt;
use std::fs;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use unicode_normalization::UnicodeNormalization;
use zip::{CompressionMethod, ZipArchive};

use crate::Obstacle;
use crate::bounded::{first_bytes, read_at_most};
use crate::limits::SUBMISSION_FILES;

mod code_page;

trait Bytes: Read + Seek + Send {}
impl<T: Read + Seek + Send> Bytes for T {}

/// An open zip, which the threads that grade its students share.
#[derive(Clone)]
pub(crate) struct Archive(Arc<Mutex<ZipArchive<Box<dyn Bytes>>>>);

impl Archive {
    pub(crate) fn open(path: &Path, most_files: usize) -> Result<Self, Obstacle> {
        Self::new(Box::new(BufReader::new(fs::File::open(path)?)), most_files)
    }

    pub(crate) fn in_memory(bytes: Vec<u8>) -> Result<Self, Obstacle> {
        Self::new(Box::new(Cursor::new(bytes)), SUBMISSION_FILES)
    }

    fn new(mut bytes: Box<dyn Bytes>, most_files: usize) -> Result<Self, Obstacle> {
        if declared_entries(&mut bytes)? > most_files as u64 {
            return Err(Obstacle::TooManyFiles(most_files));
        }
        let zip = ZipArchive::new(bytes).map_err(broken)?;
        Ok(Self(Arc::new(Mutex::new(zip))))
    }

    /// Calls `visit` with each entry's name, and its index or the reason why it cannot be read.
    pub(crate) fn for_each_entry(&self, mut visit: impl FnMut(&str, Result<usize, Obstacle>)) {
        let zip = self.lock();
        let entries = (0..zip.len()).filter_map(|index| zip.by_index_data(index).ok());
        let is_cp866 = code_page::is_cp866(entries.map(|entry| entry.name_raw().to_vec()));
        for index in 0..zip.len() {
            let Ok(entry) = zip.by_index_data(index) else {
                continue;
            };
            // macOS writes UTF-8 without saying so, and with its accents apart.
            let name = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.into(),
                Err(_) if is_cp866 => code_page::cp866(entry.name_raw()),
                Err(_) => entry.name().unwrap_or_default(),
            };
            let name: String = name.replace('\\', "/").nfc().collect();
            let index = if entry.is_symlink() {
                Err(Obstacle::Link)
            } else if entry.encrypted() {
                Err(Obstacle::Locked)
            } else {
                Ok(index)
            };
            visit(&name, index);
        }
    }

    pub(crate) fn read(&self, index: usize, limit: u64) -> Result<Vec<u8>, Obstacle> {
        let mut zip = self.lock();
        let entry = zip.by_index(index).map_err(broken)?;
        let size = entry.size();
        let bytes = read_at_most(entry, size, limit).map_err(broken)?;
        bytes.ok_or(Obstacle::Swells(limit))
    }

    pub(crate) fn first_bytes(&self, index: usize) -> Vec<u8> {
        self.lock().by_index(index).map(first_bytes).unwrap_or_default()
    }

    pub(crate) fn is_deflate64(&self, index: usize) -> bool {
        let zip = self.lock();
        zip.by_index_data(index).is_ok_and(|it| it.compression() == CompressionMethod::DEFLATE64)
    }

    /// A path that was made from this entry's name, as it reads in code page 437.
    pub(crate) fn in_cp437(&self, index: usize, path: String) -> String {
        let zip = self.lock();
        match zip.by_index_data(index) {
            Ok(entry) if str::from_utf8(entry.name_raw()).is_err() => {
                code_page::respelled(&path, entry.name_raw(), &entry.name().unwrap_or_default())
            }
            _ => path,
        }
    }

    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.lock().index_for_name(name)
    }

    fn lock(&self) -> MutexGuard<'_, ZipArchive<Box<dyn Bytes>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Archive")
    }
}

fn broken(cause: impl ToString) -> Obstacle {
    Obstacle::broken("zip", cause)
}

/// The count in a zip64 end record; without one, a zip has at most 65,535 entries.
///
/// The zip library sets memory aside for every entry before it can be asked how many there are.
fn declared_entries(bytes: &mut impl Bytes) -> io::Result<u64> {
    const LONGEST_ENDING: u64 = (1 << 16) + 256;
    let length = bytes.seek(SeekFrom::End(0))?;
    bytes.seek(SeekFrom::Start(length.saturating_sub(LONGEST_ENDING)))?;
    let mut ending = Vec::new();
    bytes.take(LONGEST_ENDING).read_to_end(&mut ending)?;
    let records = ending.windows(40).filter(|w| w.starts_with(b"PK\x06\x06"));
    let counts = records.filter_map(|record| record.last_chunk().copied());
    Ok(counts.map(u64::from_le_bytes).max().unwrap_or(0))
}
