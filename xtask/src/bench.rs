//! Benchmarks of whole processes. Each suite prints a Markdown table for `docs/performance.md`.

mod convert;
mod generate;
mod harness;
mod intake;
mod languages;
mod measure;

use anyhow::Result;
use clap::ValueEnum;

use crate::project::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The suites to run [default: all]
    suites: Vec<Suite>,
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
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let binary = project::binary(Profile::Release)?;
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
            Suite::Harness => harness::run,
        };
        run(&binary, scratch.path())?;
    }
    Ok(())
}
