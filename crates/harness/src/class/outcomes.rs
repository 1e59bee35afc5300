//! How each student's converter did, as `grade` takes it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{FORMAT, FileError, Header};

/// The outcomes file. `D` is what is said of each student beyond the counts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClassOutcomes<D = serde::de::IgnoredAny> {
    format: i64,
    /// Each student whose program was tested.
    pub students: Vec<StudentOutcome<D>>,
}

/// How one student's converter did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StudentOutcome<D = serde::de::IgnoredAny> {
    /// The name of the submission.
    pub student: String,
    /// The cases passed.
    pub passed: usize,
    /// The cases in all.
    pub total: usize,
    /// For people and scripts. The bonus does not depend on it.
    pub details: Option<D>,
}

impl<D> ClassOutcomes<D> {
    /// The file with these students.
    pub fn new(students: Vec<StudentOutcome<D>>) -> Self {
        Self { format: FORMAT, students }
    }
}

impl ClassOutcomes {
    /// Reads an outcomes file.
    pub fn from_json(text: &str) -> Result<Self, FileError> {
        let invalid = |error: serde_json::Error| FileError::NotOutcomes(error.to_string());
        let header: Header = serde_json::from_str(text).map_err(invalid)?;
        header.refuse_unknown()?;
        let outcomes: Self = serde_json::from_str(text).map_err(invalid)?;
        let mut names = BTreeSet::new();
        for outcome in &outcomes.students {
            let (name, passed, total) = (&outcome.student, outcome.passed, outcome.total);
            let cause = if !names.insert(name) {
                format!("{name:?} is there twice")
            } else if passed > total {
                format!("{name:?} passed {passed} cases of {total}")
            } else {
                continue;
            };
            return Err(FileError::NotOutcomes(cause));
        }
        Ok(outcomes)
    }
}
