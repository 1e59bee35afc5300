//! The lines for the overrides file that would settle a review.

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, FindingKind};

use crate::marks::Record;

/// What settles a review.
enum Decision {
    /// A student has one variant for all problems.
    Variant(String),
    Other(String),
}

/// `None` where an override is not the remedy.
pub(super) fn for_overrides(entry: &Record) -> Option<String> {
    reason(&entry.result)?;
    let student = format!("students.{}", quoted(&entry.result.student));
    let table =
        |name: &str, line: &str| format!("[{name}]\n{line}\n# score = \n# comment = \"\"\n");
    let mut own = decision(&entry.result).map(|(Decision::Variant(it) | Decision::Other(it))| it);
    let mut tables = Vec::new();
    for Record { result, .. } in &entry.problems {
        match (decision(result), &result.problem) {
            (Some(Decision::Variant(line)), _) => own = own.or(Some(line)),
            // A doubt about the whole submission is settled once.
            (Some(Decision::Other(line)), Some(id)) if reason(result) != reason(&entry.result) => {
                tables.push(table(&format!("{student}.problems.{}", quoted(id.as_str())), &line));
            }
            _ => {}
        }
    }
    tables.splice(0..0, own.map(|line| table(&student, &line)));
    let mut findings =
        [entry].into_iter().chain(&entry.problems).flat_map(|it| &it.result.findings);
    let has_override = findings.any(|it| is_override(&it.kind));
    let advice = if has_override { "# Merge this with the entry that you have.\n" } else { "" };
    (!tables.is_empty()).then(|| advice.to_owned() + &tables.join("\n"))
}

fn decision(result: &Assessment) -> Option<Decision> {
    use FindingKind as K;
    Some(match reason(result)? {
        K::PerhapsSubmitted(_) | K::PerhapsListed(_) | K::InProblems(..) => return None,
        K::RightForOtherVariant(id) | K::NoVariant { likely: Some(id) } => {
            Decision::Variant(format!("variant = {}", quoted(id.as_str())))
        }
        K::UnknownVariant(_) | K::NoVariant { .. } | K::VariantConflict(_) => {
            Decision::Variant("variant = \"\"  # fill this in".into())
        }
        K::RivalAnswer { file, .. } => Decision::Other(format!("file = {}", quoted(file))),
        K::Screenshot => Decision::Other(
            "# Type the final grammar between the quotes.\ngrammar = '''\n'''".into(),
        ),
        _ => Decision::Other("verdict = \"\"  # \"correct\" or \"incorrect\"".into()),
    })
}

/// Why the result needs review, if it does.
fn reason(result: &Assessment) -> Option<&FindingKind> {
    let mut kinds = result.findings.iter().map(|it| &it.kind);
    kinds.find(|it| !is_override(it)).filter(|_| result.verdict == Verdict::NeedsReview)
}

fn is_override(kind: &FindingKind) -> bool {
    matches!(kind, FindingKind::Override(_) | FindingKind::Comment(_))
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
