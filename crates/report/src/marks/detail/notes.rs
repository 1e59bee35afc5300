//! Findings as whole sentences.

use cnfgrade_grade::result::FindingKind;
use cnfgrade_grade::{PrintedInput, Verdict};
use cnfgrade_grammar::Rule;
use serde::Serialize;

use super::Reader;
use crate::marks::Dossier;
use crate::marks::queue::is_open;
use crate::marks::wording::phrases::{count, place, sentence};
use crate::marks::wording::{Terms, is_remark, lesson, message, remedy};

/// The most findings that a page shows. The JSON has them all.
const MOST_NOTES: usize = 100;

/// A finding, and what to make of it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Note {
    pub(crate) message: String,
    pub(super) remedy: Option<String>,
    pub(crate) lesson: Option<String>,
    pub(crate) place: Option<String>,
    /// Its line in the file that holds the answer.
    pub(super) line: Option<u32>,
    /// The rule at fault, if it is one that the student wrote.
    #[serde(skip)]
    pub(super) rule: Option<Rule>,
    /// Whether it is about something that costs nothing.
    pub(super) is_remark: bool,
    /// Whether it is why the student is in the review queue.
    is_question: bool,
}

pub(super) fn of(dossier: &Dossier<'_>) -> Vec<Note> {
    let (result, reader, terms) = (&dossier.result, dossier.reader, dossier.terms);
    let source = result.source.as_ref().map(|source| source.file.as_str());
    // The problems' own verdicts say this.
    let findings =
        result.findings.iter().filter(|it| !matches!(it.kind, FindingKind::InProblems(..)));
    let mut findings = findings.peekable();
    let reason = result.findings.iter().find(|it| !matches!(it.kind, FindingKind::Override(_)));
    let reason = reason.filter(|_| result.verdict == Verdict::NeedsReview);
    let mut notes = Vec::new();
    while let Some(finding) = findings.next_if(|_| notes.len() < MOST_NOTES) {
        let kind = &finding.kind;
        // The mistake that made a step wrong teaches better than the step's general lesson.
        let mistake = findings.next_if(|next| {
            matches!(kind, FindingKind::WrongStep { .. })
                && matches!(next.kind, FindingKind::KnownMistake(_))
                && next.line == finding.line
        });
        let remedy = remedy(kind, terms).filter(|_| reader == Reader::Instructor);
        let mistake = mistake.map(|mistake| message(&mistake.kind, terms));
        let other_file = finding.file.as_deref().filter(|it| Some(*it) != source);
        notes.push(Note {
            message: statement(kind, terms),
            remedy: remedy.map(sentence),
            lesson: mistake.or_else(|| lesson(kind, terms).map(String::from)),
            place: place(other_file, finding.line),
            line: finding.line.filter(|_| other_file.is_none()).map(|it| it.0),
            rule: faulty_rule(kind).cloned(),
            is_remark: is_remark(kind),
            is_question: is_open(finding) || reason == Some(finding),
        });
    }
    let left_out = findings.count();
    if let Some(last) = notes.last_mut().filter(|_| left_out > 0) {
        last.message += &format!(" Left out here: {} after this one.", count(left_out, "finding"));
    }
    notes
}

fn statement(kind: &FindingKind, terms: Terms) -> String {
    let message = message(kind, terms);
    match kind {
        FindingKind::MissingWord(_) | FindingKind::ExtraWord(_) | FindingKind::EmptyWordLeftOut => {
            format!("The final grammar {message}.")
        }
        FindingKind::Comment(_) => format!("From the instructor: {message}"),
        _ => sentence(&message),
    }
}

fn faulty_rule(kind: &FindingKind) -> Option<&Rule> {
    match kind {
        FindingKind::NotCnf { rule, .. }
        | FindingKind::StartOnRight(rule)
        | FindingKind::EpsilonRuleLeft(rule)
        | FindingKind::UnitRuleLeft(rule) => Some(rule),
        FindingKind::WrongStep { diff, .. }
        | FindingKind::FaultyRules(diff)
        | FindingKind::DifferentInput(PrintedInput::Miscopy(diff)) => diff.extra.first(),
        _ => None,
    }
}
