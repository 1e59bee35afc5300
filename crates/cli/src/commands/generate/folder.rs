//! The exam's folder. An exam is made beside its place, and moved in only when it is whole.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use super::{ROSTER, record};

const FOLDERS: [&str; 3] = ["variants", "sheets", "keys"];
pub(super) const BANK: &str = "moodle.xml";

/// Refuses a folder that has parts of an exam, unless they may be replaced.
pub(super) fn check_free(out: &Path, force: bool) -> Result<()> {
    let shown = out.display();
    ensure!(!out.is_file(), "{shown} is a file; give --out a folder");
    let is_exam = out.join(record::FILE).exists();
    ensure!(
        force || !is_exam,
        "{shown} holds an exam already; add to it with --extend, replace it with --force, \
         or choose another --out"
    );
    let is_taken = |name: &&str| match fs::read_dir(out.join(name)) {
        Ok(mut entries) => entries.next().is_some(),
        Err(_) => out.join(name).exists(),
    };
    let mut names = FOLDERS.into_iter().chain([BANK, ROSTER]);
    if let Some(name) = names.find(is_taken).filter(|_| !force) {
        let path = out.join(name);
        anyhow::bail!("{} is in the way; choose another --out, or give --force", path.display());
    }
    Ok(())
}

/// A hidden folder inside the exam's, which is removed unless it is committed.
pub(super) struct Staging {
    hidden: TempDir,
    out: Created,
}

/// A folder that is removed again if we made it and it stays empty.
struct Created {
    path: PathBuf,
    is_new: bool,
}

impl Drop for Created {
    fn drop(&mut self) {
        if self.is_new {
            // This fails, as it should, once the exam is in it.
            fs::remove_dir(&self.path).ok();
        }
    }
}

impl Staging {
    pub(super) fn new(out: &Path) -> Result<Self> {
        let make = || -> std::io::Result<Self> {
            let (path, is_new) = (out.to_owned(), !out.exists());
            fs::create_dir_all(&path)?;
            let out = Created { path, is_new };
            let mut builder = tempfile::Builder::new();
            let hidden = builder.prefix(".cnfgrade-").tempdir_in(&out.path)?;
            for folder in FOLDERS {
                fs::create_dir(hidden.path().join(folder))?;
            }
            Ok(Self { hidden, out })
        };
        make().with_context(|| format!("cannot write to {}", out.display()))
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.hidden.path().join(name)
    }

    /// Moves the files in, and removes what is left of an earlier exam. Other files stay.
    pub(super) fn commit(self, names: &[String]) -> Result<()> {
        let out = &self.out.path;
        let cannot = |path: &Path| format!("cannot write {}", path.display());
        let fresh: HashSet<_> = names.iter().map(|name| out.join(name)).collect();
        let mut stale = Vec::new();
        for folder in FOLDERS.map(|folder| out.join(folder)) {
            fs::create_dir_all(&folder).with_context(|| cannot(&folder))?;
            let paths = fs::read_dir(&folder)?.flatten().map(|entry| entry.path());
            stale.extend(paths.filter(|path| is_numbered(path) && !fresh.contains(path)));
        }
        // No seed brings back a roster, so one that would be lost or out of date is set aside.
        let roster = out.join(ROSTER);
        let new = fs::read(self.path(ROSTER)).unwrap_or_default();
        if fs::read(&roster).is_ok_and(|old| !new.starts_with(&old)) {
            fs::rename(&roster, out.join("roster.old.csv")).with_context(|| cannot(&roster))?;
        }
        for name in names {
            let path = out.join(name);
            fs::rename(self.path(name), &path).with_context(|| cannot(&path))?;
        }
        for path in stale {
            fs::remove_file(&path).with_context(|| cannot(&path))?;
        }
        Ok(())
    }
}

/// Whether it is named as one variant's file is.
fn is_numbered(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split_once('.').is_some_and(|(stem, extension)| {
        let is_number = stem.len() == 4 && stem.bytes().all(|byte| byte.is_ascii_digit());
        is_number && matches!(extension, "toml" | "html" | "txt")
    })
}
