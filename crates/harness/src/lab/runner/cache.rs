//! Keeps programs' output for the next grading.
//!
//! An output is filed under a digest of all that it depends on, in a folder of the instructor's
//! that no program sees. So nothing in a submission can stand in for a run.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use cnfgrade_grade::result::ProgramRun;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::stage::Stage;
use super::{Instructions, Plan};
use crate::{HostOptions, Limits};

/// A record in another format is not read, and the program is run again.
const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    format: u32,
    runs: Vec<ProgramRun>,
}

pub(super) struct Cache {
    folder: PathBuf,
    building: Mutex<()>,
}

impl Cache {
    /// There is none if the folder cannot be made, or lies where students' files do.
    pub(super) fn open(folder: PathBuf, host: &HostOptions) -> Option<Self> {
        let whole = std::path::absolute(folder).ok()?;
        let existing = whole.ancestors().find_map(|it| fs::canonicalize(it).ok())?;
        let mut private = host.private.iter().filter_map(|it| fs::canonicalize(it).ok());
        if private.any(|it| existing.starts_with(it)) {
            return None;
        }
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        for part in ["runs", "builds"] {
            builder.recursive(true).create(whole.join(part)).ok()?;
        }
        Some(Self { folder: whole, building: Mutex::default() })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// The folder that compilers share. One uses it at a time, so that none repeats another's work.
    pub(super) fn for_builds(&self) -> (PathBuf, MutexGuard<'_, ()>) {
        (self.folder.join("builds"), self.building.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn get(&self, key: &str) -> Option<Vec<ProgramRun>> {
        let record: Record = serde_json::from_slice(&fs::read(self.file(key)).ok()?).ok()?;
        (record.format == FORMAT).then_some(record.runs)
    }

    /// A failure costs only the time to run the program again.
    pub(super) fn put(&self, key: &str, runs: &[ProgramRun]) -> Option<()> {
        let json = serde_json::to_vec(&Record { format: FORMAT, runs: runs.to_vec() }).ok()?;
        let mut file = tempfile::NamedTempFile::new_in(&self.folder).ok()?;
        file.write_all(&json).ok()?;
        file.persist(self.file(key)).ok().map(drop)
    }

    fn file(&self, key: &str) -> PathBuf {
        self.folder.join("runs").join(format!("{key}.json"))
    }
}

pub(super) fn key(
    stage: &Stage,
    plans: &[Plan<'_>],
    instructions: Instructions<'_>,
    limits: &Limits,
) -> String {
    let mut digest = Sha256::new();
    let mut add = |bytes: &[u8]| digest.update(Sha256::digest(bytes));
    add(format!("{} {instructions:?} {limits:?}", env!("CARGO_PKG_VERSION")).as_bytes());
    for (entry, recipes) in plans {
        add(format!("{:?}", entry.map(|it| (it.path(), &it.inputs))).as_bytes());
        for equipped in recipes {
            let (recipe, tools) = (&equipped.recipe, equipped.tools.iter().map(|it| it.title()));
            let lines = (&recipe.build, equipped.line(&recipe.run));
            add(format!("{lines:?} {:?} {:?}", recipe.support, Vec::from_iter(tools)).as_bytes());
        }
    }
    for (path, bytes) in stage.files() {
        add(path.as_bytes());
        add(bytes);
    }
    digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
