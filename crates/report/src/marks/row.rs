//! The little that is kept of each student for the views of the whole class.

mod reason;

use cnfgrade_equiv::Language;
use cnfgrade_grade::result::FindingKind;
use cnfgrade_grade::{Hints, Score, Verdict};
use cnfgrade_notation::{Line, SourceKind};
use cnfgrade_variant::ProblemId;

use super::queue::needs_attention;
use super::runs::Hindrance;
use super::{Dossier, Identity, Record, Terms, wording};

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
            reason: if problems.is_empty() {
                reason::of_answer(self)
            } else {
                reason::of_problems(self, &problems)
            },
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

fn is_absent(entry: &Record) -> bool {
    use FindingKind::{NoSubmission, Override, UnclaimedWork, UnnamedWork};
    let mut kinds = entry.result.findings.iter().map(|finding| &finding.kind);
    let is_missing = match entry.problems.as_slice() {
        [] => matches!(kinds.next(), Some(NoSubmission | UnclaimedWork(_) | UnnamedWork)),
        problems => problems.iter().all(is_absent),
    };
    is_missing && !kinds.any(|kind| matches!(kind, Override(_)))
}
