//! One writer at a time. The system lets go of the lock when its process dies, however it dies.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

/// A locked file, which is there only while it is held.
#[derive(Debug)]
pub(crate) struct Lock {
    path: PathBuf,
    _held: Handle,
}

impl Lock {
    /// Fails with [`io::ErrorKind::WouldBlock`] if somebody has it.
    pub(crate) fn try_take(path: &Path) -> io::Result<Self> {
        Self::take(path, |file| match file.try_lock() {
            Err(busy @ TryLockError::WouldBlock) => Err(busy.into()),
            // Some network disks have no locks, and must still be usable.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
        })
    }

    pub(crate) fn wait_for(path: &Path) -> io::Result<Self> {
        Self::take(path, |file| file.lock().or(Ok(())))
    }

    fn take(path: &Path, lock: impl Fn(&File) -> io::Result<()>) -> io::Result<Self> {
        loop {
            let file = File::options().write(true).create(true).truncate(false).open(path)?;
            lock(&file)?;
            let held = Handle::from_file(file)?;
            // The last holder deletes the file, and a lock on a deleted file keeps nobody out.
            match Handle::from_path(path) {
                Ok(named) if named == held => {
                    return Ok(Self { path: path.to_owned(), _held: held });
                }
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}
