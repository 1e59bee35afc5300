//! The `limits` and `growth` suites: what oversized submissions cost a class.

mod shapes;

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::measure::{Measurement, measure};
use crate::project::root;
use shapes::{RIGHT, SHAPES, Shape};

const MOST_KILOBYTES: u32 = 2 << 20;
/// At ten times the size, a cost that grows more than this is pointed out.
const MOST_GROWTH: f64 = 15.0;

#[derive(Deserialize)]
struct Results<T> {
    students: Vec<T>,
}

/// A child's peak memory is never less than ours was, so we must not hold whole results.
#[derive(Deserialize)]
struct Brief {
    verdict: String,
    findings: Vec<Finding>,
}

#[derive(Deserialize)]
struct Finding {
    code: String,
}

/// The sample class with all oversized submissions at once, which must change nobody else's result.
pub(super) fn class(binary: &Path, scratch: &Path) -> Result<()> {
    let (class, out) = (scratch.join("class"), scratch.join("marks"));
    copy(&root().join("fixtures/class"), &class)?;
    let run = || -> Result<(_, Vec<Value>)> {
        Ok((measure(grade(binary, &class).arg("--out").arg(&out), 1)?, results(&out)?))
    };
    let (alone, before) = run()?;
    let oversized = shapes::write_oversized(&class)?;
    let (together, after) = run()?;
    ensure!(after.len() == before.len() + oversized, "a student has no result");
    for result in &before {
        ensure!(after.contains(result), "the result of {} has changed", result["student"]);
    }
    println!("| `grade --out`, in 2 GB | Time | Memory | Processor time |\n|---|--:|--:|--:|");
    println!("| The sample class | {alone} | {:.2?} |", alone.processor);
    println!(
        "| With {oversized} oversized submissions | {together} | {:.2?} |",
        together.processor
    );
    Ok(())
}

/// Each shape of input at two sizes, with `--out` and `--details`.
pub(super) fn growth(binary: &Path, scratch: &Path, only: &str) -> Result<()> {
    println!("| Input | n | At n | At 10 n | Time grows | Memory grows | Result at 10 n |");
    println!("|---|--:|--:|--:|--:|--:|---|");
    let cost = |shape: &Shape, size| -> Result<(Measurement, String)> {
        let run = tempfile::tempdir_in(scratch)?;
        let class = run.path().join("class");
        fs::create_dir(&class)?;
        fs::write(class.join("right.txt"), RIGHT)?;
        shape.write(&class, size)?;
        let mut grade = grade(binary, &class);
        grade.args(["--details", "--format", "json", "--out"]).arg(run.path().join("marks"));
        let roster = class.join(shapes::ROSTER);
        grade.args(roster.exists().then_some(["--roster".into(), roster]).into_iter().flatten());
        let cost = measure(&mut grade, 1)?;
        // A refusal is cheap, so the table says which inputs were refused.
        let students: Vec<Brief> = results(&run.path().join("marks"))?;
        let first = students.first().context("no students")?;
        let reason = first.findings.first().map(|it| format!(", {}", it.code));
        Ok((cost, first.verdict.clone() + &reason.unwrap_or_default()))
    };
    let shown = |it: Measurement| format!("{:.2?}, {:.0} MB", it.processor, it.megabytes);
    let factor =
        |it: f64| if it > MOST_GROWTH { format!("**{it:.1}**") } else { format!("{it:.1}") };
    for shape in SHAPES.iter().filter(|shape| shape.title.contains(only)) {
        let ((small, _), (large, result)) =
            (cost(shape, shape.size)?, cost(shape, 10 * shape.size)?);
        let time = factor(large.processor.div_duration_f64(small.processor));
        let memory = factor(large.megabytes / small.megabytes);
        let (Shape { title, size, .. }, small, large) = (shape, shown(small), shown(large));
        println!("| {title} | {size} | {small} | {large} | {time} | {memory} | {result} |");
    }
    Ok(())
}

fn grade(binary: &Path, class: &Path) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("ulimit -v {MOST_KILOBYTES} && exec \"$@\""), "sh"]);
    command.arg(binary).arg("grade").arg(class).args(["--variant", "21"]).stderr(Stdio::null());
    command
}

fn results<T: DeserializeOwned>(out: &Path) -> Result<Vec<T>> {
    let file = BufReader::new(File::open(out.join("results.json"))?);
    Ok(serde_json::from_reader::<_, Results<T>>(file)?.students)
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if from.is_file() {
        return Ok(fs::copy(from, to).map(drop)?);
    }
    fs::create_dir(to)?;
    fs::read_dir(from)?.flatten().try_for_each(|it| copy(&it.path(), &to.join(it.file_name())))
}
