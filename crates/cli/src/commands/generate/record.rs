//! `exam.toml`: all that it takes to make an exam again.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use cnfgrade_convert::Method;
use cnfgrade_generate::{Difficulty, ExamProfile};
use cnfgrade_settings::{FORMAT, Invalid, Refusal};
use serde::{Deserialize, Deserializer, Serialize};

use crate::input::read_text_file;

pub(super) const FILE: &str = "exam.toml";
const MAX_TITLE: usize = 200;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    format: i64,
    pub(super) title: String,
    pub(super) seed: u64,
    /// The variants written so far.
    pub(super) count: usize,
    pub(super) method: Method,
    #[serde(deserialize_with = "whole_profile")]
    pub(super) profile: ExamProfile,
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
    pub(super) fn new(
        title: &str,
        seed: u64,
        method: Method,
        profile: ExamProfile,
    ) -> Result<Self> {
        let words = title.split(|c: char| c.is_whitespace() || c.is_control());
        let title = Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ");
        ensure!(
            (1..=MAX_TITLE).contains(&title.chars().count()),
            "give a --title of 1 to {MAX_TITLE} characters"
        );
        Ok(Self { format: FORMAT, title, seed, count: 0, method, profile })
    }

    pub(super) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        let name = path.display();
        ensure!(path.exists(), "there is no {name}; leave out --extend to make a new exam");
        let record = cnfgrade_settings::read(&read_text_file(&path)?);
        record.map_err(|Fault(line, cause)| anyhow!("{name}:{line}: {cause}"))
    }

    pub(super) fn to_toml(&self) -> Result<String> {
        let note = "# What `cnfgrade generate` made this exam from. `--extend` reads it.";
        Ok(format!("{note}\n{}", toml::to_string(self)?))
    }
}
