//! What was noticed about a submission, a roster or an override.

use cnfgrade_grade::result::{FindingKind, Overridden, RunFinding};

use super::{Scope, Terms};

pub(crate) fn remedy(kind: &FindingKind, terms: Terms) -> Option<&str> {
    Some(match kind {
        FindingKind::UnknownVariant(_) if terms.scope != Scope::Lab => {
            "correct the roster, or the problem's folder of variants"
        }
        FindingKind::WhichProblem(_) => "set this problem's grammar or verdict in the overrides",
        FindingKind::UnknownVariant(_) => "correct the roster, or give --variants",
        FindingKind::PerhapsSubmitted(_) | FindingKind::PerhapsListed(_) => {
            "correct the roster, or rename the submission"
        }
        FindingKind::UnclaimedWork(_) => "add its owner to the roster, rename it, or move it away",
        FindingKind::UnnamedWork => "check on the platform, and set the verdict in the overrides",
        FindingKind::GroupVariants(_) => "give the group one variant in the roster",
        FindingKind::UnmergedBranches(_) => "to grade the branch, put its link in the roster",
        FindingKind::FilesBesideLink => "grade the platform's download too",
        FindingKind::InternalError(_) => "grade it by hand, and report the fault",
        FindingKind::Unread { cause, .. } => cause_and_remedy(cause).1?,
        FindingKind::RivalAnswer { .. } | FindingKind::NoSuchFile(_) => {
            "name the right file in the overrides"
        }
        FindingKind::NoVariant { .. } | FindingKind::VariantConflict(_) => {
            "give the variant in the roster or with --variant"
        }
        FindingKind::OnlyLink(_) => "open it, or fetch the repository with `collect`",
        FindingKind::Program(finding) => super::runs::remedy(finding)?,
        FindingKind::StaleOverride => "check it, then delete the override's `seen` line",
        _ => return None,
    })
}

/// Whether the finding is for the instructor alone: it names others, or concerns their files.
pub(crate) fn is_private(kind: &FindingKind) -> bool {
    if let FindingKind::Program(finding) = kind {
        return super::runs::is_private(finding);
    }
    matches!(
        kind,
        FindingKind::NotInRoster
            | FindingKind::PerhapsSubmitted(_)
            | FindingKind::PerhapsListed(_)
            | FindingKind::UnclaimedWork(_)
            | FindingKind::InternalError(_)
            | FindingKind::StaleOverride
            | FindingKind::NoSuchFile(_)
    )
}

/// Whether the finding is about something other than a fault of the answer.
pub(crate) fn is_remark(kind: &FindingKind) -> bool {
    matches!(
        kind,
        FindingKind::UselessSymbols(_)
            | FindingKind::EmptyWordLeftOut
            | FindingKind::Converter { .. }
            | FindingKind::Program(
                RunFinding::Used | RunFinding::NotRun | RunFinding::Disagrees { .. }
            )
            | FindingKind::Late
            | FindingKind::PastDeadline { .. }
            | FindingKind::Adjusted(_)
            | FindingKind::EarlierAttempts(_)
            | FindingKind::UnmergedBranches(_)
            | FindingKind::Override(_)
            | FindingKind::Comment(_)
            | FindingKind::OtherVariantStated(_)
    )
}

pub(super) fn cause_and_remedy(words: &str) -> (&str, Option<&str>) {
    let parts = words.rsplit_once("; ");
    parts.map_or((words, None), |(cause, remedy)| (cause, Some(remedy)))
}

pub(super) fn overridden(set: &Overridden) -> String {
    match set {
        Overridden::Variant => "the variant".into(),
        Overridden::File => "the file".into(),
        Overridden::Grammar => "the grammar".into(),
        Overridden::Verdict(was) => format!("the verdict (it was {was})"),
        Overridden::Score => "the score".into(),
        _ => "a part of the result".into(),
    }
}

pub(super) fn past_deadline(days: u64, hundredths: i64) -> String {
    let late = format!("handed in {} late", super::phrases::count(days as usize, "day"));
    if hundredths == 0 { late } else { format!("{late}, which costs {}", points(hundredths)) }
}

pub(super) fn adjusted(hundredths: i64) -> String {
    let verb = if hundredths < 0 { "took off" } else { "added" };
    format!("the instructor {verb} {}", points(hundredths.abs()))
}

fn points(hundredths: i64) -> String {
    format!("{} point{}", hundredths as f64 / 100.0, if hundredths == 100 { "" } else { "s" })
}
