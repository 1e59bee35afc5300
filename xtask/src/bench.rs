//! Benchmarks of whole processes. Each suite prints a Markdown table for `docs/performance.md`.

mod convert;
mod desk;
mod generate;
mod harness;
mod intake;
mod languages;
mod limits;
mod measure;
mod pictures;
mod programs;
mod similar;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::project::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The suites to run [default: all]
    suites: Vec<Suite>,
    /// Measure this `cnfgrade`, such as a debug build or an earlier release
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Of the `growth` suite, only the inputs whose titles have this text
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// A folder of real submissions, for the suites that can take one
    #[arg(long, value_name = "DIR")]
    class: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Suite {
    /// `words`, `verify` and `grade`, against pyformlang
    Languages,
    /// `convert` on large grammars
    Convert,
    /// `generate` on large exams
    Generate,
    /// `grade` on many repositories and on hostile files
    Intake,
    /// What `run` adds to a program's own time
    Harness,
    /// `grade --out` on a class with every oversized submission, in 2 GB
    Limits,
    /// `grade --out --details` on inputs of two sizes, one ten times the other
    Growth,
    /// `grade --run`, the first time and again
    Programs,
    /// Reading screenshots
    Pictures,
    /// `review` on 1,000 students: opening, regrading and saving
    Desk,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let binary = match &args.binary {
        Some(binary) => binary.canonicalize()?,
        None => project::binary(Profile::Release)?,
    };
    match args.suites.as_slice() {
        [only] => run_here(*only, &binary, args),
        [] => Suite::value_variants().iter().try_for_each(|it| run_apart(*it, &binary, args)),
        several => several.iter().try_for_each(|it| run_apart(*it, &binary, args)),
    }
}

/// A child's peak memory starts at its parent's, so no suite may follow another in one process.
fn run_apart(suite: Suite, binary: &Path, args: &Args) -> Result<()> {
    let name = suite.to_possible_value().context("a suite has no name")?;
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["bench", name.get_name(), "--only", &args.only, "--binary"]).arg(binary);
    if let Some(class) = &args.class {
        command.arg("--class").arg(class);
    }
    ensure!(command.status()?.success(), "the suite `{}` failed", name.get_name());
    Ok(())
}

fn run_here(suite: Suite, binary: &Path, args: &Args) -> Result<()> {
    println!("\n## {suite:?}\n");
    let folder = tempfile::tempdir()?;
    let (scratch, class) = (folder.path(), args.class.as_deref());
    match suite {
        Suite::Languages => languages::run(binary, scratch),
        Suite::Convert => convert::run(binary, scratch),
        Suite::Generate => generate::run(binary, scratch),
        Suite::Intake => intake::run(binary, scratch),
        Suite::Desk => desk::run(binary, scratch),
        Suite::Harness => harness::run(binary, scratch),
        Suite::Limits => limits::class(binary, scratch),
        Suite::Growth => limits::growth(binary, scratch, &args.only),
        Suite::Programs => programs::run(binary, scratch, class),
        Suite::Pictures => pictures::run(binary, scratch, class),
    }
}
