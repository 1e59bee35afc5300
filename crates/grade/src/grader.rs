//! Grades answers against a set of variants.

use cnfgrade_notation::Answer;
use cnfgrade_variant::{VariantId, VariantSet};

use crate::{Evidence, Finding, FindingKind, Policy, StudentResult, Verdict};

/// Grades answers against a set of variants, under one policy.
pub struct Grader<'a> {
    variants: &'a VariantSet,
    policy: Policy,
}

impl<'a> Grader<'a> {
    /// A grader for these variants.
    pub fn new(variants: &'a VariantSet, policy: Policy) -> Self {
        Self { variants, policy }
    }

    /// The variants.
    pub fn variants(&self) -> &'a VariantSet {
        self.variants
    }

    /// The policy.
    pub fn policy(&self) -> &Policy {
        &self.policy
    }

    /// Reads a text and grades it.
    pub fn grade_text(
        &self,
        student: &str,
        id: &VariantId,
        file: &str,
        _text: &str,
    ) -> StudentResult {
        self.grade_answer(student, id, file, &Answer::default())
    }

    /// Grades an answer that was read against this variant.
    pub fn grade_answer(
        &self,
        student: &str,
        id: &VariantId,
        file: &str,
        _answer: &Answer,
    ) -> StudentResult {
        let findings = vec![Finding::new(FindingKind::NoResult).in_file(file)];
        StudentResult::unjudged(student, Some(id.clone()), Verdict::NeedsReview, findings)
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result.
    pub fn evidence(&self, _result: &StudentResult) -> Evidence {
        Evidence::default()
    }
}
