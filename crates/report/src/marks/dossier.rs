//! A record with all that its views draw on, problem by problem.

use std::borrow::Cow;

use cnfgrade_convert::Method;
use cnfgrade_grade::result::{Assessment, FindingKind};
use cnfgrade_grade::{Evidence, Grader, Hints, Part, Score, Verdict};
use cnfgrade_grammar::Grammar;
use cnfgrade_variant::VariantId;
use serde::Serialize;

use super::Record;
use super::wording::Terms;

/// Who reads a detail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reader {
    /// Is also told what to do, and of trouble with the roster and the overrides.
    Instructor,
    /// Is told nothing of anyone else.
    Student,
}

/// What every view of one student is made from. [`Self::told`] gives one with less in it.
///
/// An assignment's only problem is merged into the whole, so that it looks like no assignment.
#[derive(Clone, Debug)]
pub struct Dossier<'a> {
    /// The record of the submission, and the one that has the answer's text. They differ in an
    /// assignment.
    pub(super) whole: &'a Record,
    pub(super) answer: &'a Record,
    /// Views take the result from here, and never from the records, which nothing filters.
    pub(super) result: Cow<'a, Assessment>,
    pub(super) terms: Terms,
    pub(super) reader: Reader,
    /// The hints, if they may have left something out.
    pub(super) limit: Option<Hints>,
    pub(super) evidence: Cow<'a, Evidence>,
    pub(super) given: Option<&'a Grammar>,
    pub(super) prompt: Option<&'a str>,
    pub(super) method: Option<&'a Method>,
    /// A right answer with its title, if one is to be shown.
    pub(super) solution: Option<(String, Grammar)>,
    /// Its place from 1, if it is among another's `problems`.
    pub(super) place: Option<usize>,
    /// Empty unless there are several.
    pub(super) problems: Vec<Self>,
}

impl<'a> Dossier<'a> {
    /// All that the instructor may see. Finding the evidence costs many times what grading does.
    pub fn new<'g: 'a>(record: &'a Record, grader: &Grader<'g>) -> Self {
        let mut dossier = Self::bare(record);
        let method = grader.assignment().and_then(|it| it.method.as_ref());
        let answers = match dossier.problems.as_mut_slice() {
            [] => std::slice::from_mut(&mut dossier),
            several => several,
        };
        for it in answers {
            let grader = grader.of_result(&it.result);
            let variant = it.result.variant.as_ref().and_then(|id| grader.variants().get(id));
            it.evidence = Cow::Owned(grader.evidence_for(&it.result));
            it.given = variant.map(|it| &it.grammar);
            it.prompt = grader.problem().and_then(|it| it.prompt.as_deref());
            it.method = method.or(variant.and_then(|it| it.method.as_ref()));
        }
        dossier
    }

    /// The dossier without evidence or given grammars, which is enough for a [`Row`](super::Row).
    pub fn bare(record: &'a Record) -> Self {
        let of = |answer: &'a Record| Self {
            whole: record,
            answer,
            result: Cow::Borrowed(&answer.result),
            terms: Terms::of(answer),
            reader: Reader::Instructor,
            limit: None,
            evidence: Cow::default(),
            given: None,
            prompt: None,
            method: None,
            solution: None,
            place: None,
            problems: Vec::new(),
        };
        match record.problems.as_slice() {
            [] => of(record),
            [only] => Self { result: Cow::Owned(merged(&record.result, &only.result)), ..of(only) },
            several => {
                let problem = |(place, it)| Self { place: Some(place), ..of(it) };
                Self { problems: (1..).zip(several).map(problem).collect(), ..of(record) }
            }
        }
    }

    /// A copy that costs nothing until it is changed.
    pub(super) fn borrowed(&self) -> Dossier<'_> {
        Dossier {
            result: Cow::Borrowed(&self.result),
            evidence: Cow::Borrowed(&self.evidence),
            solution: self.solution.clone(),
            problems: self.problems.iter().map(Self::borrowed).collect(),
            ..*self
        }
    }

    /// The student's variant, unless everyone has the same grammar.
    pub(super) fn variant(&self) -> Option<&VariantId> {
        let own = self.result.variant.as_ref().filter(|_| self.terms.has_variant);
        own.or_else(|| self.problems.iter().find_map(Self::variant))
    }

    /// The score. That of a sum has only the parts that no problem has.
    pub(super) fn score(&self) -> Option<Score> {
        let mut score = self.result.score.clone()?;
        if !self.answer.problems.is_empty() {
            score.parts.retain(|it| matches!(it.part, Part::Bonus | Part::Whole));
        }
        Some(score)
    }
}

/// The only problem's result, with the verdict, the points and the findings of the whole.
fn merged(whole: &Assessment, only: &Assessment) -> Assessment {
    let mut merged = only.clone();
    let mut findings = whole.findings.clone();
    findings.retain(|it| !only.findings.contains(it));
    let pointer = findings.iter().position(|it| matches!(it.kind, FindingKind::InProblems(..)));
    // The reason for the verdict stays first.
    let at = if whole.verdict == Verdict::Correct { 0 } else { findings.len() };
    findings.splice(pointer.map_or(at..at, |it| it..it + 1), only.findings.iter().cloned());
    merged.score = whole.score.clone().map(|mut sum| {
        sum.parts.retain(|it| matches!(it.part, Part::Bonus | Part::Whole));
        let is_set = sum.parts.iter().any(|it| it.part == Part::Whole);
        if let Some(own) = only.score.as_ref().filter(|_| !is_set && only.verdict == whole.verdict)
        {
            sum.parts.splice(0..0, own.parts.iter().copied());
        }
        sum
    });
    let suggested = whole.suggested.clone().or(merged.suggested);
    merged.suggested = suggested.filter(|_| whole.verdict == Verdict::NeedsReview);
    (merged.verdict, merged.findings) = (whole.verdict, findings);
    merged
}
