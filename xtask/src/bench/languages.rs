//! The `languages` suite: `words`, `verify` and `grade`, as fractions of pyformlang's time.

pub(super) mod class;
mod notation;
mod peer;
mod proofs;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::measure::{Measurement, measure};
use crate::project;

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    let peer = peer::time_words(binary, scratch)?;
    println!(
        "P, pyformlang {}'s `list(g.get_words(10))` on variant 17, is {peer:.2?}.\n",
        peer::VERSION
    );
    println!("| Work | Time | Memory | Ratio | Required |");
    println!("|---|--:|--:|--:|--:|");
    let ours = |args: &str| {
        let mut command = Command::new(binary);
        command.args(args.split(' ')).current_dir(project::root());
        command
    };
    for (args, runs, required) in [
        ("words --variant 17 --max-length 10", 101, "P / 3000"),
        ("verify variants --max-length 20 --no-proof", 5, "P / 50"),
        ("verify variants", 21, ""),
    ] {
        row(&format!("`{args}`"), measure(&mut ours(args), runs)?, peer, required);
    }
    let grade = |folder: &Path, roster: &Path| {
        let mut command = ours("grade --format json --roster");
        measure(command.arg(roster).arg(folder), 3)
    };
    let shared = project::root().join("../shared");
    if shared.join("answers").is_dir() {
        let measured = grade(&shared.join("answers"), &shared.join("answers.csv"))?;
        row("`grade`, the 60 real answers", measured, peer, "1 s, in 100 MB");
    }
    let mut times = Vec::new();
    for (size, required) in [(10_000, "P / 6, in 100 MB"), (100_000, "11 times the last")] {
        let folder = scratch.join(format!("class-{size}"));
        let measured = grade(&folder, &class::write(&folder, size)?)?;
        row(&format!("`grade`, {size} differing answers, half wrong"), measured, peer, required);
        times.push(measured.time.as_secs_f64());
    }
    println!("\nTen times the answers take {:.1} times as long.\n", times[1] / times[0]);
    proofs::report()
}

fn row(work: &str, measured: Measurement, peer: Duration, required: &str) {
    let ratio = peer.div_duration_f64(measured.time);
    let digits = usize::from(ratio < 100.0);
    println!("| {work} | {measured} | P / {ratio:.digits$} | {required} |");
}
