//! The grammars that the instructor can choose among.

use cnfgrade_grade::result::Considered;
use cnfgrade_notation::choose::Fact;
use cnfgrade_notation::write_text;
use serde_json::{Value, json};

use crate::exhibit::result_lines;

/// The most of one student's that are shown.
const MOST_CANDIDATES: usize = 9;

/// Each grammar that could be meant as an answer, once, as work on its likeliest variant.
pub(crate) fn candidates(all: &[Considered]) -> Vec<Value> {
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
