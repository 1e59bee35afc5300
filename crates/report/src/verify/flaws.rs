//! How a problem of an assignment is badly set, in words.

use cnfgrade_variant::{Ask, Flaw, Problem, VariantId};

/// What one variant of a problem is called.
pub(super) fn name(problem: &Problem, variant: &VariantId) -> String {
    match problem.variants.len() {
        1 => format!("problem {}", problem.id),
        _ => format!("problem {}, variant {variant}", problem.id),
    }
}

/// The code and the message.
pub(super) fn words(flaw: &Flaw) -> (&'static str, String) {
    match flaw {
        Flaw::Warning(warning) => {
            let line = warning.line.map(|line| format!("line {line}: ")).unwrap_or_default();
            (warning.kind.code(), format!("{line}{}", warning.kind))
        }
        Flaw::NothingToDo(ask) => {
            let fact = match ask {
                Ask::NoEpsilon => "has no ε rule to remove",
                Ask::NoUnit => "has no unit rule",
                Ask::NoUseless => "has no useless symbol",
                _ => "is in CNF already",
            };
            (
                "nothing-to-do",
                format!(
                    "the grammar {fact}, so a copy of it is a right answer; change it, or `ask`"
                ),
            )
        }
        Flaw::Unworkable(error) => ("limit", error.to_string()),
        Flaw::SameLanguage(other) => (
            "same-as-problem",
            format!(
                "problem {other} has the same language, ε aside, so one answer may fit both; tell students to number their answers"
            ),
        ),
        Flaw::LackingIn(other) => (
            "variant-lacking",
            format!(
                "problem {other} has no variant with this id; give each student's variants one id"
            ),
        ),
        _ => ("flaw", format!("{flaw:?}")),
    }
}
