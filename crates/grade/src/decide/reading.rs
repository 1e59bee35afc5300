//! A verdict stands only if every way of reading the text gives it.

use cnfgrade_notation::vocabulary::Terms;
use cnfgrade_notation::{Answer, Doubt, DoubtKind, Stage};

use crate::marking::{Marking, Scope};
use crate::result::{Assessment, Finding, FindingKind};
use crate::{Exercise, Policy, Verdict};

/// The doubts that could change a verdict. A mark that is not accounted for cannot make a right
/// grammar by chance, so it counts only against `incorrect`.
pub(super) fn doubts<'a>(
    marking: &'a Marking<'_>,
    last: &'a Stage,
    doubts: &'a [Doubt],
    verdict: Verdict,
) -> impl Iterator<Item = Finding> + 'a {
    let matters = move |doubt: &&Doubt| match (&doubt.other_reading, &doubt.kind) {
        (Some(other), DoubtKind::PassedOver) => {
            verdict != Verdict::Correct && marking.verdict_on(other) == Verdict::Correct
        }
        (Some(other), _) => marking.verdict_on(other) != verdict,
        (None, _) => true,
    };
    let unclear = |doubt: &Doubt| {
        Finding::new(FindingKind::UnclearReading(doubt.kind.clone())).on_line(doubt.line)
    };
    let leftover = last.leftovers().first().filter(|_| verdict == Verdict::Incorrect);
    let leftover =
        leftover.map(|it| Finding::new(FindingKind::UnknownMark(it.text.clone())).on_line(it.line));
    doubts.iter().filter(matters).map(unclear).chain(leftover)
}

impl Exercise {
    /// Judges an answer by its shape and language alone, as a converter's output is judged.
    ///
    /// An incorrect answer has its steps marked and its mistakes named. The result names no
    /// student, variant or file.
    pub fn assess(&self, answer: &Answer, policy: &Policy) -> Assessment {
        assess_as_read(self, policy, Scope::ShapeAndLanguage, answer)
    }
}

/// Assesses a chain that has been chosen already.
pub(crate) fn assess_as_read(
    exercise: &Exercise,
    policy: &Policy,
    scope: Scope<'_>,
    answer: &Answer,
) -> Assessment {
    let Some(last) = answer.result() else {
        let reason = Finding::new(FindingKind::NoResult);
        return Assessment::unjudged("", None, Verdict::NeedsReview, vec![reason]);
    };
    let marking = Marking::new(exercise, policy, scope, &answer.stages);
    let mut result = marking.grade();
    let verdict = result.verdict;
    let is_headed = last.heading.as_ref().is_some_and(|it| Terms::of(&it.text).names_result());
    let is_input = last.grammar.has_rules_of(exercise.grammar());
    if verdict != Verdict::Correct && is_input && !(is_headed && answer.stages.len() > 2) {
        result.findings.clear();
        result.refer(Finding::new(FindingKind::OnlyInput).on_line(*last.lines.start()));
        return result;
    }
    let reasons: Vec<_> = doubts(&marking, last, &answer.doubts, verdict).collect();
    reasons.into_iter().rev().for_each(|reason| result.refer(reason));
    result
}
