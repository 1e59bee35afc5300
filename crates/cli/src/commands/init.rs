//! `cnfgrade init`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use cnfgrade_report::printable;

use crate::exit::Exit;
use crate::output::{Format, print_json, print_text};
use crate::quote::command_line;

macro_rules! starter {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../starter/", $name)))),*] };
}

const FILES: &[(&str, &str)] = &starter![
    "assignment.toml",
    "policy.toml",
    "roster.csv",
    "samples/student-1.txt",
    "samples/student-2.md",
    "samples/student-3.txt"
];

/// What the folder gains, and what each is for.
const PARTS: [(&str, &str); 4] = [
    ("assignment.toml", "the problems; put your own here"),
    ("policy.toml", "what you accept, and how much feedback gives away"),
    ("roster.csv", "your students"),
    ("samples", "three answers to try it on"),
];

const GRADE: &str = "cnfgrade grade samples --assignment assignment.toml --policy policy.toml \
                     --roster roster.csv --out marks";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder to write them to; nothing in it is replaced
    dir: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let dir = &args.dir;
    ensure!(dir.is_dir() || !dir.exists(), "{} is a file; name a folder", dir.display());
    let parts = PARTS.map(|(name, _)| dir.join(name));
    if let Some(taken) = parts.iter().find(|path| path.symlink_metadata().is_ok()) {
        let taken = taken.display();
        bail!("{taken} is there already, so nothing was written; move it, or name another folder");
    }
    for (name, text) in FILES {
        let path = dir.join(name);
        create(&path, text).map_err(|cause| {
            anyhow!("cannot write {}: {cause}; {}", path.display(), cnfgrade_store::remedy(&cause))
        })?;
    }

    let enter = (dir != Path::new(".")).then(|| command_line(&["cd".into(), dir.into()]));
    let next: Vec<_> = enter.into_iter().chain([GRADE.to_owned()]).collect();
    match args.format {
        Format::Text => print_text(&summary(dir, &next))?,
        Format::Json => {
            let files = FILES.iter().map(|(name, _)| dir.join(name).display().to_string());
            print_json(&serde_json::json!({"files": Vec::from_iter(files), "next": next}))?;
        }
    }
    Ok(Exit::Success)
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::create_new(path)?.write_all(text.as_bytes())
}

fn summary(dir: &Path, next: &[String]) -> String {
    let parts = PARTS.map(|(name, purpose)| format!("  {name:15}  {purpose}\n")).concat();
    let (dir, next) = (dir.to_string_lossy(), next.join("\n  "));
    format!("Wrote into {}:\n\n{parts}\nNext, grade the samples:\n\n  {next}\n", printable(&dir))
}
