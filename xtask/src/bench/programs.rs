//! `grade --run`, the first time and again.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::measure::measure;

/// As many programs in each language as a class of 125 has, where half show no result.
const MIX: [(&str, usize); 7] = [
    ("python", 32),
    ("java", 17),
    ("csharp", 6),
    ("javascript", 2),
    ("typescript", 2),
    ("go", 3),
    ("cpp", 1),
];
const RESULT: &str = r"S -> P X | a | Q X | b\nA -> P X | a | Q X | b\nX -> B X | A D | b\nB -> A D\nD -> P D | a\nP -> a\nQ -> b";

/// `class` is a folder of real submissions, to take the place of the made-up ones.
pub(super) fn run(binary: &Path, scratch: &Path, class: Option<&Path>) -> Result<()> {
    let made_up = scratch.join("class");
    if class.is_none() {
        write_class(&made_up)?;
    }
    let grade = |options: &[&str]| {
        let mut command = Command::new(binary);
        command.arg("grade").arg(class.unwrap_or(&made_up)).args(["--format", "json"]);
        command.args(options).env("XDG_CACHE_HOME", scratch.join("cache"));
        command
    };
    println!("| Run | Time | Memory of the largest process |\n|---|---|---|");
    println!("| Without `--run` | {} |", measure(&mut grade(&[]), 5)?);
    println!("| `--run`, with nothing cached | {} |", measure(&mut grade(&["--run"]), 1)?);
    println!("| `--run` again | {} |", measure(&mut grade(&["--run"]), 5)?);
    let json: serde_json::Value = serde_json::from_slice(&grade(&["--run"]).output()?.stdout)?;
    let students = json["students"].as_array().context("no students")?;
    let ran = students.iter().filter(|it| it["run"].is_object());
    let decided = ran.clone().filter(|it| it["verdict"] != "needs-review").count();
    println!(
        "\nOf {} students, {} were run, and {decided} of those decided.",
        students.len(),
        ran.count()
    );
    Ok(())
}

fn write_class(folder: &Path) -> Result<()> {
    let fixtures: BTreeMap<String, BTreeMap<String, String>> =
        toml::from_str(include_str!("../../../fixtures/programs.toml"))?;
    for (language, count) in MIX {
        for number in 0..count {
            let student = folder.join(format!("{language}-{number}"));
            for (path, text) in &fixtures[language] {
                let file = student.join(path);
                fs::create_dir_all(file.parent().context("no folder")?)?;
                // Submissions that are alike would share one run.
                fs::write(
                    file,
                    text.replace("RESULT", &format!("{RESULT}{}", r"\n".repeat(number))),
                )?;
            }
        }
    }
    Ok(())
}
