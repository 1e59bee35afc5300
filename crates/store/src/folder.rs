//! A folder that one run is writing.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::writing;
use crate::install::Site;
use crate::lock::Lock;
use crate::paths::{exists, labelled};
use crate::record::{self, Record};
use crate::{Digest, Notice, StoreError};

/// A locked folder. What is written stays out of sight until [`commit`](Self::commit), so a run
/// that fails changes nothing.
///
/// A name is one of the [`Claim`](crate::Claim)'s parts, or a file right inside one, with `/`.
#[derive(Debug)]
pub struct Folder {
    site: Site,
    /// The files that are ours to replace or delete, while they have these hashes.
    earlier: Record,
    has_record: bool,
    drafted: Mutex<BTreeSet<String>>,
    left: BTreeSet<String>,
    notices: Vec<Notice>,
    // The lock must go before the folders that hold it.
    _lock: Lock,
    _made: Made,
}

/// The folders that we made, innermost first. They go again if they stay empty.
#[derive(Debug)]
struct Made(Vec<PathBuf>);

impl Folder {
    pub(crate) fn open(site: Site, out: &Path) -> Result<Self, StoreError> {
        let missing = site.root.ancestors().take_while(|folder| !exists(folder));
        let made = Made(missing.map(Path::to_owned).collect());
        fs::create_dir_all(&site.root).map_err(writing(out))?;
        let lock = Lock::try_take(&site.lock_path()).map_err(|error| match error.kind() {
            ErrorKind::WouldBlock => StoreError::Busy(out.to_owned()),
            _ => writing(out)(error),
        })?;
        let mut earlier = record::read(&site.record_path(), &site.parts)?;
        let mut notices = Vec::new();
        if let Some(plan) = record::read(&site.plan_path(), &site.parts)? {
            notices = site.install(&earlier.unwrap_or_default(), &plan)?;
            earlier = Some(plan);
        }
        if exists(&site.workshop()) {
            fs::remove_dir_all(site.workshop()).map_err(writing(out))?;
        }
        Ok(Self {
            site,
            has_record: earlier.is_some(),
            earlier: earlier.unwrap_or_default(),
            drafted: Mutex::default(),
            left: BTreeSet::new(),
            notices,
            _lock: lock,
            _made: made,
        })
    }

    /// Where the file will be.
    pub fn path(&self, name: &str) -> PathBuf {
        self.site.root.join(name)
    }

    /// Whether an earlier run left a record of its files.
    pub fn has_record(&self) -> bool {
        self.has_record
    }

