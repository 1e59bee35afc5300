//! The `convert` suite: large grammars of the shapes that make converters slow.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::measure::measure;

/// A name, a method, and the grammar of about this many rules or symbols.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const SHAPES: [Shape; 7] = [
    ("random rules", "compact", random),
    ("chain", "lab", chain),
    ("chain of unit rules", "compact", unit_chain),
    ("cycle of unit rules", "sipser", unit_cycle),
    ("chain of nullable symbols", "compact", nullable_chain),
    ("one long rule", "lab", long_rule),
    ("one long rule of nullable symbols", "compact", |size| nullable_rule(size / 3)),
];

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    let path = scratch.join("grammar.txt");
    let command = |method| {
        let mut command = Command::new(binary);
        command.arg("convert").arg(&path).args(["--method", method]);
        command
    };
    println!("| Grammar | Method | Rules in | Rules out | Time | Memory |");
    println!("|---|---|--:|--:|--:|--:|");
    let cases = SHAPES.iter().flat_map(|shape| [(shape, 10_000), (shape, 100_000)]);
    let mut rows = Vec::new();
    for (&(name, method, grammar), size) in cases.clone() {
        fs::write(&path, grammar(size))?;
        rows.push((name, method, measure(&mut command(method), 3)?));
    }
    // A child's peak memory starts at its parent's, so outputs are read only after measuring.
    for ((&(.., grammar), size), (name, method, measured)) in cases.zip(rows) {
        let text = grammar(size);
        fs::write(&path, &text)?;
        let output = String::from_utf8(command(method).output()?.stdout)?;
        let (before, after) = (count_rules(&text), count_rules(&output));
        println!("| {name} | {method} | {before} | {after} | {measured} |");
    }
    fs::write(&path, nullable_rule(20))?;
    let started = Instant::now();
    let status = command("lab").stderr(Stdio::null()).status()?;
    ensure!(status.code() == Some(2), "20 nullable symbols were not refused");
    println!("\n`lab` refuses 20 nullable symbols in {:.2?}.", started.elapsed());
    Ok(())
}

fn count_rules(text: &str) -> usize {
    text.matches(" -> ").count() + text.matches(" | ").count()
}

/// Five rules a symbol, with up to six symbols each; one in ten symbols has an ε rule.
fn random(size: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let symbols = size / 5;
    let mut text = String::new();
    for left in 0..symbols {
        let mut right = || {
            let length = rng.random_range(1..=6);
            let symbol = |_| match rng.random_range(0..2 * symbols) {
                number if number < symbols => format!("N{number}"),
                number => ["a", "b", "c"][number % 3].to_owned(),
            };
            (0..length).map(symbol).collect::<Vec<_>>().join(" ")
        };
        let rights = [right(), right(), right(), right()].join(" | ");
        let last = if left % 10 == 0 { "ε" } else { "d" };
        text += &format!("N{left} -> {rights} | {last}\n");
    }
    text
}

/// Each of the symbols up to `length` has these right sides, and the last has `end`.
fn linked(length: usize, rights: impl Fn(usize) -> String, end: &str) -> String {
    let lines = (0..length).map(|left| format!("N{left} -> {}\n", rights(left + 1)));
    lines.collect::<String>() + &format!("N{length} -> {end}\n")
}

fn chain(size: usize) -> String {
    linked(size - 1, |next| format!("a N{next}"), "b")
}

fn unit_chain(size: usize) -> String {
    linked(size / 2, |next| format!("N{next} | 't{next}'"), "b")
}

fn unit_cycle(size: usize) -> String {
    linked(size - 2, |next| format!("N{next}"), "N0 | b")
}

fn nullable_chain(size: usize) -> String {
    linked(size / 2, |next| format!("a N{next} b N{next} | ε"), "c")
}

fn long_rule(size: usize) -> String {
    format!("S -> {}\n", "a b ".repeat(size / 2))
}

fn nullable_rule(length: usize) -> String {
    let names = (0..length).map(|number| format!(" N{number}"));
    let rules = (0..length).map(|number| format!("N{number} -> a | ε\n"));
    format!("S ->{}\n{}", names.collect::<String>(), rules.collect::<String>())
}
