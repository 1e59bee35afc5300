//! Clears the scratch folders of runs that were killed.
//!
//! A run locks each of its folders before it puts anything there, and the system lets go of the
//! lock when the run dies. So a folder with something in it and no lock is nobody's.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::files;

pub(super) const PREFIX: &str = "cnfgrade-scratch-";

/// Marks a new folder as in use. Where that cannot be done, none is ever swept.
pub(super) fn hold(folder: &Path) -> Option<File> {
    File::open(folder).ok().filter(|handle| handle.lock().is_ok())
}

pub(super) fn clear_abandoned(temporary: &Path) {
    for entry in fs::read_dir(temporary).into_iter().flatten().flatten() {
        let is_scratch = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_scratch && entry.metadata().is_ok_and(|it| it.is_dir() && is_own(&it)) {
            // What cannot be removed is left to the system's own cleaning.
            clear_unless_held(&entry.path()).ok();
        }
    }
}

fn clear_unless_held(folder: &Path) -> io::Result<()> {
    let handle = File::open(folder)?;
    handle.try_lock()?;
    if fs::read_dir(folder)?.next().is_some() {
        files::empty(folder)?;
        fs::remove_dir(folder)?;
    }
    Ok(())
}

#[cfg(unix)]
fn is_own(metadata: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::uid(metadata) == rustix::process::geteuid().as_raw()
}

#[cfg(not(unix))]
fn is_own(_metadata: &fs::Metadata) -> bool {
    false
}
