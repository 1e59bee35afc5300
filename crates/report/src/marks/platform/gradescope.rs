//! The `results.json` of a Gradescope autograder.

use cnfgrade_grade::ScorePart;
use cnfgrade_grade::result::Assessment;
use serde_json::json;

use super::scaled;
use crate::marks::row::hundredths;
use crate::marks::{Detail, wording};
use crate::printable::printable_json;

/// One student's results, with one test for each part of the score. Full marks are `out_of`.
///
/// Gradescope has no verdict that waits for a person. An answer that needs review gets a test
/// without a score, which Gradescope takes for a failed run; an empty list would add up to zero.
pub fn gradescope_json(result: &Assessment, detail: &Detail, out_of: Option<f64>) -> String {
    let mut results = json!({
        "output": format!("{}.\n\n{}", detail.verdict_name, detail.text()),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "extra_data": { "verdict": result.verdict, "language": result.language },
        "tests": [{ "name": "Waiting for the instructor's review" }],
    });
    if let Some(score) = &result.score {
        let most = out_of.unwrap_or(score.out_of);
        let test = |part: &ScorePart| {
            json!({
                "name": wording::part(part.part),
                "score": hundredths(part.earned * most / score.out_of),
                "max_score": hundredths(part.possible * most / score.out_of),
                "output": wording::basis(part),
            })
        };
        results["score"] = scaled(score, most).into();
        results["tests"] = score.parts.iter().map(test).collect();
    }
    printable_json(&format!("{results:#}\n")).into_owned()
}
