//! The lines for the overrides file that would settle a review.

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, FindingKind};

/// `None` where an override is not the remedy.
pub(super) fn for_overrides(result: &Assessment) -> Option<String> {
    use FindingKind::{RightForOtherVariant, UnknownVariant};
    let is_override = |kind: &_| matches!(kind, FindingKind::Override(_) | FindingKind::Comment(_));
    let has_override = result.findings.iter().any(|it| is_override(&it.kind));
    if result.verdict != Verdict::NeedsReview {
        return None;
    }
    let decision = match &result.findings.iter().find(|it| !is_override(&it.kind))?.kind {
        FindingKind::PerhapsSubmitted(_) | FindingKind::PerhapsListed(_) => return None,
        RightForOtherVariant(id) | FindingKind::NoVariant { likely: Some(id) } => {
            format!("variant = {}", quoted(id.as_str()))
        }
        UnknownVariant(_) | FindingKind::NoVariant { .. } | FindingKind::VariantConflict(_) => {
            "variant = \"\"  # fill this in".into()
        }
        FindingKind::RivalAnswer { file, .. } => format!("file = {}", quoted(file)),
        FindingKind::Screenshot => {
            "# Type the final grammar between the quotes.\ngrammar = '''\n'''".into()
        }
        _ => "verdict = \"\"  # \"correct\" or \"incorrect\"".into(),
    };
    let student = quoted(&result.student);
    let advice = if has_override { "# Merge this with the entry that you have.\n" } else { "" };
    Some(format!("{advice}[students.{student}]\n{decision}\n# score = \n# comment = \"\"\n"))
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
