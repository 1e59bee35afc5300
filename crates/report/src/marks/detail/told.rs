//! What a student is told: nothing before there is a mark, and nothing against the instructor.

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind, Overridden};

use super::notes::is_remark;

/// The result without what the student should not read. `None` if they may read all of it.
///
/// The second value says whether the repair and the expected rules may still be shown.
pub(super) fn for_student(result: &Assessment) -> Option<(Assessment, bool)> {
    let is_open = result.verdict == Verdict::NeedsReview;
    if !is_open && !result.findings.iter().any(|it| overturns(it, result.verdict)) {
        return None;
    }
    let differs = result.language.as_ref().is_some_and(|it| it.differs());
    let is_faulty = differs || !result.shape_faults.is_empty();
    let is_borne_out = match result.verdict {
        Verdict::Correct => !is_faulty,
        Verdict::Incorrect => is_faulty,
        Verdict::NeedsReview | Verdict::NoAnswer => false,
    };
    let mut told = result.clone();
    told.findings.retain(|Finding { kind, .. }| match result.verdict {
        Verdict::NeedsReview => !is_fault(kind),
        Verdict::Incorrect if is_borne_out => is_fault(kind) || is_remark(kind),
        _ => is_remark(kind),
    });
    if !is_borne_out {
        (told.steps, told.shape_faults, told.language) = Default::default();
    }
    Some((told, is_borne_out))
}

fn overturns(finding: &Finding, verdict: Verdict) -> bool {
    let is_other = |it: &Overridden| matches!(it, Overridden::Verdict(was) if *was != verdict);
    matches!(&finding.kind, FindingKind::Override(set) if set.iter().any(is_other))
}

/// Whether it says what is wrong in the grammar or the working.
fn is_fault(kind: &FindingKind) -> bool {
    use FindingKind as K;
    matches!(
        kind,
        K::NotCnf { .. }
            | K::MissingWord(_)
            | K::ExtraWord(_)
            | K::StartOnRight(_)
            | K::UselessForbidden(_)
            | K::EmptyWordForbidden(_)
            | K::WrongStep { .. }
            | K::KnownMistake(_)
            | K::FaultyRules(_)
            | K::StartWithoutRules(_)
            | K::UndefinedSymbols(_)
            | K::Unfinished
            | K::DifferentInput(_)
    )
}