    /// Writes a file. Several threads may each write their own.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<(), StoreError> {
        self.write_with(name, |file| file.write_all(contents.as_ref()))
    }

    /// As [`write`](Self::write), for contents that are too large to hold in memory.
    pub fn write_with(
        &self,
        name: &str,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), StoreError> {
        self.draft(name, |draft| {
            let mut file = BufWriter::with_capacity(1 << 16, File::create(draft)?);
            contents(&mut file)?;
            file.flush()
        })
    }

    /// Adds to what this run has written under the name.
    pub fn append(&self, name: &str, piece: impl AsRef<[u8]>) -> Result<(), StoreError> {
        self.draft(name, |draft| {
            File::options().append(true).create(true).open(draft)?.write_all(piece.as_ref())
        })
    }

    /// Counts the file that is there as part of this run, edited or not, without writing it.
    pub fn leave(&mut self, name: &str) {
        self.left.insert(name.to_owned());
    }

    /// Says that nothing is lost with the file, if these are its contents.
    pub fn recognise(&mut self, name: &str, contents: Digest) {
        self.earlier.insert(name.to_owned(), contents.into_hex());
    }

    /// Copies `roster.csv` to `roster.old.csv`, or `roster.old-2.csv` and so on, whoever wrote it.
    pub fn back_up(&mut self, name: &str) -> Result<PathBuf, StoreError> {
        let path = self.path(name);
        let contents = fs::read(&path).map_err(writing(&path))?;
        let labels = ["old".to_owned()].into_iter().chain((2..).map(|it| format!("old-{it}")));
        let fits = |copy: &PathBuf| !exists(copy) || fs::read(copy).is_ok_and(|it| it == contents);
        let copy = labels.map(|label| labelled(&path, &label)).find(fits).unwrap_or_default();
        if !exists(&copy) {
            crate::replace(&copy, &contents)?;
        }
        self.recognise(name, Digest::of(contents));
        Ok(copy)
    }

    /// Moves the files in, and deletes those that only an earlier run wrote, so that nobody hands
    /// out stale ones. Whatever a person has made or edited is kept.
    pub fn commit(mut self) -> Result<Vec<Notice>, StoreError> {
        let plan = self.save_plan()?;
        let notices = self.site.install(&self.earlier, &plan)?;
        self.notices.extend(notices);
        Ok(std::mem::take(&mut self.notices))
    }

    fn save_plan(&self) -> Result<Record, StoreError> {
        let mut plan = self.earlier.clone();
        plan.retain(|name, _| self.left.contains(name));
        for name in self.drafted().iter() {
            let path = self.path(name);
            let folder = path.parent().filter(|it| exists(it) && !it.is_dir());
            if let Some(obstacle) = folder.or(Some(&*path).filter(|it| it.is_dir())) {
                return Err(StoreError::InTheWay(obstacle.to_owned()));
            }
            plan.insert(
                name.clone(),
                record::hash(&self.site.draft(name)).map_err(writing(&path))?,
            );
        }
        let save = |record: &Record, path: &Path| {
            let unfinished = self.site.workshop().join("unfinished");
            fs::create_dir_all(self.site.workshop())?;
            fs::write(&unfinished, record::text(record))?;
            fs::rename(unfinished, path)
        };
        // A run that finishes this plan must also know what was recognised.
        let record = self.site.record_path();
        save(&self.earlier, &record).map_err(writing(&record))?;
        save(&plan, &self.site.plan_path()).map_err(writing(&record))?;
        Ok(plan)
    }

    fn draft(
        &self,
        name: &str,
        write: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<(), StoreError> {
        let (draft, path) = (self.site.draft(name), self.path(name));
        if !record::is_among(name, &self.site.parts) {
            return Err(writing(&path)(ErrorKind::InvalidFilename.into()));
        }
        let made = fs::create_dir_all(draft.parent().unwrap_or(&draft));
        made.and_then(|()| write(&draft)).map_err(writing(&path))?;
        self.drafted().insert(name.to_owned());
        Ok(())
    }

    fn drafted(&self) -> MutexGuard<'_, BTreeSet<String>> {
        self.drafted.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !exists(&self.site.plan_path()) {
            fs::remove_dir_all(self.site.workshop()).ok();
        }
    }
}

impl Drop for Made {
    fn drop(&mut self) {
        for folder in &self.0 {
            fs::remove_dir(folder).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Claim;

    use super::*;

    const PAGES: [&str; 3] = ["pages/a", "pages/b", "pages/c"];

    #[test]
    fn a_run_killed_after_any_move_is_finished_by_the_next() {
        for moved in 0..=PAGES.len() {
            let scratch = tempfile::tempdir().unwrap();
            let open = || Claim::new(scratch.path(), ".record", &["pages"]).open().unwrap();
            let first = open();
            PAGES.iter().chain(&["pages/stale"]).for_each(|it| first.write(it, "1").unwrap());
            first.commit().unwrap();

            let killed = open();
            PAGES.iter().for_each(|name| killed.write(name, "2").unwrap());
            killed.save_plan().unwrap();
            for name in &PAGES[..moved] {
                fs::rename(killed.site.draft(name), killed.path(name)).unwrap();
            }
            drop(killed);
            fs::write(scratch.path().join("pages/b"), "edited").unwrap();

            let next = open();
            assert_eq!(fs::read(next.path("pages/c")).unwrap(), b"2");
            PAGES.iter().for_each(|name| next.write(name, "3").unwrap());
            assert_eq!(next.commit().unwrap().len(), 1);
            assert_eq!(fs::read(scratch.path().join("pages/b.kept-1")).unwrap(), b"edited");
            assert_eq!(fs::read_dir(scratch.path().join("pages")).unwrap().count(), 4);
            assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 2);
        }
    }
}
