//! One student's screen, as data for the page.

use cnfgrade_class::{Examination, Override, Record};
use cnfgrade_grade::Grader;
use cnfgrade_grade::result::{AnswerSource, Considered};
use cnfgrade_notation::write_text;
use cnfgrade_report::marks::{Detail, Picture, Reader, student_view};
use serde_json::{Value, json};

use crate::Error;

/// The most of one text, and the most files and candidates of one student, that are shown.
const MOST_TEXT_BYTES: usize = 400_000;
const MOST_FILES: usize = 2000;
const MOST_CANDIDATES: usize = 9;

/// The evidence, what the grader made of it alone, and the result under the instructor's decision.
pub(crate) fn sheet(
    examination: &mut Examination<'_>,
    decided: Option<&Override>,
    grader: &Grader<'_>,
) -> Result<Value, Error> {
    let pointers = decided.map(pointers);
    let found = examination.grade(pointers.as_ref())?;
    let current = decided.map(|it| examination.grade(Some(it))).transpose()?;
    let result = &found.result;
    let file = result.source.as_ref().map_or("", |it| &it.file);
    let mut files = examination.files();
    files.truncate(MOST_FILES);
    Ok(json!({
        "decided": decided,
        "found": outcome(&found, grader)?,
        "current": current.map(|it| outcome(&it, grader)).transpose()?,
        "exhibit": exhibit(file, found.text.as_deref(), &found.pictures),
        "lines": result.source.as_ref().and_then(result_lines),
        "run": found.run,
        "files": files,
        "candidates": candidates(&result.candidates),
    }))
}

/// The part of a decision that says where to look, and not what is there or what it is worth.
fn pointers(decided: &Override) -> Override {
    let mut it = decided.clone();
    (it.grammar, it.verdict, it.score, it.adjust, it.comment) = Default::default();
    it
}

/// A result, with the view of it that the report has.
pub(crate) fn outcome(record: &Record, grader: &Grader<'_>) -> Result<Value, Error> {
    let result = &record.result;
    let given = result.variant.as_ref().and_then(|id| grader.variants().get(id));
    let evidence = grader.evidence_for(result);
    let detail = Detail::of(record, &evidence, given.map(|it| &it.grammar), Reader::Instructor);
    let suggested = result.suggested.as_ref().map(|it| {
        json!({ "verdict": it.verdict, "score": format!("{} of {}", it.score.points, it.score.out_of) })
    });
    Ok(json!({
        "view": student_view(&detail)?,
        "detail": detail,
        "suggested": suggested,
        "grammar": result.grammar.as_ref().map(write_text),
    }))
}

/// A file, as text and as pictures that can run nothing.
pub(crate) fn exhibit(file: &str, text: Option<&str>, pictures: &[Picture]) -> Value {
    let picture = |it: &Picture| json!({ "name": it.name, "url": it.data_url() });
    json!({
        "file": file,
        "text": text.map(|it| &it[..it.floor_char_boundary(MOST_TEXT_BYTES)]),
        "is_cut": text.is_some_and(|it| it.len() > MOST_TEXT_BYTES),
        "pictures": Vec::from_iter(pictures.iter().map(picture)),
    })
}

/// Each grammar once, as work on its likeliest variant.
fn candidates(all: &[Considered]) -> Vec<Value> {
    let mut distinct: Vec<&Considered> = Vec::new();
    for one in all.iter().filter(|it| !it.grammar.rules().is_empty()) {
        if distinct.len() < MOST_CANDIDATES && distinct.iter().all(|it| it.grammar != one.grammar) {
            distinct.push(one);
        }
    }
    distinct.into_iter().map(candidate).collect()
}

fn candidate(Considered { source, variant, grammar, .. }: &Considered) -> Value {
    json!({
        "kind": source.kind,
        "file": source.file,
        "lines": result_lines(source),
        "variant": variant,
        "grammar": write_text(grammar),
    })
}

fn result_lines(source: &AnswerSource) -> Option<[u32; 2]> {
    source.result_lines.as_ref().map(|it| [it.start().0, it.end().0])
}
