//! One screen, as data for the page: a student's answer, or the sum of their problems.

use cnfgrade_class::{Examination, Override, Record};
use cnfgrade_grade::result::{Assessment, Considered, FindingKind, RunFinding};
use cnfgrade_grade::{Grader, Verdict};
use cnfgrade_notation::choose::Fact;
use cnfgrade_notation::write_text;
use cnfgrade_report::marks::{Dossier, Row, student_view};
use serde_json::{Value, json};

use crate::Error;
use crate::exhibit::{Exhibit, result_lines};
use crate::seat::Standing;

/// The most files and candidates of one student that are shown.
const MOST_FILES: usize = 2000;
const MOST_CANDIDATES: usize = 9;

/// The evidence, what the grader made of it alone, and the result under the instructor's decision.
///
/// `problem` is a place in the assignment. Without one, it is about the whole.
pub(crate) fn sheet(
    examination: &mut Examination<'_>,
    decided: Option<&Override>,
    problem: Option<usize>,
    grader: &Grader<'_>,
) -> Result<Value, Error> {
    let found = examination.grade(decided.map(pointers).as_ref())?;
    let current = decided.map(|it| examination.grade(Some(it))).transpose()?;
    let answer = part(&found, problem);
    let mut files = examination.files();
    files.truncate(MOST_FILES);
    Ok(json!({
        "decided": decided,
        "found": outcome(&found, problem, grader)?,
        "current": current.map(|it| outcome(&it, problem, grader)).transpose()?,
        "advice": advice(&answer.result),
        "exhibits": Exhibit::all_of(answer),
        "files": files,
        "candidates": candidates(&answer.result.candidates),
    }))
}

fn part(record: &Record, problem: Option<usize>) -> &Record {
    problem.and_then(|place| record.problems.get(place)).unwrap_or(record)
}

/// The part of a decision that says where to look, and not what is there or what it is worth.
fn pointers(decided: &Override) -> Override {
    let mut it = decided.clone();
    (it.grammar, it.verdict, it.score, it.adjust, it.comment) = Default::default();
    it.problems.values_mut().for_each(|part| *part = pointers(part));
    it
}

/// A result, with the view of it that the report has.
pub(crate) fn outcome(
    whole: &Record,
    problem: Option<usize>,
    grader: &Grader<'_>,
) -> Result<Value, Error> {
    let record = part(whole, problem);
    let (result, is_sum) = (&record.result, !record.problems.is_empty());
    let detail = if is_sum { Dossier::bare(record) } else { Dossier::new(record, grader) }.detail();
    // A sum's suggestion is accepted problem by problem.
    let suggested = result.suggested.as_ref().filter(|_| !is_sum).map(|it| {
        let score = format!("{} of {}", it.score.points, it.score.out_of);
        let why = (it.verdict == Verdict::Incorrect).then(|| fault(result, grader));
        json!({ "verdict": it.verdict, "score": score, "why": why })
    });
    // A grammar that may not be the result is in no finding, but it is what the suggestion rests on.
    let doubted = result.candidates.iter().find(|it| result.source.as_ref() == Some(&it.source));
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

/// The reason that a result under review would have, if it were settled as incorrect.
fn fault(result: &Assessment, grader: &Grader<'_>) -> String {
    let mut settled = result.clone();
    settled.findings = settled.findings.into_iter().skip(1).collect();
    settled.set_verdict(Verdict::Incorrect, grader.of_result(result).policy());
    let mut record = Record::new(settled);
    // A reason does not name the file if it is all that was handed in, and here it is on the screen.
    record.entries = Vec::from_iter(result.source.iter().map(|it| it.file.clone()));
    Row::of(&record).reason().to_owned()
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

/// Each grammar that could be meant as an answer, once, as work on its likeliest variant.
fn candidates(all: &[Considered]) -> Vec<Value> {
    let mut distinct: Vec<&Considered> = Vec::new();
    for one in all.iter().filter(|it| !it.grammar.rules().is_empty()) {
        if distinct.iter().all(|it| it.source != one.source && it.grammar != one.grammar) {
            distinct.push(one);
        }
    }
    distinct.into_iter().filter(|it| !is_noise(it)).take(MOST_CANDIDATES).map(candidate).collect()
}

/// Another lab's grammar, a line of theory or the sheet of variants. Its lines can still be selected.
fn is_noise(it: &Considered) -> bool {
    let has_any = |facts: &[Fact]| it.evidence.iter().any(|it| facts.contains(&it.fact));
    has_any(&[Fact::Unrelated]) && has_any(&[Fact::InOtherLab, Fact::Fragment, Fact::Regular])
        || has_any(&[Fact::InCourseMaterial]) && !has_any(&[Fact::HasHelpers])
}

fn candidate(Considered { source, variant, grammar, .. }: &Considered) -> Value {
    json!({
        "file": source.file,
        "lines": result_lines(source),
        "variant": variant,
        "grammar": write_text(grammar),
    })
}
