//! The folder of `--out`, in which nothing is lost that is not ours.
//!
//! A record in the folder has the hash of each file that the last run wrote. A file that still has
//! its hash is replaced, or deleted if this run has no use for it. Any other is kept.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use crate::class::{ClassArgs, warn};
use crate::output::{write_whole, write_whole_with};

pub(super) const FEEDBACK: &str = "feedback";
const RECORD: &str = ".cnfgrade-files";

/// Hashes by path in the folder.
type Record = BTreeMap<String, String>;

pub(super) struct Folder {
    root: PathBuf,
    earlier: Record,
    written: Record,
}

impl Folder {
    /// Refuses a folder in which writing `names` would touch a submission or an input.
    pub(super) fn open(
        root: &Path,
        names: &[&str],
        class: &ClassArgs,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        let shown = root.display();
        ensure!(!root.exists() || root.is_dir(), "{shown} is a file; give --out a folder");
        let (out, submissions) = (resolved(root)?, resolved(&class.path)?);
        // A folder of its own in a class's folder is nobody's submission.
        let is_vacant = fs::read_dir(&out).map_or(true, |mut entries| entries.next().is_none());
        let is_own = is_vacant || out.join(RECORD).is_file();
        let is_beside = !class.single && out.parent() == Some(&submissions) && is_own;
        for folder in [&out, &resolved(&out.join(FEEDBACK))?] {
            ensure!(
                !folder.starts_with(&submissions) || (is_beside && folder.starts_with(&out)),
                "{shown} is among the submissions, which are never written to; give --out a folder outside {}",
                class.path.display()
            );
        }
        for input in inputs.iter().chain([&class.path]) {
            let whole = resolved(input)?;
            ensure!(
                !names.iter().any(|name| whole.starts_with(out.join(name))),
                "--out {shown} would write over {}; move that, or give --out another folder",
                input.display()
            );
        }
        let record = fs::read_to_string(root.join(RECORD)).unwrap_or_default();
        let is_ours = |name: &str| {
            let page = Path::new(name).strip_prefix(FEEDBACK).ok().and_then(Path::to_str);
            names.contains(&name) || page.is_some_and(|it| !it.contains(['/', '\\']))
        };
        let lines = record.lines().filter_map(|line| line.split_once("  "));
        let lines = lines.filter(|(_, name)| is_ours(name));
        Ok(Self {
            root: root.to_owned(),
            earlier: lines.map(|(hash, name)| (name.into(), hash.into())).collect(),
            written: Record::new(),
        })
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub(super) fn write(&mut self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.write_with(name, |file| file.write_all(contents.as_ref()))
    }

    pub(super) fn write_with(
        &mut self,
        name: &str,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.path(name);
        let foreign = hash(&path).filter(|old| self.earlier.get(name) != Some(old));
        let copy = foreign.as_ref().map(|_| set_aside(&path)).transpose()?;
        let outcome = write_whole_with(&path, contents);
        let new = hash(&path);
        match copy {
            Some(copy) if new == foreign => fs::remove_file(copy)?,
            Some(copy) => warn(&format!(
                "{} was not as the last run left it; that version is kept as {}",
                path.display(),
                copy.display()
            )),
            None => {}
        }
        if outcome.is_ok() {
            self.written.insert(name.to_owned(), new.unwrap_or_default());
        } else {
            // Without a record, the next run would take this run's files for someone else's.
            self.earlier.append(&mut self.written);
            self.save(&self.earlier).ok();
        }
        outcome
    }

    /// Deletes what only the last run wrote, so that nobody hands out or uploads stale marks.
    pub(super) fn finish(self) -> Result<()> {
        for (name, recorded) in &self.earlier {
            let path = self.path(name);
            if !self.written.contains_key(name) && hash(&path).as_ref() == Some(recorded) {
                fs::remove_file(&path)
                    .with_context(|| format!("cannot delete {}", path.display()))?;
            }
        }
        self.save(&self.written)
    }

    fn save(&self, record: &Record) -> Result<()> {
        let lines = record.iter().map(|(name, hash)| format!("{hash}  {name}\n"));
        write_whole(&self.path(RECORD), lines.collect::<String>())
    }
}

/// `None` unless it is a plain file that can be read.
fn hash(path: &Path) -> Option<String> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    let mut hasher = Sha256::new();
    io::copy(&mut File::open(path).ok()?, &mut hasher).ok()?;
    Some(format!("{:x}", hasher.finalize()))
}

/// Copies `marks.csv` to `marks.kept-1.csv`, or to the next such name that is free.
fn set_aside(path: &Path) -> Result<PathBuf> {
    let extension = path.extension().unwrap_or_default().display();
    let mut names = (1..).map(|number| path.with_extension(format!("kept-{number}.{extension}")));
    let copy = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
    fs::copy(path, &copy).with_context(|| format!("cannot keep a copy of {}", path.display()))?;
    Ok(copy)
}

/// The path without links and `..`, though its end may not exist yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path)?.components() {
        if part == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(part);
            whole = whole.canonicalize().unwrap_or(whole);
        }
    }
    Ok(whole)
}
