//! What came of each student's link.

use cnfgrade_intake::{Checkout, CheckoutNotes, Collected};
use serde::Serialize;

use crate::deadline::Deadline;

/// What came of one student's link.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// What was done.
    pub status: Status,
    /// The name of the student's folder.
    pub folder: String,
    /// What the folder holds, and why the attempt failed if it did.
    #[serde(flatten)]
    pub checkout: Checkout,
    /// The paths of the commit's submodules, which are not fetched.
    pub submodules: Vec<String>,
    /// The branches with work on this lab that the commit lacks.
    pub unmerged_branches: Vec<String>,
    #[serde(skip)]
    pub(crate) download: Option<CheckoutNotes>,
}

/// What was done with a student's folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is new.
    Cloned,
    /// It has another commit than before.
    Updated,
    /// It had the right commit.
    Unchanged,
    /// Nothing, as the student gave no link.
    NoLink,
    /// Nothing, as the repository could not be had.
    Failed,
}

impl Outcome {
    pub(crate) fn add_to(&self, record: &mut Collected) {
        if self.status == Status::NoLink && self.download.is_none() {
            return;
        }
        // A roster may mend one link of a download, whose ids still hold.
        let earlier = || record.notes.get(&self.folder).cloned();
        let mut notes = self.download.clone().or_else(earlier).unwrap_or_default();
        notes.submodules.clone_from(&self.submodules);
        notes.unmerged_branches.clone_from(&self.unmerged_branches);
        record.insert(&self.folder, self.checkout.clone(), notes);
    }

    fn remarks(&self) -> String {
        let submodules =
            self.submodules.iter().map(|it| format!("; submodule `{it}` is not fetched"));
        let branches = self.unmerged_branches.iter();
        let branches = branches.map(|it| format!("; unmerged branch `{it}` has work on this lab"));
        submodules.chain(branches).collect()
    }
}

/// A line for each student, and a count. Names are as students typed them, less control characters.
pub fn summary(outcomes: &[Outcome], deadline: Option<&Deadline>) -> String {
    let width = outcomes.iter().map(|outcome| outcome.folder.chars().count()).max().unwrap_or(0);
    let line = |outcome: &Outcome| {
        let Outcome { status, folder, checkout, .. } = outcome;
        let commit = checkout.commit.as_deref().unwrap_or_default();
        let commit = format!("{commit:.10}  {}", checkout.committed.as_deref().unwrap_or_default());
        let (status, detail) = match status {
            Status::Cloned => ("cloned", commit),
            Status::Updated => ("updated", commit),
            Status::Unchanged => ("unchanged", commit),
            Status::NoLink => {
                ("no link", checkout.error.clone().unwrap_or("the roster gives none".into()))
            }
            Status::Failed => ("failed", checkout.error.clone().unwrap_or_default()),
        };
        let line = format!("{folder:width$}  {status:9}  {detail}{}", outcome.remarks());
        line.replace(char::is_control, " ") + "\n"
    };
    let has_folder =
        |outcome: &&Outcome| !matches!(outcome.status, Status::NoLink | Status::Failed);
    let collected = outcomes.iter().filter(has_folder).count();
    let until = deadline.map(|deadline| format!(", as of {deadline}")).unwrap_or_default();
    let lines: String = outcomes.iter().map(line).collect();
    format!("{lines}\n{collected} of {} collected{until}.\n", outcomes.len())
}
