//! What `run` adds to a program's own time, and what it gains from more processors.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use cnfgrade_notation::write_text;
use cnfgrade_variant::VariantSet;

use super::measure::measure;

const RUNS: usize = 5;

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    // The converter is cnfgrade itself, which is so quick that the rest stands out.
    let student = scratch.join("student");
    fs::create_dir(&student)?;
    fs::copy(binary, student.join("converter"))?;
    let variants = VariantSet::builtin();
    let typical = variants.iter().next().context("no variants")?;
    let grammar = scratch.join("grammar.txt");
    fs::write(&grammar, write_text(&typical.grammar))?;
    let own = measure(Command::new(binary).arg("convert").arg(grammar), 101)?.time;

    let harness = |options: &[&str]| {
        let mut command = Command::new(binary);
        command.args(["run", "--format", "json", "--dir"]).arg(&student);
        command.args(options).args(["--", "./converter", "convert", "-"]);
        command
    };
    let json: serde_json::Value = serde_json::from_slice(&harness(&[]).output()?.stdout)?;
    let cases = u32::try_from(json["cases"].as_array().context("no cases")?.len())?;
    println!("{cases} cases; the program alone takes {own:.2?} a case.\n");
    println!("| Run | Time | Memory | Added to a case |\n|---|---|---|---|");
    let row = |name: &str, options: &[&str]| -> Result<()> {
        let whole = measure(&mut harness(options), RUNS)?;
        if options.contains(&"--jobs") {
            let added = (whole.time / cases).saturating_sub(own);
            println!("| {name} | {whole} | {added:.1?} |");
        } else {
            println!("| {name} | {whole} | |");
        }
        Ok(())
    };
    row("Sandbox, one case at a time", &["--jobs", "1"])?;
    row("Sandbox, all processors", &[])?;
    row("No sandbox, one case at a time", &["--jobs", "1", "--no-sandbox"])?;
    for number in 0..1000 {
        let folder = student.join(format!("package-{}", number / 20));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(format!("{number}.js")), [b' '; 4096])?;
    }
    row("Sandbox, one case at a time, 1,000 files", &["--jobs", "1"])
}
