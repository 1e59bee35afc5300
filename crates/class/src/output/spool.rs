//! Holds finished pieces of output until their turn comes, on disk once they are many.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

const MOST_IN_MEMORY: usize = 32 << 20;

/// Takes pieces from any thread in any order, and gives each back by its [`Slot`].
pub(super) struct Spool(Mutex<Store>);

/// The older pieces are in the file, and the newer in memory, so that threads seldom wait for
/// the disk.
struct Store {
    file: Option<File>,
    in_file: u64,
    newer: Vec<u8>,
    most_in_memory: usize,
}

/// Where a piece is. The default is the empty piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    start: u64,
    length: usize,
}

impl Spool {
    pub(super) fn new() -> Self {
        Self::holding(MOST_IN_MEMORY)
    }

    fn holding(most_in_memory: usize) -> Self {
        Self(Mutex::new(Store { file: None, in_file: 0, newer: Vec::new(), most_in_memory }))
    }

    pub(super) fn put(&self, piece: &str) -> io::Result<Slot> {
        let mut store = self.lock();
        if store.newer.len() + piece.len() > store.most_in_memory {
            store.spill()?;
        }
        let start = store.in_file + store.newer.len() as u64;
        store.newer.extend_from_slice(piece.as_bytes());
        Ok(Slot { start, length: piece.len() })
    }

    pub(super) fn get(&self, slot: Slot) -> io::Result<String> {
        let mut piece = vec![0; slot.length];
        let store = &mut *self.lock();
        if let Some(offset) = slot.start.checked_sub(store.in_file) {
            piece.copy_from_slice(&store.newer[offset as usize..][..slot.length]);
        } else if let Some(file) = &mut store.file {
            file.seek(SeekFrom::Start(slot.start))?;
            file.read_exact(&mut piece)?;
        }
        String::from_utf8(piece).map_err(io::Error::other)
    }

    fn lock(&self) -> MutexGuard<'_, Store> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store {
    fn spill(&mut self) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.seek(SeekFrom::Start(self.in_file))?;
        file.write_all(&self.newer)?;
        self.in_file += self.newer.len() as u64;
        self.newer.clear();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_come_back_from_disk_and_from_memory() {
        let spool = Spool::holding(8);
        let pieces = ["one", "two", "a piece past the limit", "", "ε", "last"];
        let slots = pieces.map(|piece| spool.put(piece).unwrap());
        assert_eq!(slots.map(|slot| spool.get(slot).unwrap()), pieces);
        assert_eq!(spool.get(Slot::default()).unwrap(), "");
    }
}
