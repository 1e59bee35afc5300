//! A verdict stands only if every way of reading the text gives it.

use cnfgrade_notation::{Doubt, DoubtKind, Stage, StartSource};

use super::Marking;
use crate::result::{Assessment, Finding, FindingKind};
use crate::{StepOutcome, Verdict};

pub(super) fn finding(doubt: &Doubt) -> Finding {
    Finding::new(FindingKind::UnclearReading(doubt.kind.clone())).on_line(doubt.line)
}

impl Marking<'_> {
    pub(super) fn weigh_doubts(&self, last: &Stage, result: &mut Assessment) {
        let verdict = result.verdict;
        let mut matters = Vec::new();
        let mut gaps = Vec::new();
        for doubt in &self.answer.doubts {
            match (&doubt.other_reading, &doubt.kind) {
                (Some(other), DoubtKind::PassedOver)
                    if self.decide(other).verdict != Verdict::Correct => {}
                (Some(other), _) if self.decide(other).verdict == verdict => {}
                (None, DoubtKind::Truncated) => gaps.push(doubt),
                _ => matters.push(doubt),
            }
        }
        if !gaps.is_empty() {
            withdraw_missing_rules(last, result);
            match self.proof_despite(&gaps, last, result).filter(|_| matters.is_empty()) {
                Some(proof) => {
                    result.findings.retain(|other| *other != proof);
                    result.findings.insert(0, proof);
                    result.findings.extend(gaps.into_iter().map(finding));
                }
                None => matters.extend(gaps),
            }
        }
        for doubt in matters.into_iter().rev() {
            result.refer(finding(doubt));
        }
    }

    /// A fault that no rule which was not read could mend.
    fn proof_despite(&self, gaps: &[&Doubt], last: &Stage, result: &Assessment) -> Option<Finding> {
        if result.verdict != Verdict::Incorrect {
            return None;
        }
        // A rule on the line in doubt may itself be cut short.
        let is_whole = |line| gaps.iter().all(|gap| Some(gap.line) != line);
        let mut faults = result.shape_faults.iter().filter(|it| is_whole(it.line));
        if let Some(fault) = faults.next() {
            let alike = result.shape_faults.iter().filter(|it| it.kind == fault.kind);
            let kind = FindingKind::NotCnf {
                rule: fault.rule.clone(),
                kind: fault.kind,
                others: alike.count() - 1,
            };
            return Some(Finding::new(kind).on_line(fault.line));
        }
        if last.start_source == StartSource::FirstLeftSide {
            return None;
        }
        let whole = last.grammar.filtered(|rule| is_whole(last.line_of(rule)));
        let word = self.exercise.expected().extra_word(&whole)?;
        Some(Finding::new(FindingKind::ExtraWord(word)))
    }
}

/// Nothing may be said to be missing from a grammar that was not read whole.
fn withdraw_missing_rules(last: &Stage, result: &mut Assessment) {
    let of_result = result.steps.iter_mut().filter(|it| it.lines.end() == last.lines.end());
    let mut withdrawn = Vec::new();
    for mark in of_result.filter(|mark| !mark.diff.missing.is_empty()) {
        mark.outcome = StepOutcome::Unknown;
        mark.diff = Default::default();
        mark.mistakes.clear();
        withdrawn.push(mark.step);
    }
    let steps = &result.steps;
    result.findings.retain(|finding| match &finding.kind {
        FindingKind::WrongStep { step, .. } => !withdrawn.contains(step),
        FindingKind::KnownMistake(named) => steps.iter().any(|mark| mark.mistakes == *named),
        FindingKind::MissingWord(_)
        | FindingKind::FaultyRules(_)
        | FindingKind::UndefinedSymbols(_)
        | FindingKind::StartWithoutRules(_) => false,
        _ => true,
    });
}
