//! The file that says how each converter did.

use std::fs;
use std::path::{Path, PathBuf};

use cnfgrade_harness::{ClassOutcomes, Outcome, StudentOutcome};
use cnfgrade_report::run::{Json, Tested};
use cnfgrade_store::{Claim, Digest, Folder};

use super::{Converter, ConvertersError};
use crate::Warning;

/// The counts and the details of each test.
pub fn outcomes<'a>(tested: &'a [(&Converter, Tested)]) -> ClassOutcomes<Json<'a>> {
    let students = tested.iter().map(|(student, result)| StudentOutcome {
        student: student.name.clone(),
        passed: result.report.count(Outcome::Pass),
        total: result.report.cases.len(),
        details: Some(Json::new(result)),
    });
    ClassOutcomes::new(students.collect())
}

/// The place for the outcomes. A class takes long to run, so it is claimed first.
#[derive(Debug)]
pub struct OutcomesFile {
    folder: Folder,
    name: String,
}

impl OutcomesFile {
    /// Refuses a place among the class, one of the `inputs`, and any file but earlier outcomes.
    pub fn claim(out: &Path, class: &Path, inputs: &[PathBuf]) -> Result<Self, ConvertersError> {
        if out.is_dir() {
            return Err(ConvertersError::OutIsFolder(out.to_owned()));
        }
        let name = out.file_name().and_then(|name| name.to_str());
        let name = name.ok_or_else(|| ConvertersError::OutHasNoName(out.to_owned()))?;
        let claim = Claim::file(out.parent().unwrap_or(out), name);
        let mut folder = claim.sparing(inputs).outside_class(class).open()?;
        if out.metadata().is_ok_and(|it| !it.is_file() || it.len() > 0) {
            let is_outcomes = |text: String| ClassOutcomes::from_json(&text).is_ok();
            if !(out.is_file() && fs::read_to_string(out).is_ok_and(is_outcomes)) {
                return Err(ConvertersError::OutIsTaken(out.to_owned()));
            }
        } else if !folder.has_record() {
            folder.recognise(name, Digest::of(""));
        }
        Ok(Self { folder, name: name.to_owned() })
    }

    /// Writes it.
    pub fn write(
        self,
        outcomes: &ClassOutcomes<Json<'_>>,
    ) -> Result<Vec<Warning>, ConvertersError> {
        self.folder.write_with(&self.name, |file| {
            serde_json::to_writer(&mut *file, outcomes)?;
            writeln!(file)
        })?;
        Ok(self.folder.commit()?.iter().map(|notice| Warning::Kept(notice.to_string())).collect())
    }
}
