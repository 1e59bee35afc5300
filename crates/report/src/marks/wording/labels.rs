//! The labels under which a class's mistakes are counted.

use cnfgrade_grade::result::{Assessment, FindingKind};
use cnfgrade_grade::{PrintedInput, Verdict};
use cnfgrade_grammar::ShapeFaultKind;
use cnfgrade_variant::Ask;

use super::phrases::capital;
use super::{Terms, step};
use crate::worked::mistake_label;

/// What the student got wrong. Each mistake that their own view names counts, and a wrong word
/// counts only if nothing explains it.
pub(crate) fn mistake_labels(result: &Assessment, terms: Terms) -> Vec<String> {
    let kinds = || result.findings.iter().map(|finding| &finding.kind);
    let mut labels: Vec<_> = kinds().flat_map(|kind| causes(kind, result, terms)).collect();
    if result.verdict == Verdict::Incorrect {
        let is_explained = !labels.is_empty();
        let is_word =
            |it: &_| matches!(it, FindingKind::MissingWord(_) | FindingKind::ExtraWord(_));
        let faults = kinds().filter(|kind| !(is_explained && is_word(kind)));
        labels.extend(faults.filter_map(|it| symptom(it, terms.ask)).map(String::from));
    }
    labels.sort();
    labels.dedup();
    labels
}

fn causes(kind: &FindingKind, result: &Assessment, terms: Terms) -> Vec<String> {
    let is_named =
        |wrong| (result.steps.iter()).any(|it| it.step == wrong && !it.mistakes.is_empty());
    vec![match kind {
        FindingKind::KnownMistake(mistakes) => {
            return mistakes.iter().map(|&it| capital(mistake_label(it))).collect();
        }
        FindingKind::WrongStep { step: wrong, .. } if !is_named(*wrong) => {
            format!("Slipped in {}", step(*wrong))
        }
        FindingKind::DifferentInput(PrintedInput::Miscopy(_)) => {
            terms.say("Miscopied the variant").into()
        }
        FindingKind::DifferentInput(PrintedInput::Variant(_)) => "Worked on another variant".into(),
        _ => return Vec::new(),
    }]
}

fn symptom(kind: &FindingKind, ask: Ask) -> Option<&'static str> {
    Some(match kind {
        FindingKind::NotCnf { kind, .. } => match kind {
            ShapeFaultKind::EpsilonRule | ShapeFaultKind::NullableStartOnRight => "Left an ε rule",
            ShapeFaultKind::UnitRule => "Left a unit rule",
            ShapeFaultKind::TerminalInPair => "Left a terminal in a pair",
            ShapeFaultKind::TooLong => "Left a right side too long",
        },
        FindingKind::EpsilonRuleLeft(_) => "Left an ε rule",
        FindingKind::UnitRuleLeft(_) => "Left a unit rule",
        FindingKind::UselessLeft(_) => "Left a useless symbol",
        FindingKind::MissingWord(_) if ask == Ask::Language => "Missed words of the language",
        FindingKind::ExtraWord(_) if ask == Ask::Language => "Generated words outside the language",
        FindingKind::MissingWord(_) => "Lost words in some other way",
        FindingKind::ExtraWord(_) => "Added words in some other way",
        FindingKind::UndefinedSymbols(_) => "Used a symbol that has no rules",
        _ => return None,
    })
}
