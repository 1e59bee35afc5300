//! From what the grader found to the student's mark: doubts, the override, the bonus and lateness.

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, VariantSource};
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_report::marks::Identity;

use super::Student;
use super::doubts::{self, Remarks};
use crate::Record;
use crate::ruling::{Ruling, Terms};

impl Student {
    /// Adds what the roster, the platform, `collect` and, last, the instructor have to say.
    ///
    /// There is a record for each problem of an assignment, and else one.
    pub(crate) fn complete(
        &self,
        mut records: Vec<Record>,
        ruling: Option<&Ruling>,
        grader: &Grader<'_>,
    ) -> Record {
        let (policy, whole) = (grader.policy(), ruling.map(|it| &it.whole));
        let mut record = match records.pop_if(|_| grader.problems().is_empty()) {
            Some(mut record) => {
                self.settle(&mut record.result, whole, policy, Remarks::Told);
                record
            }
            None => self.sum(records, ruling, grader),
        };
        self.identify(&mut record);
        let result = &mut record.result;
        if let Some((passed, cases)) = self.converter {
            result.award_bonus(passed, cases, policy);
        }
        self.charge_lateness(result, whole.is_some_and(|it| it.keys.score.is_some()), policy);
        adjust(result, whole);
        record
    }

    fn sum(
        &self,
        mut problems: Vec<Record>,
        ruling: Option<&Ruling>,
        grader: &Grader<'_>,
    ) -> Record {
        for (place, (record, own)) in problems.iter_mut().zip(grader.problems()).enumerate() {
            let (result, terms) = (&mut record.result, ruling.map(|it| it.terms_of(place)));
            if own.variants().len() == 1 {
                result.variant = own.variants().ids().next().cloned();
                result.variant_source = Some(VariantSource::OnlyVariant);
            }
            self.settle(result, terms, own.policy(), Remarks::Left);
            adjust(result, terms);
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
        let is_settled = ruling.is_some_and(|it| it.whole.settles());
        self.all_doubts().for_each(|doubt| doubts::remark(doubt, &mut sum, is_settled));
        if let Some(ruling) = ruling {
            ruling.whole.apply(&mut sum, grader.policy());
        }
        let mut record = Record::new(sum);
        record.problems = problems;
        record
    }

    fn settle(
        &self,
        result: &mut Assessment,
        terms: Option<&Terms>,
        policy: &Policy,
        remarks: Remarks,
    ) {
        // A zero is out of the policy's total.
        if result.verdict == Verdict::NoAnswer {
            result.set_verdict(Verdict::NoAnswer, policy);
        }
        let is_settled = terms.is_some_and(Terms::settles);
        self.all_doubts().for_each(|doubt| doubts::weigh(doubt, result, is_settled, remarks));
        if let Some(terms) = terms {
            terms.apply(result, policy);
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

fn adjust(result: &mut Assessment, terms: Option<&Terms>) {
    if let Some(points) = terms.and_then(|it| it.keys.adjust).filter(|it| *it != 0.0) {
        result.findings.push(Finding::new(FindingKind::Adjusted(hundredths(points))));
        result.add_points(points);
    }
}

fn hundredths(points: f64) -> i64 {
    (points * 100.0).round() as i64
}
