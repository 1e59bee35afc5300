//! One line of the marks, and all that is known of it before the submission is opened.

mod completion;
mod doubts;

use std::sync::Arc;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, VariantSource};
use cnfgrade_grade::{Grader, Verdict};
use cnfgrade_intake::{Checkout, Row, Submission};
use cnfgrade_variant::VariantId;

use crate::ruling::{Ruling, Terms};
use crate::{Override, Record};

/// The variant that the instructor set, and where.
pub(crate) type Assigned = Option<(VariantId, VariantSource)>;

/// A row of the roster, a submission, or both.
#[derive(Debug, Default)]
pub struct Student {
    pub(crate) name: String,
    pub(crate) row: Option<Row>,
    pub(crate) submission: Option<Arc<Submission>>,
    /// Whether other students share the submission.
    pub(crate) is_in_group: bool,
    /// What may stand against a verdict, whatever the submission holds.
    pub(crate) doubts: Vec<FindingKind>,
    pub(crate) handed_in: Option<String>,
    pub(crate) checkout: Option<Box<Checkout>>,
    pub(crate) ruling: Option<Box<Ruling>>,
    /// The cases that the student's converter passed, and the cases run.
    pub(crate) converter: Option<(usize, usize)>,
}

impl Student {
    /// The name that the marks show.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The student's entry in the overrides file, as it was when the class was opened.
    pub fn stored_override(&self) -> Option<&Override> {
        Some(&self.ruling.as_ref()?.stored)
    }

    /// The name of the submission, whatever a roster says.
    pub(crate) fn label(&self) -> Option<&str> {
        Some(&self.submission.as_ref()?.label)
    }

    /// The variant from the override, else the roster's, else the one given for the class.
    pub(crate) fn assigned(&self, terms: Option<&Terms>, given: Option<&VariantId>) -> Assigned {
        let decided = terms.and_then(|it| Some((it.variant.clone()?, VariantSource::Override)));
        let listed = self.row.as_ref().and_then(|row| row.variant.as_ref());
        let listed = listed.map(|id| (VariantId::new(id), VariantSource::Roster));
        decided.or(listed).or_else(|| Some((given?.clone(), VariantSource::Argument)))
    }

    /// The record for a submission that `grader` has no grammar to judge in.
    pub(crate) fn unjudged(
        &self,
        grader: &Grader<'_>,
        assigned: Assigned,
        verdict: Verdict,
        reason: Finding,
    ) -> Record {
        let (variant, source) = assigned.unzip();
        let mut result = Assessment::unjudged(&self.name, variant, verdict, vec![reason]);
        result.variant_source = source;
        if let Some(problem) = grader.problem() {
            (result.problem, result.ask) = (Some(problem.id.clone()), problem.ask);
        }
        Record::new(result)
    }
}
