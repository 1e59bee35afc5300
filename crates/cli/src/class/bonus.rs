//! The bonus for converters, from the outcomes that `run --class` wrote. Nothing is run here.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::Result;
use cnfgrade_grade::Policy;
use cnfgrade_grade::result::Assessment;
use cnfgrade_harness::{ClassOutcomes, StudentOutcome};

use super::student::Student;
use super::warn;
use crate::input::{error_at, read_text_file};

#[derive(Default)]
pub(super) struct Bonuses(HashMap<String, StudentOutcome>);

impl Bonuses {
    /// Reads the file, and warns of outcomes that belong to none of these students.
    pub(super) fn read(path: Option<&Path>, students: &[Student<'_>]) -> Result<Self> {
        let Some(path) = path else {
            return Ok(Self::default());
        };
        let outcomes = ClassOutcomes::from_json(&read_text_file(path)?);
        let outcomes = outcomes.map_err(|it| error_at(path, None, it))?.students;
        let known: HashSet<_> = students.iter().filter_map(label).collect();
        let names = outcomes.iter().map(|outcome| outcome.student.as_str());
        let unknown: Vec<_> = names.filter(|name| !known.contains(name)).collect();
        if !unknown.is_empty() {
            warn(&format!(
                "{}: no bonus for {}, as no submission here has that name",
                path.display(),
                unknown.join(", ")
            ));
        }
        let by_name = outcomes.into_iter().map(|it| (it.student.clone(), it));
        Ok(Self(by_name.collect()))
    }

    pub(super) fn award(&self, student: &Student<'_>, result: &mut Assessment, policy: &Policy) {
        if let Some(outcome) = label(student).and_then(|label| self.0.get(label)) {
            result.award_bonus(outcome.passed, outcome.total, policy);
        }
    }
}

/// `run` knows a student by the submission, whatever a roster says.
fn label<'a>(student: &Student<'a>) -> Option<&'a str> {
    Some(&student.submission?.label)
}
