//! Builds the fuzzer, gathers its seeds from the tests, and runs it for a bounded time.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::project::{self, root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The targets to run [default: all]
    targets: Vec<Target>,
    /// The time for each
    #[arg(long, default_value = "90")]
    seconds: u32,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    Grammar,
    Latex,
    Rtf,
    Roster,
}

/// An input of this size takes milliseconds, so one that reaches a limit has found a fault.
const LIMITS: [&str; 3] = ["-max_len=4096", "-timeout=10", "-rss_limit_mb=1024"];

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut build = project::cargo();
    build.args(["build", "-p", "cnfgrade-fuzz", "--features", "libfuzzer", "--profile", "fuzz"]);
    let status = build.env("RUSTC_WRAPPER", root().join("fuzz/instrument")).status()?;
    ensure!(status.success(), "the fuzzer does not build");
    let targets = if args.targets.is_empty() { Target::value_variants() } else { &args.targets };
    let built = project::target().join("fuzz");
    let mut faulty = Vec::new();
    for &target in targets {
        let name = format!("{target:?}").to_lowercase();
        let corpus = built.join("corpus").join(&name);
        fs::create_dir_all(&corpus)?;
        if matches!(target, Target::Grammar) {
            seed_from_cases(&root().join("crates/notation/tests/reader/cases"), &corpus)?;
        }
        let mut fuzzer = Command::new(built.join("fuzz"));
        fuzzer.env("FUZZ_TARGET", &name).args(LIMITS).arg("-print_final_stats=1");
        fuzzer.arg(format!("-max_total_time={}", args.seconds));
        fuzzer.arg(format!("-dict={}/fuzz/words/{name}.txt", root().display()));
        fuzzer.arg(format!("-artifact_prefix={}/{name}-", built.display()));
        fuzzer.arg(corpus).arg(root().join("fuzz/seeds").join(&name));
        if !fuzzer.status()?.success() {
            faulty.push(name);
        }
    }
    ensure!(faulty.is_empty(), "faults in {faulty:?}; their inputs are in {}", built.display());
    Ok(())
}

/// Writes the `text` of each of the reader's cases.
fn seed_from_cases(cases: &Path, corpus: &Path) -> Result<()> {
    for file in fs::read_dir(cases)? {
        let file = file?;
        let table: toml::Table = fs::read_to_string(file.path())?.parse()?;
        let cases = table.get("case").and_then(toml::Value::as_array).into_iter().flatten();
        for (place, text) in cases.filter_map(|case| case.get("text")?.as_str()).enumerate() {
            fs::write(corpus.join(format!("{}-{place}", file.file_name().display())), text)?;
        }
    }
    Ok(())
}
