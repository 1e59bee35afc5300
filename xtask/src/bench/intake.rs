//! The `intake` suite: many repositories, and a class with hostile submissions.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cnfgrade_notation::write_text;
use cnfgrade_variant::{Variant, VariantSet};
use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::measure::measure;

const FILES: usize = 500;

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    println!("| `grade`, with no roster | Time | Memory |\n|---|---|---|");
    let variants = VariantSet::builtin();
    let variants: Vec<_> = variants.iter().collect();
    let class = scratch.join("class");
    let mut made = 0_usize;
    for count in [300, 3000] {
        for number in made..count {
            let folder = class.join(format!("student-{number:04}"));
            match number.checked_sub(300) {
                None => write_repository(&folder, variants[number % variants.len()])?,
                Some(_) => link_copy(&class.join(format!("student-{:04}", number % 300)), &folder)?,
            }
        }
        made = count;
        row(binary, &class, &format!("{count} repositories of {FILES} files"), count)?;
    }
    let hostile = scratch.join("hostile");
    write_hostile(&hostile, variants[0])?;
    row(binary, &hostile, "A 4 GB file, two zips that swell to 2 GB, and a right answer", 1)
}

/// Measures a second run, the first having checked that it finds the answers.
fn row(binary: &Path, class: &Path, title: &str, correct: usize) -> Result<()> {
    let mut grade = Command::new(binary);
    grade.arg("grade").arg(class).args(["--format", "json"]);
    let marks: Value = serde_json::from_slice(&grade.output()?.stdout)?;
    let students = marks["students"].as_array().context("no students")?;
    let found = students.iter().filter(|result| result["verdict"] == "correct").count();
    ensure!(found == correct, "{title}: {found} correct answers, not {correct}");
    println!("| {title} | {} |", measure(&mut grade, 1)?);
    Ok(())
}

fn report(variant: &Variant) -> Result<String> {
    let expected = variant.expected.as_ref().context("a built-in variant has no expected CNF")?;
    let (input, result) = (write_text(&variant.grammar), write_text(expected));
    Ok(format!(
        "# Chomsky normal form\n\n## Input\n\n```\n{input}```\n\n## Result\n\n```\n{result}```\n"
    ))
}

/// Of every ten files, six are source code, two are notes, one is a log and one a picture.
fn write_repository(folder: &Path, variant: &Variant) -> Result<()> {
    let code = "def step(state, letter):\n    return TABLE[state].get(letter)\n\n".repeat(30);
    let prose = "The automaton reads a letter and moves to the **next** state.\n".repeat(20);
    let note =
        format!("# Notes\n\n{prose}\n```python\n{}```\n\nq0 -> a q1\nq1 -> b\n", &code[..630]);
    let log = "test_accepts (suite.Words) ... ok\n".repeat(60);
    for number in 1..FILES {
        let (extension, text) = match number % 10 {
            0 | 1 => ("md", note.as_str()),
            2 => ("txt", log.as_str()),
            3 => ("png", ""),
            _ => ("py", code.as_str()),
        };
        let part = folder.join(format!("lab{}/part{}", number % 6, number % 4));
        fs::create_dir_all(&part)?;
        fs::write(part.join(format!("file{number}.{extension}")), text)?;
    }
    Ok(fs::write(folder.join("lab5/README.md"), report(variant)?)?)
}

/// Hard links keep the larger class from taking ten times the disk.
fn link_copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            link_copy(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::hard_link(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

fn write_hostile(class: &Path, variant: &Variant) -> Result<()> {
    fs::create_dir_all(class)?;
    fs::write(class.join("right.md"), report(variant)?)?;
    File::create(class.join("huge.txt"))?.set_len(4 << 30)?;
    for (name, entries, size) in [("one-entry.zip", 1, 2 << 30), ("many-entries.zip", 700, 3 << 20)]
    {
        // One entry is compressed, and the rest are copies of its bytes.
        let mut first = ZipWriter::new(io::Cursor::new(Vec::new()));
        first.start_file("0.txt", SimpleFileOptions::default().compression_level(Some(1)))?;
        io::copy(&mut io::repeat(b'x').take(size), &mut first)?;
        let mut first = first.finish_into_readable()?;
        let mut zip = ZipWriter::new(File::create(class.join(name))?);
        for number in 0..entries {
            zip.raw_copy_file_rename(first.by_index(0)?, format!("{number}.txt"))?;
        }
        zip.finish()?.flush()?;
    }
    Ok(())
}
