//! What was noticed about a submission, a roster or an override.

use cnfgrade_grade::FindingKind;
use cnfgrade_grade::locate::{Overridden, Remark};

use super::phrases::{all, code, either};

pub(super) fn message(remark: &Remark) -> String {
    let one_of = |names: &[String]| either(names.iter().map(|name| code(name)));
    match remark {
        Remark::NoSubmission => "nothing was handed in".into(),
        Remark::NotInRoster => "not in the roster".into(),
        Remark::PerhapsSubmitted(names) => {
            format!("no submission has this name, but {} may be it", one_of(names))
        }
        Remark::PerhapsListed(rows) => format!("this may be the roster's {}", one_of(rows)),
        Remark::Late => "handed in late".into(),
        Remark::Unread { cause, .. } => cause_and_remedy(cause).0.into(),
        Remark::NotCollected(cause) => format!("the repository could not be collected: {cause}"),
        Remark::Screenshot => "the result is not there as text, and may be in a screenshot".into(),
        Remark::PerhapsNotResult => {
            "the last grammar may be an example or one step, and not the result".into()
        }
        Remark::OnlyInTests => {
            "the only result is among tests or examples, and may not be the program's own".into()
        }
        Remark::RivalAnswer { file, verdict } => {
            format!("{} has another result, whose verdict is {verdict}", code(file))
        }
        Remark::NoVariant { likely: None } => "nothing says which variant this is".into(),
        Remark::NoVariant { likely: Some(id) } => {
            format!("the variant is not stated, though the work looks like variant {id}")
        }
        Remark::VariantConflict(ids) => format!(
            "the submission points to variants {}",
            all(ids.iter().map(ToString::to_string))
        ),
        Remark::OtherVariantStated(id) => {
            format!("the report says variant {id}, but prints the grammar of the one used here")
        }
        Remark::Override(set) => format!("the instructor set {}", all(set.iter().map(overridden))),
        Remark::Comment(text) => text.clone(),
        Remark::StaleOverride => "the submission has changed since its override was made".into(),
        Remark::NoSuchFile(path) => {
            format!("the override names {}, which is not in the submission", code(path))
        }
    }
}

pub(super) fn remedy(remark: &Remark) -> Option<&str> {
    Some(match remark {
        Remark::PerhapsSubmitted(_) | Remark::PerhapsListed(_) => {
            "correct the roster, or rename the submission"
        }
        Remark::Unread { cause, .. } => cause_and_remedy(cause).1?,
        Remark::RivalAnswer { .. } | Remark::NoSuchFile(_) => {
            "name the right file in the overrides"
        }
        Remark::NoVariant { .. } | Remark::VariantConflict(_) => {
            "give the variant in the roster or with --variant"
        }
        Remark::StaleOverride => "check it, then delete the override's `seen` line",
        _ => return None,
    })
}

/// Whether the finding is for the instructor alone: it names others, or concerns their files.
pub(crate) fn is_private(kind: &FindingKind) -> bool {
    matches!(
        kind,
        FindingKind::Submission(
            Remark::NotInRoster
                | Remark::PerhapsSubmitted(_)
                | Remark::PerhapsListed(_)
                | Remark::StaleOverride
                | Remark::NoSuchFile(_)
        )
    )
}

fn cause_and_remedy(words: &str) -> (&str, Option<&str>) {
    let parts = words.rsplit_once("; ");
    parts.map_or((words, None), |(cause, remedy)| (cause, Some(remedy)))
}

fn overridden(set: &Overridden) -> String {
    match set {
        Overridden::Variant => "the variant".into(),
        Overridden::File => "the file".into(),
        Overridden::Grammar => "the grammar".into(),
        Overridden::Verdict(was) => format!("the verdict (it was {was})"),
        Overridden::Score => "the score".into(),
    }
}
