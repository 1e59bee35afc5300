//! pyformlang's side, in a throwaway virtual environment.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use cnfgrade_variant::VariantSet;

pub(super) const VERSION: &str = "1.0.11";

/// The time that pyformlang takes to list variant 17's words up to length 10, without its start-up.
/// Fails unless it finds the same words as the binary.
pub(super) fn time_words(binary: &Path, scratch: &Path) -> Result<Duration> {
    let environment = scratch.join("venv");
    let (system, python) = match cfg!(windows) {
        true => ("python", environment.join("Scripts/python.exe")),
        false => ("python3", environment.join("bin/python")),
    };
    output(Command::new(system).args(["-m", "venv"]).arg(&environment))
        .context("the benchmark needs Python 3 with its venv module")?;
    let package = format!("pyformlang=={VERSION}");
    output(Command::new(&python).args(["-m", "pip", "install", "--quiet", &package]))?;
    let variants = VariantSet::builtin();
    let variant = variants.iter().find(|variant| variant.id.as_str() == "17");
    let grammar = scratch.join("17.json");
    fs::write(&grammar, serde_json::to_string(&variant.context("no variant 17")?.grammar)?)?;
    let script = crate::project::root().join("xtask/src/bench/languages/peer.py");
    let printed = output(Command::new(&python).arg(script).arg(&grammar))?;
    let (seconds, words) = printed.split_once('\n').context("pyformlang printed nothing")?;
    let ours =
        output(Command::new(binary).args(["words", "--variant", "17", "--max-length", "10"]))?;
    ensure!(words.lines().eq(ours.lines()), "pyformlang lists other words");
    Ok(Duration::from_secs_f64(seconds.trim().parse()?))
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{command:?}: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}
