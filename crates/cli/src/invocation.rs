//! How `grade --out` was run, as it is kept in the folder of marks for `review`.

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cnfgrade_class::RUN_RECORD;
use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct Invocation {
    format: u32,
    /// The working folder, as it is reached from the marks. Both can then move together.
    pub(crate) folder: PathBuf,
    /// What followed the program's name.
    pub(crate) arguments: Vec<String>,
}

impl Invocation {
    /// The record's text.
    pub(crate) fn of_this_run(out: &Path) -> Result<String> {
        let here = env::current_dir()?;
        let is_plain = |part: Component<'_>| matches!(part, Component::Normal(_));
        let is_linked = out.ancestors().any(Path::is_symlink);
        let folder = match out.components().all(is_plain) && !is_linked {
            true => out.components().map(|_| Component::ParentDir).collect(),
            false => PathBuf::from(&*here.to_string_lossy()),
        };
        let arguments = env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned());
        Self { format: FORMAT, folder, arguments: arguments.collect() }.text()
    }

    pub(crate) fn text(&self) -> Result<String> {
        Ok(serde_json::to_string(self)? + "\n")
    }

    pub(crate) fn read(marks: &Path) -> Result<Self> {
        let (path, shown) = (marks.join(RUN_RECORD), marks.display());
        let remedy = format!("run `cnfgrade grade` with `--out {shown}` first");
        let bytes =
            fs::read(&path).with_context(|| format!("{shown} has no record of a run; {remedy}"))?;
        let damaged = || format!("{} is damaged; {remedy}", path.display());
        let record: Self = serde_json::from_slice(&bytes).with_context(damaged)?;
        ensure!(record.format == FORMAT, "{} has a newer format; update cnfgrade", path.display());
        Ok(record)
    }
}
