//! One line of the marks, and all that is known of it before the submission is opened.

use std::sync::Arc;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, VariantSource};
use cnfgrade_grade::{Policy, Verdict};
use cnfgrade_intake::{Checkout, Row, Submission};
use cnfgrade_report::marks::Identity;
use cnfgrade_variant::VariantId;

use crate::material::Assigned;
use crate::ruling::Ruling;
use crate::{Override, Record, doubts};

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
    pub(crate) fn assigned(&self, ruling: Option<&Ruling>, given: Option<&VariantId>) -> Assigned {
        let decided = ruling.and_then(|it| Some((it.variant.clone()?, VariantSource::Override)));
        let listed = self.row.as_ref().and_then(|row| row.variant.as_ref());
        let listed = listed.map(|id| (VariantId::new(id), VariantSource::Roster));
        decided.or(listed).or_else(|| Some((given?.clone(), VariantSource::Argument)))
    }

    /// The record for a submission in which there is no grammar to judge.
    pub(crate) fn unjudged(&self, assigned: Assigned, verdict: Verdict, reason: Finding) -> Record {
        let (variant, source) = assigned.unzip();
        let mut result = Assessment::unjudged(&self.name, variant, verdict, vec![reason]);
        result.variant_source = source;
        Record::new(result)
    }

    /// Adds what the roster, the platform, `collect` and, last, the instructor have to say.
    pub(crate) fn complete(&self, record: &mut Record, ruling: Option<&Ruling>, policy: &Policy) {
        self.identify(record);
        let result = &mut record.result;
        // A zero is out of the policy's total.
        if result.verdict == Verdict::NoAnswer {
            result.set_verdict(Verdict::NoAnswer, policy);
        }
        let is_settled = ruling.is_some_and(Ruling::settles);
        self.all_doubts().for_each(|doubt| doubts::weigh(doubt, result, is_settled));
        if let Some(ruling) = ruling {
            ruling.apply(result, policy);
        }
        if let Some((passed, cases)) = self.converter {
            result.award_bonus(passed, cases, policy);
        }
        self.adjust(result, ruling.map(|it| &it.stored), policy);
    }

    /// Takes off what lateness costs, unless the instructor set the score, and applies `adjust`.
    fn adjust(&self, result: &mut Assessment, decided: Option<&Override>, policy: &Policy) {
        let hundredths = |points: f64| (points * 100.0).round() as i64;
        let is_scored = decided.is_some_and(|it| it.score.is_some());
        let late = policy.late.as_ref().filter(|_| result.verdict != Verdict::NoAnswer);
        let penalty = late.and_then(|late| late.penalty(self.handed_in.as_ref()?));
        if let Some((days, cost)) = penalty {
            let cost = if is_scored { 0.0 } else { cost };
            result.findings.retain(|finding| finding.kind != FindingKind::Late);
            let late = FindingKind::PastDeadline { days, hundredths: hundredths(cost) };
            result.findings.push(Finding::new(late));
            result.add_points(-cost);
        }
        if let Some(points) = decided.and_then(|it| it.adjust).filter(|it| *it != 0.0) {
            result.findings.push(Finding::new(FindingKind::Adjusted(hundredths(points))));
            result.add_points(points);
        }
    }

    fn identify(&self, record: &mut Record) {
        let submission = self.submission.as_deref();
        record.identity = Identity {
            platform_id: submission.and_then(|found| found.platform_id.clone()),
            submitted_as: submission.map(|found| found.name.clone()).filter(|it| *it != self.name),
            aliases: self.row.as_ref().map(|row| row.aliases.clone()).unwrap_or_default(),
        };
        record.group = submission.filter(|_| self.is_in_group).map(|found| found.name.clone());
        record.handed_in.clone_from(&self.handed_in);
        record.entries = submission.map(|found| found.entries.clone()).unwrap_or_default();
        record.commit = self.checkout.as_ref().and_then(|checkout| checkout.commit.clone());
    }

    fn all_doubts(&self) -> impl Iterator<Item = FindingKind> {
        let found = self.submission.as_ref();
        let late = found.filter(|it| it.is_late).map(|_| FindingKind::Late);
        let earlier = found.map(|it| it.delivery.earlier_attempts).filter(|&count| count > 0);
        self.doubts.iter().cloned().chain(earlier.map(FindingKind::EarlierAttempts)).chain(late)
    }
}
