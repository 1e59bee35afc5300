//! Why a variant fails `verify`, in words.

use cnfgrade_equiv::{DifferenceKind, Language};
use cnfgrade_grammar::{Grammar, ShapeFault, ShapeFaultKind};
use cnfgrade_notation::{show_rule, show_word, write_rule_list};
use cnfgrade_variant::{Flaw, Variant, Verification};
use serde::Serialize;
use similar::TextDiff;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Problem {
    pub(super) code: &'static str,
    pub(super) message: String,
    pub(super) diff: Option<String>,
}

fn problem(code: &'static str, message: String) -> Problem {
    let diff = None;
    Problem { code, message, diff }
}

pub(super) fn of_flaw(flaw: &Flaw) -> Problem {
    let (code, message) = super::flaws::words(flaw);
    problem(code, message)
}

pub(super) fn of(variant: &Variant, found: &Verification) -> Vec<Problem> {
    if found.language.is_none() {
        let message = "there is no expected CNF to verify; `cnfgrade fill` writes it";
        return vec![problem("not-filled", message.to_owned())];
    }
    let mut problems: Vec<_> = found.shape_faults.iter().map(shape).collect();
    match &found.language {
        Some(Language::Differs { word, kind }) => {
            let word = show_word(word);
            let message = match kind {
                DifferenceKind::Missing => {
                    format!("does not generate `{word}`, and the grammar does")
                }
                DifferenceKind::Extra => format!("generates `{word}`, and the grammar does not"),
            };
            problems.push(problem("language", format!("the expected CNF {message}")));
        }
        Some(Language::SameUpTo { bound }) if found.is_cut_short => {
            let message = format!(
                "the limit on work ended the comparison after length {bound}; \
                 give a --max-length of at most that"
            );
            problems.push(problem("limit", message));
        }
        _ => {}
    }
    let name = variant.method.as_ref().map_or("", |method| method.name());
    problems.extend(found.method_gives.iter().map(|result| match result {
        Err(error) => problem("limit", error.to_string()),
        Ok(given) => Problem {
            code: "method",
            message: format!(
                "the expected CNF is not what the {name} method gives; run `cnfgrade fill`, or \
                 remove `method` if the answer is your own"
            ),
            diff: variant.expected.as_ref().map(|expected| diff(expected, given)),
        },
    }));
    problems
}

fn shape(fault: &ShapeFault) -> Problem {
    let cause = match fault.kind {
        ShapeFaultKind::EpsilonRule => "it is an ε rule",
        ShapeFaultKind::NullableStartOnRight => "the start is on a right side",
        ShapeFaultKind::UnitRule => "it is a unit rule",
        ShapeFaultKind::TerminalInPair => "it has a terminal in a pair",
        ShapeFaultKind::TooLong => "it has more than two symbols",
    };
    let rule = show_rule(&fault.rule);
    problem("shape", format!("`{rule}` is not in CNF: {cause}"))
}

/// The order of rules does not count, so both sides are sorted.
fn diff(expected: &Grammar, given: &Grammar) -> String {
    let [old, new] = [expected, given].map(|grammar| {
        let mut rules = write_rule_list(grammar);
        rules.sort();
        rules.insert(0, format!("start: {}", grammar.start()));
        rules.join("\n") + "\n"
    });
    let diff = TextDiff::from_lines(&old, &new);
    let mut unified = diff.unified_diff();
    unified.context_radius(1).header("in the file", "from the method");
    unified.to_string()
}
