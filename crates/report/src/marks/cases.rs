//! Students as the cases of a CI system.

use cnfgrade_grade::Verdict;

use super::{Dossier, Row};
use crate::ci::{Case, Outcome};

impl Dossier<'_> {
    /// A case for a CI system for each problem, if there are several, and one for the student.
    ///
    /// With `details`, an answer that did not pass has its [`Detail::text`](super::Detail::text).
    pub fn cases(&self, details: bool) -> Vec<Case> {
        let case = |it: &Self| {
            let mut case = it.row().case();
            if details && case.outcome != Outcome::Passed {
                case.details = it.detail().own_text();
            }
            case
        };
        self.problems.iter().chain([self]).map(case).collect()
    }
}

impl Row {
    /// The student as a case for a CI system, with the file as the submission names it.
    pub fn case(&self) -> Case {
        let score = self.score.as_ref();
        let score = score.map(|it| format!(", {} of {}", it.points, it.out_of));
        let problem = self.problem.as_ref().map(|id| format!(", problem {id}"));
        let colon = if self.reason.is_empty() { "" } else { ": " };
        Case {
            name: self.student.clone() + &problem.unwrap_or_default(),
            outcome: match self.verdict {
                Verdict::Correct => Outcome::Passed,
                Verdict::Incorrect | Verdict::NoAnswer => Outcome::Failed,
                Verdict::NeedsReview => Outcome::Undecided,
            },
            message: format!("{}{}{colon}{}", self.verdict, score.unwrap_or_default(), self.reason),
            details: String::new(),
            file: self.file.clone(),
            line: self.line,
        }
    }
}
