//! The lines for the overrides file that would settle a review.

use cnfgrade_grade::locate::Remark;
use cnfgrade_grade::{FindingKind, StudentResult, Verdict};

/// `None` where an override is not the remedy, or the student has one already.
pub(super) fn for_overrides(result: &StudentResult) -> Option<String> {
    use FindingKind::{RightForOtherVariant, Submission, UnknownVariant};
    let is_override =
        |kind: &_| matches!(kind, Submission(Remark::Override(_) | Remark::Comment(_)));
    let has_override = result.findings.iter().any(|it| is_override(&it.kind));
    if result.verdict != Verdict::NeedsReview || has_override {
        return None;
    }
    let decision = match &result.findings.first()?.kind {
        Submission(Remark::PerhapsSubmitted(_) | Remark::PerhapsListed(_)) => return None,
        RightForOtherVariant(id) | Submission(Remark::NoVariant { likely: Some(id) }) => {
            format!("variant = {}", quoted(id.as_str()))
        }
        UnknownVariant(_) | Submission(Remark::NoVariant { .. } | Remark::VariantConflict(_)) => {
            "variant = \"\"  # fill this in".into()
        }
        Submission(Remark::RivalAnswer { file, .. }) => format!("file = {}", quoted(file)),
        Submission(Remark::Screenshot) => {
            "# Type the final grammar between the quotes.\ngrammar = '''\n'''".into()
        }
        FindingKind::NotDerived { .. } => "verdict = \"incorrect\"  # or \"correct\"".into(),
        _ => "verdict = \"correct\"  # or \"incorrect\"".into(),
    };
    let student = quoted(&result.student);
    Some(format!("[students.{student}]\n{decision}\n# score = \n# comment = \"\"\n"))
}

/// A TOML string that holds nothing that a page would not show.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if crate::printable::is_steering(c) => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
