//! `exam.toml`: all that it takes to make an exam again.

use std::path::Path;

use cnfgrade_convert::Method;
use cnfgrade_generate::{Difficulty, Exam, ExamProfile};
use cnfgrade_settings::{FORMAT, Invalid, Refusal};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{Error, Result, read_text};

pub(crate) const FILE: &str = "exam.toml";
const MAX_TITLE: usize = 200;

/// What an exam is made from. It is kept in the folder as `exam.toml`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    format: i64,
    pub(crate) title: String,
    pub(crate) seed: u64,
    /// The variants written so far.
    pub(crate) count: usize,
    pub(crate) method: Method,
    #[serde(deserialize_with = "whole_profile")]
    pub(crate) profile: ExamProfile,
}

fn whole_profile<'de, D: Deserializer<'de>>(deserializer: D) -> Result<ExamProfile, D::Error> {
    let text = toml::Table::deserialize(deserializer)?.to_string();
    let profile = ExamProfile::new(Difficulty::default(), &Method::default()).adjusted(&text);
    profile.map_err(serde::de::Error::custom)
}

/// The line and the cause.
struct Fault(usize, String);

impl Refusal for Fault {
    fn invalid(fault: Invalid) -> Self {
        Self(fault.line, fault.cause)
    }

    fn unknown_format(format: i64, line: usize) -> Self {
        let reads = format!("this cnfgrade reads format {FORMAT}; update cnfgrade");
        Self(line, format!("the exam has format {format}, and {reads}"))
    }
}

impl Record {
    /// The record of an exam that has no variants yet. The title heads its sheets and keys.
    pub fn new(title: &str, seed: u64, method: Method, profile: ExamProfile) -> Result<Self> {
        let words = title.split(|c: char| c.is_whitespace() || c.is_control());
        let title = Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ");
        if !(1..=MAX_TITLE).contains(&title.chars().count()) {
            return Err(Error::Title(MAX_TITLE));
        }
        Ok(Self { format: FORMAT, title, seed, count: 0, method, profile })
    }

    /// The record of the exam in this folder.
    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        if !path.exists() {
            return Err(Error::NoRecord(path));
        }
        let record = cnfgrade_settings::read(&read_text(&path)?);
        record.map_err(|Fault(line, cause)| Error::BadRecord(path, line, cause))
    }

    pub(crate) fn variants(&self) -> Result<Exam> {
        Exam::new(self.seed, &self.profile, &self.method).map_err(Error::Profile)
    }

    pub(crate) fn to_toml(&self) -> Result<String> {
        let note = "# What `cnfgrade generate` made this exam from. `--extend` reads it.";
        let table = toml::to_string(self).map_err(|it| Error::Unrecordable(it.to_string()))?;
        Ok(format!("{note}\n{table}"))
    }
}
