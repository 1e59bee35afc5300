//! The `generate` suite: whole exams, with their sheets and keys, and profiles that cannot be met.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

use super::measure::measure;

const HOPELESS: [&str; 3] = ["rules = 6", "cnf_rules = [2, 3]", "terminals = 1"];

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    let generate = |count: &str, out: &str| {
        let mut command = Command::new(binary);
        command.args(["generate", "--seed", "1", "--count", count, "--out", out]);
        command.current_dir(scratch);
        command
    };
    println!("| Difficulty | Method | 200: time | Memory | 2,000: time | Memory | Ratio |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    for difficulty in ["easy", "lab", "hard"] {
        for method in ["lab", "sipser", "compact"] {
            let exam = |count| {
                let mut command = generate(count, "exam");
                command.args(["--difficulty", difficulty, "--method", method]);
                let measured = measure(&mut command, 1);
                fs::remove_dir_all(scratch.join("exam"))?;
                measured
            };
            let (few, many) = (exam("200")?, exam("2000")?);
            let ratio = many.time.div_duration_f64(few.time);
            println!("| {difficulty} | {method} | {few} | {many} | {ratio:.1} |");
        }
    }
    println!("\n| Profile that cannot give 2,000 | Time to refuse |\n|---|--:|");
    for profile in HOPELESS {
        fs::write(scratch.join("profile.toml"), profile)?;
        let mut command = generate("2000", "refused");
        command.args(["--profile", "profile.toml"]).stderr(Stdio::null());
        let started = Instant::now();
        ensure!(command.status()?.code() == Some(2), "`{profile}` was not refused");
        println!("| `{profile}` | {:.2?} |", started.elapsed());
    }
    Ok(())
}
