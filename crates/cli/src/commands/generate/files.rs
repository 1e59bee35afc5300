//! Writes an exam's files as its variants come, so that memory does not grow with the count.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use cnfgrade_generate::{Exam, ExamVariant};
use cnfgrade_report::exam::{
    Frame, Markup, RosterRow, Task, key_text, moodle_frame, moodle_question, roster_csv,
};
use cnfgrade_variant::{Variant, VariantId};
use indicatif::ProgressBar;
use rayon::prelude::*;

use super::ROSTER;
use super::folder::{BANK, Staging};
use super::record::{self, Record};
use crate::input::read_text_file;

/// The variants that are set in type at a time.
const CHUNK: usize = 64;

/// The documents that hold every variant.
const DOCUMENTS: [&str; 5] =
    ["sheets/all.html", "sheets/all.tex", "keys/all.html", "keys/all.tex", BANK];

/// The files that hold one.
fn own_files(number: usize) -> [String; 4] {
    [
        format!("variants/{number:04}.toml"),
        format!("sheets/{number:04}.html"),
        format!("keys/{number:04}.html"),
        format!("keys/{number:04}.txt"),
    ]
}

/// Writes the exam, and gives the names of its files.
pub(super) fn write(
    staging: &Staging,
    mut exam: Exam,
    record: &Record,
    roster: &[RosterRow],
) -> Result<Vec<String>> {
    let press = Press::new(staging, &record.title, roster);
    let frames = press.frames();
    let mut documents = Vec::new();
    for (name, frame) in DOCUMENTS.iter().zip(&frames) {
        let mut document = BufWriter::new(File::create(staging.path(name))?);
        document.write_all(frame.head.as_bytes())?;
        documents.push(document);
    }
    let progress = ProgressBar::new(record.count as u64);
    for first in (1..=record.count).step_by(CHUNK) {
        let chunk = (first..=record.count).take(CHUNK).zip(exam.by_ref());
        let chunk = chunk.map(|(number, variant)| Ok((number, variant?)));
        let chunk = chunk.collect::<Result<Vec<_>>>()?.into_par_iter();
        let pages = chunk.map(|(number, variant)| press.set(number, &variant));
        for pages in pages.collect::<Result<Vec<_>>>()? {
            for (document, page) in documents.iter_mut().zip(pages) {
                document.write_all(page.as_bytes())?;
            }
            progress.inc(1);
        }
    }
    for (mut document, frame) in documents.into_iter().zip(frames) {
        document.write_all(frame.tail.as_bytes())?;
        document.flush()?;
    }
    let mut names: Vec<_> = (1..=record.count).flat_map(own_files).collect();
    names.extend(DOCUMENTS.map(String::from));
    let roster = (!roster.is_empty()).then(|| (ROSTER, roster_csv(roster)));
    for (name, text) in roster.into_iter().chain([(record::FILE, record.to_toml()?)]) {
        fs::write(staging.path(name), text)?;
        names.push(name.to_owned());
    }
    Ok(names)
}

/// Checks that the first variants are those in `out`, and keeps those files as they are there.
pub(super) fn check_unchanged(staging: &Staging, out: &Path, count: usize) -> Result<()> {
    for [name, ..] in (1..=count).map(own_files) {
        let (old, new) = (out.join(&name), staging.path(&name));
        if !old.exists() {
            continue;
        }
        let grammar = |path: &Path| -> Result<_> {
            let variant = Variant::from_toml(&read_text_file(path)?);
            Ok(variant.with_context(|| path.display().to_string())?.grammar)
        };
        ensure!(
            grammar(&old)? == grammar(&new)?,
            "{} is not the grammar that {} gives, so its sheet would be wrong; undo the edit, \
             or use the cnfgrade that made the exam",
            old.display(),
            record::FILE
        );
        fs::copy(old, new)?;
    }
    Ok(())
}

struct Press<'a> {
    staging: &'a Staging,
    title: &'a str,
    students: HashMap<&'a VariantId, Vec<&'a str>>,
}

impl<'a> Press<'a> {
    fn new(staging: &'a Staging, title: &'a str, roster: &'a [RosterRow]) -> Self {
        let mut students = HashMap::<_, Vec<_>>::new();
        for row in roster {
            students.entry(&row.variant).or_default().push(&*row.student);
        }
        Self { staging, title, students }
    }

    /// The frame of each of [`DOCUMENTS`].
    fn frames(&self) -> [Frame; 5] {
        let (sheets, keys) = (self.title, &format!("{}: keys", self.title));
        [
            Markup::Html.frame(sheets),
            Markup::Latex.frame(sheets),
            Markup::Html.frame(keys),
            Markup::Latex.frame(keys),
            moodle_frame(self.title),
        ]
    }

    /// Writes the variant's own files, and gives its part of each of [`DOCUMENTS`].
    fn set(&self, number: usize, variant: &ExamVariant) -> Result<[String; 5]> {
        let (title, task) = (self.title, Task::new(self.title, variant));
        let sheets = |markup: Markup| match self.students.get(&variant.variant.id) {
            Some(names) => names.iter().map(|it| markup.sheet(task, Some(it))).collect(),
            None => markup.sheet(task, None),
        };
        let alone = |label: &str, page: &str| {
            let frame = Markup::Html.frame(&format!("{title}: {label} {number}"));
            frame.head + page + &frame.tail
        };
        let key = Markup::Html.key(title, variant);
        let contents = [
            variant.variant.to_toml(),
            alone("variant", &Markup::Html.sheet(task, None)),
            alone("key to variant", &key),
            key_text(variant),
        ];
        for (name, text) in own_files(number).iter().zip(contents) {
            let written = fs::write(self.staging.path(name), text);
            written.with_context(|| format!("cannot write the exam's {name}"))?;
        }
        Ok([
            sheets(Markup::Html),
            sheets(Markup::Latex),
            key,
            Markup::Latex.key(title, variant),
            moodle_question(title, variant),
        ])
    }
}
