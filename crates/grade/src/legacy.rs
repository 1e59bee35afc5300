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

use crate::decide::assess_as_read;
use crate::marking::Scope;
use crate::result::{AnswerSource, Assessment};
use crate::{Evidence, Exercise, Grader, Policy, Verdict};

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
        let unknown = || {
            vec![crate::result::Finding::new(crate::result::FindingKind::UnknownVariant(
                id.clone(),
            ))]
        };
        let mut result = match self.judge.course.sheet(id) {
            Some(sheet) => assess_as_read(
                &sheet.exercise,
                self.policy(),
                Scope::Assigned(&self.judge.course, sheet),
                answer,
            ),
            None => Assessment::unjudged("", None, Verdict::NeedsReview, unknown()),
        };
        result.student = student.to_owned();
        result.variant = Some(self.variants().get(id).map_or(id, |it| &it.id).clone());
        result.grammar = answer.result().map(|last| last.grammar.clone());
        result.source =
            Some(AnswerSource::of(&cnfgrade_notation::Source::new(file, ""), &answer.stages));
        result.findings.iter_mut().for_each(|finding| finding.file = Some(file.to_owned()));
        result.into()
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
