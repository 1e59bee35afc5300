//! The reason for a verdict, in one line.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_equiv::Language;
use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Finding, FindingKind, RunFinding};
use cnfgrade_grammar::OrderedMap;

use super::Row;
use crate::marks::{Dossier, wording};

/// The reason of each problem that is not simply right, and what concerns the whole submission.
pub(super) fn of_problems(dossier: &Dossier<'_>, problems: &[Row]) -> String {
    let Dossier { result, terms, .. } = dossier;
    let is_pointer = |it: &Finding| matches!(it.kind, FindingKind::InProblems(..));
    let brief = |it: &Finding| wording::brief(it, None, *terms);
    let mut rest = result.findings.iter().peekable();
    let opening = rest.next_if(|it| result.verdict != Verdict::Correct && !is_pointer(it));
    let (opening, remarks) =
        (opening.map(brief), rest.filter(|it| is_notable(&it.kind)).map(brief));
    let proved = wording::language(&Language::Proved);
    let mut told: Vec<_> = problems.iter().collect();
    told.sort_by_key(|it| it.verdict != result.verdict);
    let mut alike = OrderedMap::<&str, Vec<_>>::default();
    for it in told {
        let is_idle = it.reason.is_empty()
            || opening.as_ref() == Some(&it.reason)
            || (it.reason == proved && result.verdict != Verdict::Correct);
        if !is_idle {
            alike.entry(&it.reason).or_default().extend(it.problem.clone());
        }
    }
    let each = alike.into_iter().map(|(reason, ids)| match ids.len() == problems.len() {
        true => format!("every problem: {reason}"),
        false => format!("{}: {reason}", wording::problems(&ids)),
    });
    opening.into_iter().chain(each).chain(remarks).collect::<Vec<_>>().join("; ")
}

pub(super) fn of_answer(dossier: &Dossier<'_>) -> String {
    let (result, entry, terms) = (&*dossier.result, dossier.whole, dossier.terms);
    let source = result.source.as_ref().map(|source| source.file.as_str());
    let brief = |finding: &Finding| wording::brief(finding, source, terms);
    // A file needs no naming if it is the whole submission.
    let obvious_file = source.filter(|file| entry.entries.iter().any(|it| it.ends_with(file)));
    let mut rest = result.findings.iter();
    let opening = match (result.verdict, &result.language) {
        (Verdict::Correct, Some(language)) if !language.differs() => {
            Some(wording::language(language))
        }
        _ => rest.next().map(|first| wording::brief(first, obvious_file, terms)),
    };
    let explains = result.verdict != Verdict::NeedsReview;
    let cause = rest.clone().filter(|_| explains);
    let cause = cause.filter_map(|it| Some((telling(&it.kind)?, it)));
    let cause = cause.min_by_key(|(rank, _)| *rank).map(|(_, it)| it);
    let remarks = rest.filter(|finding| is_notable(&finding.kind));
    let but = if result.verdict == Verdict::Correct { "in the working, " } else { "" };
    let cause = cause.map(|it| format!("{but}{}", brief(it)));
    let more = cause.into_iter().chain(remarks.map(brief));
    opening.into_iter().chain(more).collect::<Vec<_>>().join("; ")
}

/// How well a finding says what went wrong; the lowest says it best.
fn telling(kind: &FindingKind) -> Option<u8> {
    match kind {
        FindingKind::DifferentInput(_) | FindingKind::StartWithoutRules(_) => Some(0),
        // The fault of shape says this already.
        FindingKind::KnownMistake(named) if named == &[Mistake::TerminalLeftInPair] => None,
        FindingKind::WrongStep { step: Step::Cnf | Step::Terminals | Step::Split, diff }
            if diff.missing.is_empty() && !diff.extra.is_empty() =>
        {
            None
        }
        FindingKind::KnownMistake(_) => Some(1),
        FindingKind::WrongStep { .. } => Some(2),
        FindingKind::UndefinedSymbols(_) => Some(3),
        FindingKind::FaultyRules(_) => Some(4),
        _ => None,
    }
}

fn is_notable(kind: &FindingKind) -> bool {
    matches!(
        kind,
        FindingKind::StepsNotShown(_)
            | FindingKind::Converter { .. }
            | FindingKind::Program(RunFinding::Used | RunFinding::Disagrees { .. })
            | FindingKind::NotInRoster
            | FindingKind::Late
            | FindingKind::PastDeadline { .. }
            | FindingKind::Adjusted(_)
            | FindingKind::UnmergedBranches(_)
            | FindingKind::Unread { .. }
            | FindingKind::Override(_)
            | FindingKind::Comment(_)
            | FindingKind::StaleOverride
    )
}
