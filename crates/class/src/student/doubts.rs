//! Which verdicts each doubt from outside a submission stops.

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind};

/// Whether a doubt that stops no verdict is mentioned. A problem leaves that to the sum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Remarks {
    Told,
    Left,
}

/// Refers the result, or remarks on it. `is_settled` says that an override has the answer or mark.
pub(super) fn weigh(
    doubt: FindingKind,
    result: &mut Assessment,
    is_settled: bool,
    remarks: Remarks,
) {
    if effect(&doubt, result.verdict, is_settled).0 {
        result.findings.retain(|finding| finding.kind != FindingKind::NoSubmission);
        result.refer(Finding::new(doubt));
    } else if remarks == Remarks::Told {
        remark(doubt, result, is_settled);
    }
}

pub(super) fn remark(doubt: FindingKind, result: &mut Assessment, is_settled: bool) {
    if effect(&doubt, result.verdict, is_settled).1
        && result.findings.iter().all(|it| it.kind != doubt)
    {
        result.findings.push(Finding::new(doubt));
    }
}

/// Whether it stops this verdict, and whether it is worth a remark if not.
fn effect(doubt: &FindingKind, verdict: Verdict, is_settled: bool) -> (bool, bool) {
    use FindingKind as K;
    use Verdict::{Correct, Incorrect, NoAnswer};
    match doubt {
        K::NotInRoster | K::Late => (false, true),
        K::PerhapsSubmitted(_) | K::PerhapsListed(_) | K::NotCollected(_) => (true, true),
        _ if is_settled => (false, false),
        K::EarlierAttempts(_) => (verdict == NoAnswer, true),
        K::UnmergedBranches(_) | K::FilesBesideLink | K::GroupVariants(_) => {
            (matches!(verdict, NoAnswer | Incorrect), verdict != Correct)
        }
        _ => (verdict == NoAnswer, false),
    }
}
