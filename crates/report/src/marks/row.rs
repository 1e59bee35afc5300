//! The little that is kept of each student for the views of the whole class.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_equiv::Language;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind, RunFinding};
use cnfgrade_grade::{Score, Verdict};
use cnfgrade_notation::{Line, SourceKind};

use super::runs::Hindrance;
use super::{Identity, Record, wording};
use crate::ci::{Case, Outcome};

/// One student's line in a table.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) student: String,
    pub(super) variant: String,
    pub(super) verdict: Verdict,
    pub(super) score: Option<Score>,
    /// What a review will probably give, in words.
    pub(super) suggested: Option<String>,
    pub(super) language: Option<Language>,
    /// The reason for the verdict, and whatever else the instructor should not miss.
    pub(super) reason: String,
    pub(super) file: Option<String>,
    /// The line of the first finding in `file`, or else of the final grammar.
    pub(super) line: Option<Line>,
    pub(super) commit: Option<String>,
    pub(super) identity: Identity,
    /// Whether the submission is a group's, and this row one member's.
    pub(super) is_member: bool,
    /// Whether nothing was found under the student's name, and no person has decided.
    pub(super) is_absent: bool,
    /// The labels under which the class's mistakes are counted.
    pub(super) mistakes: Vec<String>,
    pub(super) needs_attention: bool,
    pub(super) hindrance: Option<Box<Hindrance>>,
}

impl Row {
    /// The student's line.
    pub fn of(entry: &Record) -> Self {
        let result = &entry.result;
        let source = result.source.as_ref();
        let file = source.map(|source| source.file.clone());
        let first = result.findings.first().filter(|first| first.file == file);
        let start = source.and_then(|source| Some(*source.result_lines.as_ref()?.start()));
        // The lines of an output are not those of the program that printed it.
        let is_printed = source.is_some_and(|source| source.kind == SourceKind::Program);
        let variant = result.variant.as_ref().map(ToString::to_string);
        Self {
            student: result.student.clone(),
            variant: variant.unwrap_or_default(),
            verdict: result.verdict,
            score: result.score.clone(),
            suggested: result.suggested.as_ref().map(wording::suggestion),
            language: result.language.clone(),
            reason: reason(entry),
            line: first.and_then(|first| first.line).or(start).filter(|_| !is_printed),
            file,
            commit: entry.commit.clone(),
            identity: entry.identity.clone(),
            is_member: entry.group.is_some(),
            is_absent: is_absent(result),
            mistakes: wording::mistake_labels(result),
            needs_attention: needs_attention(result),
            hindrance: Hindrance::of(result),
        }
    }

    /// The reason for the verdict, with formulas between backticks.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The labels under which the student's mistakes are counted in the class.
    pub fn mistakes(&self) -> &[String] {
        &self.mistakes
    }

    /// Whether the student is in the review queue.
    pub fn needs_attention(&self) -> bool {
        self.needs_attention
    }

    /// The student as a case for a CI system, with the file as the submission names it.
    pub fn case(&self) -> Case {
        let score = self.score.as_ref();
        let score = score.map(|it| format!(", {} of {}", it.points, it.out_of));
        Case {
            name: self.student.clone(),
            outcome: match self.verdict {
                Verdict::Correct => Outcome::Passed,
                Verdict::Incorrect | Verdict::NoAnswer => Outcome::Failed,
                Verdict::NeedsReview => Outcome::Undecided,
            },
            message: format!("{}{}: {}", self.verdict, score.unwrap_or_default(), self.reason),
            details: String::new(),
            file: self.file.clone(),
            line: self.line,
        }
    }

    /// The score, unless it is the zero for no answer, which says nothing of how the class did.
    pub(super) fn answered_score(&self) -> Option<&Score> {
        self.score.as_ref().filter(|_| self.verdict != Verdict::NoAnswer)
    }

    pub(super) fn points(&self) -> Option<f64> {
        self.score.as_ref().map(|score| score.points)
    }
}

fn is_absent(result: &Assessment) -> bool {
    use FindingKind::{NoSubmission, Override, UnclaimedWork, UnnamedWork};
    let mut kinds = result.findings.iter().map(|finding| &finding.kind);
    matches!(kinds.next(), Some(NoSubmission | UnclaimedWork(_) | UnnamedWork))
        && !kinds.any(|kind| matches!(kind, Override(_)))
}

/// Whether the student belongs in the review queue.
pub(super) fn needs_attention(result: &Assessment) -> bool {
    result.verdict == Verdict::NeedsReview || result.findings.iter().any(is_open)
}

/// Whether the finding asks for a person, whatever the verdict.
pub(super) fn is_open(finding: &Finding) -> bool {
    matches!(finding.kind, FindingKind::StaleOverride | FindingKind::NotInRoster)
}

pub(super) fn hundredths(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

fn reason(entry: &Record) -> String {
    let result = &entry.result;
    let source = result.source.as_ref().map(|source| source.file.as_str());
    let brief = |finding: &Finding| wording::brief(finding, source);
    // A file needs no naming if it is the whole submission.
    let obvious_file = source.filter(|file| entry.entries.iter().any(|it| it.ends_with(file)));
    let mut rest = result.findings.iter();
    let opening = match (result.verdict, &result.language) {
        (Verdict::Correct, Some(language)) if !language.differs() => {
            Some(wording::language(language))
        }
        _ => rest.next().map(|first| wording::brief(first, obvious_file)),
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
            if diff.missing.is_empty() =>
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

/// The counts and the mean of a class.
pub(super) struct Tally {
    pub(super) counts: [(Verdict, usize); 4],
    /// The mean score of the answers that were marked, and full marks.
    pub(super) mean: Option<(f64, f64)>,
}

impl Tally {
    pub(super) fn of(rows: &[Row]) -> Self {
        let count = |verdict| rows.iter().filter(|row| row.verdict == verdict).count();
        let scores: Vec<_> = rows.iter().filter_map(Row::answered_score).collect();
        let sum: f64 = scores.iter().map(|score| score.points).sum();
        let mean = (sum / scores.len() as f64 * 10.0).round() / 10.0;
        Self {
            counts: Verdict::ALL.map(|verdict| (verdict, count(verdict))),
            mean: scores.first().map(|first| (mean, first.out_of)),
        }
    }
}
