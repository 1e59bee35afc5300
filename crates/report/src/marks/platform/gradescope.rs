//! The `results.json` of a Gradescope autograder.

use cnfgrade_grade::{Score, ScorePart};
use serde_json::{Value, json};

use super::scaled;
use crate::marks::numbers::hundredths;
use crate::marks::{Detail, wording};
use crate::printable::printable_json;

/// One student's results, from a detail that is worded for the student. Full marks are `out_of`.
///
/// There is a test for each problem, or else for each part of the score.
///
/// Gradescope has no verdict that waits for a person. An answer that needs review gets tests
/// without scores, which Gradescope takes for a failed run; an empty list would add up to zero.
pub fn gradescope_json(detail: &Detail, out_of: Option<f64>) -> String {
    let mut results = json!({
        "output": format!("{}.\n\n{}", detail.verdict_name, detail.own_text()),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "extra_data": { "verdict": detail.verdict, "language": detail.language },
    });
    let scale = detail.points.as_ref().map(|score| out_of.unwrap_or(score.out_of) / score.out_of);
    let mut tests: Vec<_> = detail.problems.iter().map(|it| problem(it, scale)).collect();
    match detail.points.as_ref().zip(scale) {
        Some((score, scale)) => {
            results["score"] = scaled(score, out_of.unwrap_or(score.out_of)).into();
            tests.extend(score.parts.iter().map(|it| part(it, detail, scale)));
            // The hints may leave out the parts.
            if tests.is_empty() && score.points > 0.0 {
                tests.push(scored(json!({ "name": "The answer" }), score, scale));
            }
        }
        None => tests.insert(0, json!({ "name": "Waiting for the instructor's review" })),
    }
    results["tests"] = tests.into();
    printable_json(&format!("{results:#}\n")).into_owned()
}

/// With no `scale` the sum has no mark yet, and the other problems' must not pass for it.
fn problem(detail: &Detail, scale: Option<f64>) -> Value {
    let test = json!({
        "name": detail.heading.as_ref().map(|it| &it.title),
        "output": format!("{}.\n\n{}", detail.verdict_name, detail.own_text()),
    });
    match detail.points.as_ref().zip(scale) {
        Some((score, scale)) => scored(test, score, scale),
        None => test,
    }
}

fn scored(mut test: Value, score: &Score, scale: f64) -> Value {
    test["score"] = hundredths(score.points * scale).into();
    test["max_score"] = hundredths(score.out_of * scale).into();
    test
}

fn part(part: &ScorePart, detail: &Detail, scale: f64) -> Value {
    json!({
        "name": wording::part(part.part, detail.terms),
        "score": hundredths(part.earned * scale),
        "max_score": hundredths(part.possible * scale),
        "output": wording::basis(part),
    })
}
