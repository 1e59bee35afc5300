//! Changes one file in place, whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use crate::StoreError;
use crate::error::writing;
use crate::lock::Lock;
use crate::paths::{free_kept_name, hidden_beside, resolved};

/// A person does not save this often while one change is worked out.
const ATTEMPTS: usize = 20;

/// Reads a file, and writes what `change` makes of it. Says whether it wrote.
///
/// `change` gets no bytes if there is no file, and gives `None` to leave the file alone. It is
/// called again if somebody saves the file meanwhile. Other callers of this function wait their
/// turn. A link stays a link, permissions stay, and a read-only file is refused.
pub fn update<E: From<StoreError>>(
    path: &Path,
    mut change: impl FnMut(&[u8]) -> Result<Option<Vec<u8>>, E>,
) -> Result<bool, E> {
    let failed = writing(path);
    let editor = Editor::new(path).map_err(&failed)?;
    for _ in 0..ATTEMPTS {
        let before = Version::read(&editor.path).map_err(&failed)?;
        let Some(after) = change(&before.bytes)? else {
            return Ok(false);
        };
        if fs::metadata(path).is_ok_and(|it| it.permissions().readonly()) {
            return Err(StoreError::ReadOnly(path.to_owned()).into());
        }
        if editor.exchange(before, &after).map_err(&failed)? {
            return Ok(true);
        }
    }
    Err(StoreError::KeepsChanging(path.to_owned()).into())
}

/// Writes a file that no person edits, whole or not at all.
pub fn replace(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), StoreError> {
    update(path, |_| Ok(Some(contents.as_ref().to_owned()))).map(drop)
}

struct Editor {
    path: PathBuf,
    /// Always the same name, so what a killed run left is used up by the next.
    draft: PathBuf,
    _lock: Lock,
}

/// A file's contents, and the file that they came from, whatever its name comes to mean.
struct Version {
    bytes: Vec<u8>,
    file: Option<File>,
}

impl Editor {
    fn new(path: &Path) -> io::Result<Self> {
        let path = resolved(path)?;
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        let lock = Lock::wait_for(&hidden_beside(&path, ".lock"))?;
        Ok(Self { draft: hidden_beside(&path, ".new"), path, _lock: lock })
    }

    /// Whether the file now has `after`. If not, it has what somebody else saved.
    fn exchange(&self, mut before: Version, after: &[u8]) -> io::Result<bool> {
        if !self.put_if_still(&before.bytes, after)? {
            return Ok(false);
        }
        // Editors take no lock. One may have written to the old file between the look and the move.
        let late = before.read_again()?;
        if late != before.bytes && !self.put_if_still(after, &late)? {
            let copy = free_kept_name(&self.path);
            fs::write(&copy, &late)?;
            let copy = copy.display();
            return Err(io::Error::other(format!("it was saved twice at once, once as {copy}")));
        }
        Ok(late == before.bytes)
    }

    fn put_if_still(&self, expected: &[u8], contents: &[u8]) -> io::Result<bool> {
        fs::remove_file(&self.draft).ok();
        let mut draft = File::create_new(&self.draft)?;
        if let Ok(old) = fs::metadata(&self.path) {
            // Some disks have no permissions to set.
            draft.set_permissions(old.permissions()).ok();
        }
        draft.write_all(contents)?;
        // No run can make a person's file again, so it must outlast a power cut too.
        draft.sync_all()?;
        drop(draft);
        let is_unchanged = Version::read(&self.path)?.bytes == expected;
        if is_unchanged {
            fs::rename(&self.draft, &self.path)?;
        }
        Ok(is_unchanged)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        fs::remove_file(&self.draft).ok();
    }
}

impl Version {
    fn read(path: &Path) -> io::Result<Self> {
        let file = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            file => Some(file?),
        };
        let mut version = Self { bytes: Vec::new(), file };
        version.bytes = version.read_again()?;
        Ok(version)
    }

    fn read_again(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if let Some(file) = &mut self.file {
            file.rewind()?;
            file.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    }
}
