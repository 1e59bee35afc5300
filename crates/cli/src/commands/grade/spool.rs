//! Holds finished pieces of output until their turn comes, on disk once they are many.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::SpooledTempFile;

const MOST_IN_MEMORY: usize = 32 << 20;

pub(super) struct Spool(Mutex<SpooledTempFile>);

/// Where a piece is. The default is the empty piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    start: u64,
    length: usize,
}

impl Spool {
    pub(super) fn new() -> Self {
        Self(Mutex::new(SpooledTempFile::new(MOST_IN_MEMORY)))
    }

    pub(super) fn put(&self, piece: &str) -> io::Result<Slot> {
        let mut file = self.lock();
        let start = file.seek(SeekFrom::End(0))?;
        file.write_all(piece.as_bytes())?;
        let length = piece.len();
        Ok(Slot { start, length })
    }

    pub(super) fn get(&self, slot: Slot) -> io::Result<String> {
        let mut piece = vec![0; slot.length];
        let mut file = self.lock();
        file.seek(SeekFrom::Start(slot.start))?;
        file.read_exact(&mut piece)?;
        String::from_utf8(piece).map_err(io::Error::other)
    }

    fn lock(&self) -> MutexGuard<'_, SpooledTempFile> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
