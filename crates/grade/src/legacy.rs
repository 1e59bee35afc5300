//! The first release's entry points, as thin views of today's code.

#![allow(deprecated, reason = "these are the deprecated items")]

mod convert;
mod finding;
pub mod locate;
mod remark;
mod result;

use cnfgrade_notation::Answer;
use cnfgrade_variant::VariantId;

pub use finding::{Finding, FindingKind};
pub use result::{Source, StudentResult, VariantSource};

use crate::{Evidence, Exercise, Grader, Policy};

impl Grader<'_> {
    /// Reads a text and grades it.
    #[deprecated(note = "use `assess_text`")]
    pub fn grade_text(
        &self,
        student: &str,
        id: &VariantId,
        file: &str,
        text: &str,
    ) -> StudentResult {
        self.assess_text(student, id, file, text).into()
    }

    /// Grades an answer that was read against this variant. One without a grammar needs review.
    #[deprecated(note = "use `assess_text`")]
    pub fn grade_answer(
        &self,
        student: &str,
        id: &VariantId,
        file: &str,
        answer: &Answer,
    ) -> StudentResult {
        self.assess_answer(student, id, file, answer).into()
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result.
    #[deprecated(note = "use `evidence_for`")]
    pub fn evidence(&self, result: &StudentResult) -> Evidence {
        self.evidence_for(&result.clone().into())
    }
}

impl Exercise {
    /// Judges an answer by its shape and language alone.
    #[deprecated(note = "use `assess`")]
    pub fn judge(&self, answer: &Answer, policy: &Policy) -> StudentResult {
        self.assess(answer, policy).into()
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result of this exercise.
    #[deprecated(note = "use `evidence_for`")]
    pub fn evidence(&self, result: &StudentResult, policy: &Policy) -> Evidence {
        self.evidence_for(&result.clone().into(), policy)
    }
}
