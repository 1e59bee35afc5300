//! Makes an exam's files as its variants come, so that memory does not grow with the count.

use std::collections::HashMap;

use cnfgrade_generate::{Exam, ExamVariant};
use cnfgrade_grade::Policy;
use cnfgrade_report::exam::{
    Frame, Markup, RosterRow, Task, key_text, moodle_frame, moodle_question, roster_csv,
};
use cnfgrade_variant::VariantId;
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::record::{self, Record};

pub(crate) const BANK: &str = "moodle.xml";
pub(crate) const POLICY: &str = "policy.toml";
pub(crate) const ROSTER: &str = "roster.csv";

/// Takes a file's name, and the next piece of its text.
type Sink<'a> = &'a (dyn Fn(&str, &str) -> Result<()> + Sync);

/// The variants that are set in type at a time.
const CHUNK: usize = 64;

/// The documents that hold every variant.
const DOCUMENTS: [&str; 5] =
    ["sheets/all.html", "sheets/all.tex", "keys/all.html", "keys/all.tex", BANK];

/// The files that hold one.
fn own_files(number: usize) -> [String; 4] {
    [
        variant_file(number),
        format!("sheets/{number:04}.html"),
        format!("keys/{number:04}.html"),
        format!("keys/{number:04}.txt"),
    ]
}

pub(crate) fn variant_file(number: usize) -> String {
    format!("variants/{number:04}.toml")
}

/// The names of the files that [`print`] makes.
pub(crate) fn names(count: usize, has_roster: bool) -> Vec<String> {
    let shared =
        DOCUMENTS.into_iter().chain(has_roster.then_some(ROSTER)).chain([POLICY, record::FILE]);
    (1..=count).flat_map(own_files).chain(shared.map(String::from)).collect()
}

/// `progress` is told how many variants are done.
pub(crate) fn print(
    mut exam: Exam,
    record: &Record,
    roster: &[RosterRow],
    sink: Sink<'_>,
    progress: impl Fn(usize),
) -> Result<()> {
    let press = Press::new(sink, &record.title, roster);
    let frames = press.frames();
    for (name, frame) in DOCUMENTS.iter().zip(&frames) {
        sink(name, &frame.head)?;
    }
    for first in (1..=record.count).step_by(CHUNK) {
        let chunk = (first..=record.count).take(CHUNK).zip(exam.by_ref());
        let chunk =
            chunk.map(|(number, variant)| Ok((number, variant.map_err(Error::TooFewVariants)?)));
        let chunk = chunk.collect::<Result<Vec<_>>>()?.into_par_iter();
        let pages = chunk.map(|(number, variant)| press.set(number, &variant));
        let pages = pages.collect::<Result<Vec<_>>>()?;
        for (place, name) in DOCUMENTS.iter().enumerate() {
            sink(name, &pages.iter().map(|it| it[place].as_str()).collect::<String>())?;
        }
        progress(first - 1 + pages.len());
    }
    for (name, frame) in DOCUMENTS.iter().zip(&frames) {
        sink(name, &frame.tail)?;
    }
    if !roster.is_empty() {
        sink(ROSTER, &roster_csv(roster))?;
    }
    sink(POLICY, &Policy::for_method(&record.method).to_toml())?;
    sink(record::FILE, &record.to_toml()?)
}

struct Press<'a> {
    sink: Sink<'a>,
    title: &'a str,
    students: HashMap<&'a VariantId, Vec<&'a str>>,
}

impl<'a> Press<'a> {
    fn new(sink: Sink<'a>, title: &'a str, roster: &'a [RosterRow]) -> Self {
        let mut students = HashMap::<_, Vec<_>>::new();
        for row in roster {
            students.entry(&row.variant).or_default().push(&*row.student);
        }
        Self { sink, title, students }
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
            (self.sink)(name, &text)?;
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
