//! The little that is kept of each student for the views of the whole class.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_equiv::Language;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind, RunFinding};
use cnfgrade_grade::{Hints, Score, Verdict};
use cnfgrade_grammar::OrderedMap;
use cnfgrade_notation::{Line, SourceKind};
use cnfgrade_variant::ProblemId;

use super::runs::Hindrance;
use super::{Dossier, Identity, Record, Terms, wording};
use crate::ci::{Case, Outcome};

/// One student's line in a table.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) student: String,
    /// Set if it is one of another's `problems`.
    pub(super) problem: Option<ProblemId>,
    /// Empty unless there are several.
    pub(super) problems: Vec<Row>,
    pub(super) terms: Terms,
    /// The hints that the reason is limited to.
    pub(super) limit: Option<Hints>,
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

impl Dossier<'_> {
    /// The student's line.
    pub fn row(&self) -> Row {
        let (result, entry) = (&*self.result, self.whole);
        let source = result.source.as_ref();
        let file = source.map(|source| source.file.clone());
        let first = result.findings.first().filter(|first| first.file == file);
        let start = source.and_then(|source| Some(*source.result_lines.as_ref()?.start()));
        // The lines of an output are not those of the program that printed it.
        let is_printed = source.is_some_and(|source| source.kind == SourceKind::Program);
        let mut problems: Vec<_> = self.problems.iter().map(Self::row).collect();
        let mut mistakes = wording::mistake_labels(result, self.terms);
        for Row { problem, mistakes: made, .. } in &mut problems {
            let labels = made.drain(..).zip(problem.iter().cycle());
            mistakes.extend(labels.map(|(label, id)| format!("Problem {id}: {label}")));
        }
        let is_top = self.place.is_none();
        Row {
            student: result.student.clone(),
            problem: result.problem.clone().filter(|_| !is_top),
            terms: self.terms,
            limit: self.limit,
            variant: self.variant().map(ToString::to_string).unwrap_or_default(),
            verdict: result.verdict,
            score: self.score(),
            suggested: result.suggested.as_ref().map(wording::suggestion),
            language: result.language.clone(),
            reason: if problems.is_empty() { reason(self) } else { reasons(self, &problems) },
            line: first.and_then(|first| first.line).or(start).filter(|_| !is_printed),
            file,
            commit: entry.commit.clone().filter(|_| is_top),
            identity: if is_top { entry.identity.clone() } else { Identity::default() },
            is_member: entry.group.is_some(),
            is_absent: is_absent(entry),
            mistakes,
            needs_attention: needs_attention(result),
            hindrance: Hindrance::of(result)
                .or_else(|| problems.iter().find_map(|it| it.hindrance.clone())),
            problems,
        }
    }

    /// A case for a CI system for each problem, if there are several, and one for the student.
    ///
    /// With `details`, an answer that did not pass has its [`Detail::text`](super::Detail::text).
    pub fn cases(&self, details: bool) -> Vec<Case> {
        let case = |it: &Self| {
            let mut case = it.row().case();
            if details && case.outcome != Outcome::Passed {
                case.details = it.detail().own_text();
            }
            case
        };
        self.problems.iter().chain([self]).map(case).collect()
    }
}

impl Row {
    /// The student's line, for the instructor.
    pub fn of(entry: &Record) -> Self {
        Dossier::bare(entry).row()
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
        let problem = self.problem.as_ref().map(|id| format!(", problem {id}"));
        let colon = if self.reason.is_empty() { "" } else { ": " };
        Case {
            name: self.student.clone() + &problem.unwrap_or_default(),
            outcome: match self.verdict {
                Verdict::Correct => Outcome::Passed,
                Verdict::Incorrect | Verdict::NoAnswer => Outcome::Failed,
                Verdict::NeedsReview => Outcome::Undecided,
            },
            message: format!("{}{}{colon}{}", self.verdict, score.unwrap_or_default(), self.reason),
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

    /// The points for a problem as a table shows them: `?` during review, `-` for no answer.
    pub(super) fn points_for(&self, id: &ProblemId) -> String {
        match self.problem(id).map(|it| (it.verdict, it.points())) {
            Some((_, None)) => "?".into(),
            None | Some((Verdict::NoAnswer, Some(0.0))) => "-".into(),
            Some((_, Some(points))) => points.to_string(),
        }
    }

    pub(super) fn problem(&self, id: &ProblemId) -> Option<&Self> {
        self.problems.iter().find(|it| it.problem.as_ref() == Some(id))
    }
}

/// The problems that get a column each.
pub(super) fn problem_ids(rows: &[Row]) -> Vec<&ProblemId> {
    let fullest = rows.iter().max_by_key(|row| row.problems.len());
    fullest.iter().flat_map(|row| &row.problems).filter_map(|it| it.problem.as_ref()).collect()
}

/// Whether a table of these rows has a column of variants.
pub(super) fn has_variants(rows: &[Row]) -> bool {
    rows.is_empty() || rows.iter().any(|row| row.terms.has_variant)
}

fn is_absent(entry: &Record) -> bool {
    use FindingKind::{NoSubmission, Override, UnclaimedWork, UnnamedWork};
    let mut kinds = entry.result.findings.iter().map(|finding| &finding.kind);
    let is_missing = match entry.problems.as_slice() {
        [] => matches!(kinds.next(), Some(NoSubmission | UnclaimedWork(_) | UnnamedWork)),
        problems => problems.iter().all(is_absent),
    };
    is_missing && !kinds.any(|kind| matches!(kind, Override(_)))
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

/// The reason of each problem that is not simply right, and what concerns the whole submission.
fn reasons(dossier: &Dossier<'_>, problems: &[Row]) -> String {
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

fn reason(dossier: &Dossier<'_>) -> String {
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

/// The counts and the mean of a class.
pub(super) struct Tally {
    pub(super) counts: [(Verdict, usize); 4],
    /// The mean score of the answers that were marked, and full marks.
    pub(super) mean: Option<(f64, f64)>,
}

impl Tally {
    pub(super) fn of<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> Self {
        let count = |verdict| rows.clone().filter(|row| row.verdict == verdict).count();
        let scores: Vec<_> = rows.clone().filter_map(Row::answered_score).collect();
        let sum: f64 = scores.iter().map(|score| score.points).sum();
        let mean = (sum / scores.len() as f64 * 10.0).round() / 10.0;
        Self {
            counts: Verdict::ALL.map(|verdict| (verdict, count(verdict))),
            mean: scores.first().map(|first| (mean, first.out_of)),
        }
    }
}
