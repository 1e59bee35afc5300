//! The `pictures` suite: single screenshots on one core, and a class that has only screenshots.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use cnfgrade_notation::write_rules;
use cnfgrade_variant::VariantSet;
use screenshots::{Canvas, Font, HELD_OUT, Style, draw};
use serde_json::Value;

use super::measure::measure;

const STUDENTS: usize = 125;
/// Beside the result, each student has this many full-HD pictures of other things.
const OTHER_PICTURES: usize = 3;
const RUNS: usize = 15;

pub(super) fn run(binary: &Path, scratch: &Path, real: Option<&Path>) -> Result<()> {
    let font = Font::load(&HELD_OUT[0])?;
    let (console, full) = (screen(&font, 60), screen(&font, 230));
    println!("| A full-HD screenshot | Characters | Time |\n|---|---|---|");
    read("A console, PNG", &console.png()?)?;
    read("A console, JPEG", &console.jpeg(80)?)?;
    read("Text from edge to edge, PNG", &full.png()?)?;

    println!("\n| `grade` | Time | Memory |\n|---|---|---|");
    write_class(scratch, &font, &console.png()?)?;
    let marks: Value = serde_json::from_slice(&grade(binary, scratch).output()?.stdout)?;
    let students = marks["students"].as_array().context("no students")?;
    let correct = students.iter().filter(|it| it["verdict"] == "correct").count();
    let title = format!("{STUDENTS} students with {} pictures each", OTHER_PICTURES + 1);
    ensure!(correct * 10 >= STUDENTS * 9, "{title}: only {correct} are correct");
    println!("| {title} | {} |", measure(&mut grade(binary, scratch), 3)?);
    if let Some(folder) = real {
        println!("| Real repositories | {} |", measure(&mut grade(binary, folder), 3)?);
    }
    Ok(())
}

fn grade(binary: &Path, class: &Path) -> Command {
    let mut grade = Command::new(binary);
    grade.arg("grade").arg(class).args(["--format", "json"]);
    grade
}

/// A screen with lines of this length from top to bottom.
fn screen(font: &Font, length: usize) -> Canvas {
    let line = |number: usize| {
        let words = (0..length).map(|word| format!("step{} [ok] {}, ", number + word, word * 37));
        format!("{:240}\n", &String::from_iter(words)[..length])
    };
    draw(&String::from_iter((0..70).map(line)), font, &Style::plain(8.0))
        .canvas
        .crop(0..1920, 0..1080)
}

/// The median time from the file's bytes to its text. The reader is optimised in every profile,
/// but the JPEG decoder only under `--release`.
fn read(title: &str, file: &[u8]) -> Result<()> {
    let (mut times, mut characters) = (Vec::new(), 0);
    for _ in 0..RUNS {
        let started = Instant::now();
        let page = cnfgrade_picture::read(file)?;
        times.push(started.elapsed());
        characters = page.lines.iter().map(|line| line.glyphs.len()).sum();
    }
    times.sort();
    ensure!(characters > 3000, "{title}: only {characters} characters were read");
    println!("| {title} | {characters} | {:.1?} |", times[RUNS / 2]);
    Ok(())
}

fn write_class(class: &Path, font: &Font, other: &[u8]) -> Result<()> {
    let variants = VariantSet::builtin();
    let variants: Vec<_> = variants.iter().collect();
    for (number, variant) in variants.iter().cycle().take(STUDENTS).enumerate() {
        let folder = class.join(format!("student-{number:03}"));
        fs::create_dir(&folder)?;
        let mut report = format!("# Chomsky normal form\n\nVariant {}\n\n", variant.id);
        for picture in 0..OTHER_PICTURES {
            fs::write(folder.join(format!("{picture}.png")), other)?;
            report += &format!("![]({picture}.png)\n\n");
        }
        let result =
            write_rules(variant.expected.as_ref().context("a variant has no expected CNF")?);
        let run = draw(&format!("Normal form:\n{result}"), font, &Style::plain(9.6));
        fs::write(folder.join("run.png"), run.canvas.png()?)?;
        fs::write(folder.join("report.md"), report + "## Result\n\n![](run.png)\n")?;
    }
    Ok(())
}
