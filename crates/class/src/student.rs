//! One line of the marks, and all that is known of it before the submission is opened.

use std::sync::Arc;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, VariantSource};
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_intake::{Checkout, Row, Submission};
use cnfgrade_report::marks::Identity;
use cnfgrade_variant::VariantId;

use crate::doubts::Remarks;
use crate::ruling::Ruling;
use crate::{Override, Record, doubts};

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
    ///
    /// There is a record for each problem of an assignment, and else one.
    pub(crate) fn complete(
        &self,
        mut records: Vec<Record>,
        ruling: Option<&Ruling>,
        grader: &Grader<'_>,
    ) -> Record {
        let policy = grader.policy();
        let mut record = match records.pop_if(|_| grader.problems().is_empty()) {
            Some(mut record) => {
                self.settle(&mut record.result, ruling, policy, Remarks::Told);
                record
            }
            None => self.sum(records, ruling, grader),
        };
        self.identify(&mut record);
        let result = &mut record.result;
        if let Some((passed, cases)) = self.converter {
            result.award_bonus(passed, cases, policy);
        }
        self.charge_lateness(result, ruling.is_some_and(|it| it.own.score.is_some()), policy);
        adjust(result, ruling);
        record
    }

    fn sum(
        &self,
        mut problems: Vec<Record>,
        ruling: Option<&Ruling>,
        grader: &Grader<'_>,
    ) -> Record {
        for (place, (record, own)) in problems.iter_mut().zip(grader.problems()).enumerate() {
            let (result, ruling) = (&mut record.result, ruling.map(|it| &it.problems[place]));
            if let Some(problem) = own.problem() {
                (result.problem, result.ask) = (Some(problem.id.clone()), problem.ask);
            }
            if own.variants().len() == 1 {
                result.variant = own.variants().ids().next().cloned();
                result.variant_source = Some(VariantSource::OnlyVariant);
            }
            self.settle(result, ruling, own.policy(), Remarks::Left);
            adjust(result, ruling);
        }
        let parts: Vec<_> = problems.iter().map(|it| &it.result).collect();
        let mut sum = Assessment::sum(&self.name, &parts, grader.policy());
        // What holds of every problem is said once.
        if let Some(reason) = parts.first().and_then(|it| it.findings.first())
            && sum.verdict != Verdict::Correct
            && reason.line.is_none()
            && parts.len() > 1
            && parts.iter().all(|it| it.grammar.is_none() && it.findings.first() == Some(reason))
        {
            sum.findings = vec![reason.clone()];
        }
        let is_settled = ruling.is_some_and(Ruling::settles);
        self.all_doubts().for_each(|doubt| doubts::remark(doubt, &mut sum, is_settled));
        if let Some(ruling) = ruling {
            ruling.apply(&mut sum, grader.policy());
        }
        let mut record = Record::new(sum);
        record.problems = problems;
        record
    }

    fn settle(
        &self,
        result: &mut Assessment,
        ruling: Option<&Ruling>,
        policy: &Policy,
        remarks: Remarks,
    ) {
        // A zero is out of the policy's total.
        if result.verdict == Verdict::NoAnswer {
            result.set_verdict(Verdict::NoAnswer, policy);
        }
        let is_settled = ruling.is_some_and(Ruling::settles);
        self.all_doubts().for_each(|doubt| doubts::weigh(doubt, result, is_settled, remarks));
        if let Some(ruling) = ruling {
            ruling.apply(result, policy);
        }
    }

    /// Takes off what lateness costs, unless the instructor set the score.
    fn charge_lateness(&self, result: &mut Assessment, is_scored: bool, policy: &Policy) {
        let late = policy.late.as_ref().filter(|_| result.verdict != Verdict::NoAnswer);
        let penalty = late.and_then(|late| late.penalty(self.handed_in.as_ref()?));
        if let Some((days, cost)) = penalty {
            let cost = if is_scored { 0.0 } else { cost };
            result.findings.retain(|finding| finding.kind != FindingKind::Late);
            let late = FindingKind::PastDeadline { days, hundredths: hundredths(cost) };
            result.findings.push(Finding::new(late));
            result.add_points(-cost);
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

fn adjust(result: &mut Assessment, ruling: Option<&Ruling>) {
    if let Some(points) = ruling.and_then(|it| it.own.adjust).filter(|it| *it != 0.0) {
        result.findings.push(Finding::new(FindingKind::Adjusted(hundredths(points))));
        result.add_points(points);
    }
}

fn hundredths(points: f64) -> i64 {
    (points * 100.0).round() as i64
}
