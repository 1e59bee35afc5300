//! Copying and removing files that a stranger made. No link is followed.

use std::fs::{self, File, Metadata};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;
use std::sync::{PoisonError, RwLock};
use std::time::SystemTime;

/// What any file or folder counts as, so that a limit on bytes also limits their number.
pub(super) const LEAST_SIZE: u64 = 4096;

/// A process that starts while a file is open for writing holds it open for a moment, and in that
/// moment Linux refuses to run the file.
static WRITING: RwLock<()> = RwLock::new(());

pub(crate) fn while_no_program_is_open<T>(start: impl FnOnce() -> T) -> T {
    let _alone = WRITING.write().unwrap_or_else(PoisonError::into_inner);
    start()
}

/// What changes when a file does. A folder's stays the same whatever happens in it.
#[derive(PartialEq, Eq)]
pub(super) struct Stamp {
    kind: fs::FileType,
    permissions: fs::Permissions,
    contents: Option<(u64, Option<SystemTime>)>,
    /// The time of the last change of any kind, which a program cannot set back.
    #[cfg(unix)]
    changed: Option<(i64, i64)>,
}

impl Stamp {
    pub(super) fn of(metadata: &Metadata) -> Self {
        let file = Some(metadata).filter(|it| !it.is_dir());
        Self {
            kind: metadata.file_type(),
            permissions: metadata.permissions(),
            contents: file.map(|it| (it.len(), it.modified().ok())),
            #[cfg(unix)]
            changed: file.map(|it| (it.ctime(), it.ctime_nsec())),
        }
    }
}

pub(super) fn size_on_disk(metadata: &Metadata) -> u64 {
    #[cfg(unix)]
    let bytes = metadata.blocks() * 512;
    #[cfg(not(unix))]
    let bytes = metadata.len();
    bytes.max(LEAST_SIZE)
}

/// Copies a file, a link or a folder without its contents. Pipes and devices are left out.
pub(super) fn copy(from: &Path, to: &Path, metadata: &Metadata) -> io::Result<()> {
    if metadata.is_dir() {
        return fs::create_dir(to);
    }
    #[cfg(unix)]
    if metadata.is_symlink() {
        return std::os::unix::fs::symlink(fs::read_link(from)?, to);
    }
    if metadata.is_file() {
        let _writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
        let mut file = File::create_new(to)?;
        io::copy(&mut File::open(from)?, &mut file)?;
        #[cfg(unix)]
        file.set_permissions(PermissionsExt::from_mode(metadata.mode() & 0o755 | 0o600))?;
        // `make` and its kin would otherwise build again in every case.
        file.set_modified(metadata.modified()?)?;
    }
    Ok(())
}

/// Removes all that is in a folder.
pub(super) fn empty(folder: &Path) -> io::Result<()> {
    unlock(folder)?;
    let entries: Vec<_> = fs::read_dir(folder)?.collect();
    for entry in entries {
        remove(&entry?.path(), folder)?;
    }
    Ok(())
}

/// Removes a file or a folder, however deep or locked.
///
/// Each inner folder is first moved up into `near`, so that no path grows too long to name.
pub(super) fn remove(path: &Path, near: &Path) -> io::Result<()> {
    if !fs::symlink_metadata(path)?.is_dir() {
        return fs::remove_file(path);
    }
    unlock(path)?;
    let bin = tempfile::tempdir_in(near)?;
    let mut moved = 0_u64;
    let mut folders = vec![path.to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder)? {
            let entry = entry?;
            if entry.file_type()?.is_dir() {
                moved += 1;
                let place = bin.path().join(moved.to_string());
                unlock(&entry.path())?;
                fs::rename(entry.path(), &place)?;
                folders.push(place);
            } else {
                fs::remove_file(entry.path())?;
            }
        }
        fs::remove_dir(folder)?;
    }
    Ok(())
}

#[cfg(unix)]
fn unlock(folder: &Path) -> io::Result<()> {
    fs::set_permissions(folder, PermissionsExt::from_mode(0o700))
}

#[cfg(not(unix))]
fn unlock(_folder: &Path) -> io::Result<()> {
    Ok(())
}
