//! What is kept of each student while the desk is open.

use cnfgrade_class::{Choices, Override, Record};
use cnfgrade_grade::{Grader, Verdict};
use cnfgrade_report::marks::Row;
use cnfgrade_variant::ProblemId;
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct Seat {
    name: String,
    /// The submission that the student shares with others.
    group: Option<String>,
    #[serde(flatten)]
    pub(crate) standing: Standing,
    pub(crate) decided: Option<Override>,
    /// Each problem's key in `decided`.
    keys: Vec<String>,
    /// The revision in which this last changed.
    pub(crate) revision: u64,
    #[serde(skip)]
    pub(crate) choices: Choices,
}

impl Seat {
    pub(crate) fn new(record: &Record, grader: &Grader<'_>) -> Self {
        Self {
            name: record.result.student.clone(),
            group: record.group.clone(),
            standing: Standing::of(record),
            decided: None,
            keys: Vec::new(),
            revision: 1,
            choices: Choices::of(record, grader),
        }
    }

    pub(crate) fn set_decided(&mut self, decided: Option<Override>, grader: &Grader<'_>) {
        let ids = grader.problems().iter().filter_map(|it| Some(&it.problem()?.id));
        self.keys = ids.map(|id| key_of(id, decided.as_ref()).to_owned()).collect();
        self.decided = decided;
    }
}

/// A problem's key in a decision, where a person may have spelt its id in their own way.
pub(crate) fn key_of<'a>(id: &'a ProblemId, decided: Option<&'a Override>) -> &'a str {
    let mut keys = decided.into_iter().flat_map(|it| it.problems.keys());
    keys.find(|key| id.is_called(key)).map_or(id.as_str(), String::as_str)
}

/// The mark of a student, or of one of their problems.
#[derive(Serialize)]
pub(crate) struct Standing {
    variant: Option<String>,
    verdict: Verdict,
    score: Option<f64>,
    pub(crate) reason: String,
    mistakes: Vec<String>,
    /// Whether it is in the queue.
    waits: bool,
    problems: Vec<Self>,
}

impl Standing {
    pub(crate) fn of(record: &Record) -> Self {
        let (row, result) = (Row::of(record), &record.result);
        Self {
            variant: result.variant.as_ref().map(ToString::to_string),
            verdict: result.verdict,
            score: result.score.as_ref().map(|score| score.points),
            reason: row.reason().to_owned(),
            mistakes: row.mistakes().to_vec(),
            waits: row.needs_attention(),
            problems: record.problems.iter().map(Self::of).collect(),
        }
    }
}
