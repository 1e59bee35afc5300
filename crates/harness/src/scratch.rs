//! The folder in which a program may write.
//!
//! A student's files can be many and a program seldom touches them, so a copy is not made anew
//! for each case. It is compared with what it was, and only what differs is put back.

mod files;
mod sweep;

use std::collections::HashMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Once;

use walkdir::WalkDir;

use files::Stamp;
pub(crate) use files::while_no_program_is_open;

use crate::Source;

/// The most that is copied of a student's files.
const MOST_BYTES: u64 = 4 << 30;

pub(crate) struct Scratch {
    root: PathBuf,
    /// Each file and folder as it was made.
    stamps: HashMap<PathBuf, Stamp>,
    _held: Option<fs::File>,
}

impl Scratch {
    /// One with nothing of the student's in it yet.
    pub(crate) fn new() -> io::Result<Self> {
        static SWEPT: Once = Once::new();
        SWEPT.call_once(|| sweep::clear_abandoned(&std::env::temp_dir()));
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let root = builder.prefix(sweep::PREFIX).tempdir()?.keep();
        let scratch = Self { _held: sweep::hold(&root), root, stamps: HashMap::new() };
        for folder in [scratch.work(), scratch.home(), scratch.temp()] {
            fs::create_dir(folder)?;
        }
        Ok(scratch)
    }

    /// Where the student's files are.
    pub(crate) fn work(&self) -> PathBuf {
        self.root.join("work")
    }

    pub(crate) fn home(&self) -> PathBuf {
        self.root.join("home")
    }

    pub(crate) fn temp(&self) -> PathBuf {
        self.root.join("tmp")
    }

    /// Copies the student's files in, less their git history. Links are copied as links.
    pub(crate) fn fill(&self, source: &Source) -> io::Result<()> {
        let (tops, depth) = match source {
            Source::Folder(folder) => (std::slice::from_ref(folder), 1),
            Source::Entries(entries) => (entries.as_slice(), 0),
        };
        // The student's folder may be the one that holds the scratch copies.
        let own = fs::canonicalize(&self.root)?;
        let mut bytes = 0;
        for top in tops {
            let base = top.ancestors().nth(1 - depth).unwrap_or(top);
            let walk = WalkDir::new(top).min_depth(depth).follow_root_links(false);
            let is_wanted = |it: &walkdir::DirEntry| it.file_name() != ".git" && it.path() != own;
            for entry in walk.into_iter().filter_entry(is_wanted) {
                let entry = entry?;
                let metadata = fs::symlink_metadata(entry.path())?;
                bytes += metadata.len().max(files::LEAST_SIZE);
                if bytes > MOST_BYTES {
                    let cause = format!("they are more than {} GiB", MOST_BYTES >> 30);
                    return Err(io::Error::other(cause));
                }
                let inside = entry.path().strip_prefix(base).map_err(io::Error::other)?;
                files::copy(entry.path(), &self.work().join(inside), &metadata)?;
            }
        }
        Ok(())
    }

    /// The bytes in it, counted only until they pass `most`. Hiding a folder counts as passing.
    pub(crate) fn size(&self, most: u64) -> u64 {
        use io::ErrorKind::{NotADirectory, NotFound};
        let mut bytes = 0_u64;
        for entry in WalkDir::new(&self.root) {
            let metadata = match entry {
                Ok(entry) => fs::symlink_metadata(entry.path()).map_err(|it| Some(it.kind())),
                Err(error) => Err(error.io_error().map(io::Error::kind)),
            };
            bytes = bytes.saturating_add(match metadata {
                Ok(metadata) => files::size_on_disk(&metadata),
                // The program is running, and has just removed it.
                Err(Some(NotFound | NotADirectory)) => 0,
                Err(_) => u64::MAX,
            });
            if bytes > most {
                break;
            }
        }
        bytes
    }

    /// Makes it a copy of the original again. Nothing may be running in it.
    pub(crate) fn renew(&mut self, original: &Original) -> io::Result<()> {
        let mut kept = HashMap::with_capacity(self.stamps.len());
        let mut folders = vec![PathBuf::new()];
        while let Some(folder) = folders.pop() {
            let entries: Vec<_> = fs::read_dir(self.root.join(&folder))?.collect();
            for entry in entries {
                let entry = entry?;
                let (path, metadata) = (folder.join(entry.file_name()), entry.metadata()?);
                let stamp = Stamp::of(&metadata);
                if self.stamps.get(&path) != Some(&stamp) {
                    files::remove(&entry.path(), &self.root)?;
                    continue;
                }
                if metadata.is_dir() {
                    folders.push(path.clone());
                }
                kept.insert(path, stamp);
            }
        }
        for (path, metadata) in &original.entries {
            if !kept.contains_key(path) {
                let copy = self.root.join(path);
                files::copy(&original.scratch.root.join(path), &copy, metadata)?;
                kept.insert(path.clone(), Stamp::of(&fs::symlink_metadata(copy)?));
            }
        }
        self.stamps = kept;
        Ok(())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // What cannot be removed is left to the system's own cleaning of its temporary folder.
        files::empty(&self.root).ok();
        fs::remove_dir(&self.root).ok();
    }
}

/// The student's files as they were built, which every case starts from.
pub(crate) struct Original {
    scratch: Scratch,
    /// Each folder comes before what is in it.
    entries: Vec<(PathBuf, fs::Metadata)>,
    pub(crate) size: u64,
}

impl Original {
    pub(crate) fn new(scratch: Scratch) -> io::Result<Self> {
        files::empty(&scratch.temp())?;
        let root: &Path = &scratch.root;
        let mut entries = Vec::new();
        for entry in WalkDir::new(root).min_depth(1) {
            let entry = entry?;
            let metadata = fs::symlink_metadata(entry.path())?;
            if metadata.is_file() {
                // A file that the build made unreadable is the student's fault, so find it now.
                fs::File::open(entry.path())?;
            } else if !metadata.is_dir() && !metadata.is_symlink() {
                continue;
            }
            let inside = entry.path().strip_prefix(root).map_err(io::Error::other)?;
            entries.push((inside.to_owned(), metadata));
        }
        // A copy has no holes and no hard links, so it can be far larger than what the build made.
        let lengths = entries.iter().map(|(_, it)| it.len().next_multiple_of(files::LEAST_SIZE));
        let size =
            lengths.fold(0, |sum: u64, length| sum.saturating_add(length.max(files::LEAST_SIZE)));
        if size > 2 * MOST_BYTES {
            let cause = format!("once built they are more than {} GiB", MOST_BYTES >> 29);
            return Err(io::Error::other(cause));
        }
        Ok(Self { scratch, entries, size })
    }
}
