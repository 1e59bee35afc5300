//! One screen, as data for the page: a student's answer, or the sum of their problems.

use cnfgrade_class::{Examination, Override, Record};
use cnfgrade_grade::result::{Assessment, FindingKind, RunFinding};
use cnfgrade_grade::{Grader, Verdict};
use cnfgrade_notation::write_text;
use cnfgrade_report::marks::{Dossier, Row, student_view};
use serde_json::{Value, json};

use crate::Error;
use crate::candidates::candidates;
use crate::exhibit::Exhibit;
use crate::seat::{Standing, key_of};

/// The most files of one student that are shown.
const MOST_FILES: usize = 2000;

/// One screen of a student whose submission is open.
pub(crate) struct Screen<'s, 'a> {
    pub(crate) examination: &'s mut Examination<'a>,
    /// A place in the assignment. Without one, it is about the whole.
    pub(crate) problem: Option<usize>,
    pub(crate) grader: &'a Grader<'a>,
}

impl Screen<'_, '_> {
    /// The evidence, what the grader made of it alone, and the result under this decision.
    pub(crate) fn sheet(&mut self, decided: Option<&Override>) -> Result<Value, Error> {
        let pointers = decided.map(pointers);
        let record = self.examination.grade(pointers.as_ref())?;
        let found = self.outcome_of(&record, pointers.as_ref())?;
        let current = decided.map(|it| self.outcome(Some(it))).transpose()?;
        let answer = self.part(&record);
        let mut files = self.examination.files();
        files.truncate(MOST_FILES);
        Ok(json!({
            "decided": decided,
            "found": found,
            "current": current,
            "advice": advice(&answer.result),
            "exhibits": Exhibit::all_of(answer),
            "files": files,
            "candidates": candidates(&answer.result.candidates),
        }))
    }

    /// The result under a decision, with the view of it that the report has.
    pub(crate) fn outcome(&mut self, decided: Option<&Override>) -> Result<Value, Error> {
        let record = self.examination.grade(decided)?;
        self.outcome_of(&record, decided)
    }

    fn outcome_of(&mut self, whole: &Record, decided: Option<&Override>) -> Result<Value, Error> {
        let record = self.part(whole);
        let (result, is_sum) = (&record.result, !record.problems.is_empty());
        let dossier =
            if is_sum { Dossier::bare(record) } else { Dossier::new(record, self.grader) };
        let detail = dossier.detail();
        // A sum's suggestion is accepted problem by problem.
        let suggested = if is_sum { None } else { self.suggestion(result, decided) };
        // A grammar that may not be the result is not in it, but a suggestion rests on it.
        let doubted =
            result.candidates.iter().find(|it| result.source.as_ref() == Some(&it.source));
        let grammar = result.grammar.as_ref().or(doubted.map(|it| &it.grammar));
        Ok(json!({
            "view": student_view(&detail)?,
            "detail": detail,
            "variant": result.variant,
            "suggested": suggested,
            "grammar": grammar.map(write_text),
            "standing": Standing::of(whole),
        }))
    }

    /// What accepting the suggested verdict gives. That is tried, so the button cannot promise
    /// another score than is saved.
    fn suggestion(&mut self, result: &Assessment, decided: Option<&Override>) -> Option<Value> {
        let verdict = result.suggested.as_ref()?.verdict;
        let mut accepted = decided.cloned().unwrap_or_default();
        let own = match &result.problem {
            Some(id) => accepted.problems.entry(key_of(id, decided).to_owned()).or_default(),
            None => &mut accepted,
        };
        // The instructor has asked for this review.
        if own.verdict.replace(verdict.code().into()).is_some() {
            return None;
        }
        let whole = self.examination.grade(Some(&accepted)).ok()?;
        let mut settled = Record::new(self.part(&whole).result.clone());
        settled.result.findings.retain(|it| {
            !matches!(it.kind, FindingKind::Override(_)) && Some(it) != result.findings.first()
        });
        // A reason does not name a file that is all there is, and this one is on the screen.
        settled.entries = Vec::from_iter(result.source.iter().map(|it| it.file.clone()));
        let why = (verdict == Verdict::Incorrect).then(|| Row::of(&settled).reason().to_owned());
        let score = settled.result.score.map(|it| format!("{} of {}", it.points, it.out_of))?;
        Some(json!({ "verdict": verdict, "score": score, "why": why }))
    }

    fn part<'r>(&self, whole: &'r Record) -> &'r Record {
        self.problem.and_then(|place| whole.problems.get(place)).unwrap_or(whole)
    }
}

/// The part of a decision that says where to look, and not what is there or what it is worth.
fn pointers(decided: &Override) -> Override {
    let mut it = decided.clone();
    (it.grammar, it.verdict, it.score, it.adjust, it.comment) = Default::default();
    it.problems.values_mut().for_each(|part| *part = pointers(part));
    it
}

/// What to do about the question here, where the report would point to a file or an option.
fn advice(result: &Assessment) -> Option<&'static str> {
    use FindingKind as K;
    let kinds = || result.findings.iter().map(|finding| &finding.kind);
    Some(match kinds().next()? {
        K::RivalAnswer { .. } => "Compare them with the keys 1 to 9.",
        K::NoVariant { .. } | K::VariantConflict(_) => "Type the right one under Variant.",
        _ if kinds().any(|kind| *kind == K::Program(RunFinding::NotRun)) => {
            "Their program was not run: grading with `--run` may settle this."
        }
        _ => return None,
    })
}
