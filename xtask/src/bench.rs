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

use std::path::PathBuf;

use anyhow::Result;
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
    let suites = match args.suites.as_slice() {
        [] => Suite::value_variants(),
        chosen => chosen,
    };
    for suite in suites {
        println!("\n## {suite:?}\n");
        let scratch = tempfile::tempdir()?;
        let run = match suite {
            Suite::Languages => languages::run,
            Suite::Convert => convert::run,
            Suite::Generate => generate::run,
            Suite::Intake => intake::run,
            Suite::Desk => desk::run,
            Suite::Harness => harness::run,
            Suite::Limits => limits::class,
            Suite::Growth => {
                limits::growth(&binary, scratch.path(), &args.only)?;
                continue;
            }
            Suite::Programs => {
                programs::run(&binary, scratch.path(), args.class.as_deref())?;
                continue;
            }
            Suite::Pictures => {
                pictures::run(&binary, scratch.path(), args.class.as_deref())?;
                continue;
            }
        };
        run(&binary, scratch.path())?;
    }
    Ok(())
}
