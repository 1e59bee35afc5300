//! Derivations and repairs.

use cnfgrade_grade::{Side, Verdict};
use cnfgrade_grammar::{Grammar, Symbol};
use cnfgrade_notation::{show_right, show_rule, write_text};
use cnfgrade_variant::VariantId;

use crate::support::*;

#[test]
fn a_dropped_rule_gets_a_repair_that_is_correct() {
    let mut failures = Failures::default();
    for (place, variant) in VARIANTS.iter().enumerate() {
        let right = right_answer(&variant.grammar);
        for rule in right.rules().iter().skip(place % 5).step_by(5) {
            let answer = right.filtered(|other| other != rule);
            let result = grade_result(variant, &answer);
            if result.verdict != Verdict::Incorrect {
                continue;
            }
            let answer = result.grammar.clone().unwrap();
            let holds = GRADER.evidence_for(&result).repair.is_some_and(|repair| {
                let kept = answer.rules().iter().filter(|it| !repair.remove.contains(it));
                let repaired =
                    Grammar::new(answer.start().clone(), kept.chain(&repair.add).cloned());
                grade_result(variant, &repaired).verdict == Verdict::Correct
            });
            let what = format!("{} without {}", variant.id, show_rule(rule));
            failures.check(holds, &what, &write_text(&answer), &result);
        }
    }
    failures.finish(80);
}

/// Variant 15, rightly converted.
const RIGHT: &str = "S -> YA | XA | YS | a | b\nA -> XS | AQ | BP\nB -> a | YS\n\
                     X -> a\nY -> b\nP -> XY\nQ -> BP\n";

fn evidence(text: &str) -> cnfgrade_grade::Evidence {
    GRADER.evidence_for(&grade(VARIANTS.get(&VariantId::new("15")).unwrap(), text))
}

fn repair(text: &str) -> Option<String> {
    let repair = evidence(text).repair?;
    let removed = repair.remove.iter().map(|rule| format!("- {}", show_rule(rule)));
    let added = repair.add.iter().map(|rule| format!("+ {}", show_rule(rule)));
    Some(removed.chain(added).collect::<Vec<_>>().join(", "))
}

#[test]
fn a_repair_is_the_least_change_in_the_students_own_names() {
    let changed = |from, to| repair(&RIGHT.replace(from, to));
    assert_eq!(repair(RIGHT), None);
    assert_eq!(changed("B -> a |", "B ->").unwrap(), "+ B -> a");
    assert_eq!(changed("B -> a |", "B -> a | b |").unwrap(), "- B -> b");
    assert_eq!(changed("P -> XY", "P -> YX").unwrap(), "- P -> YX, + P -> XY");
    assert_eq!(changed("A -> XS", "A -> aS").unwrap(), "- A -> aS, + A -> XS");
    assert_eq!(changed("S -> YA | XA | YS |", "S -> "), None);
}

#[test]
fn the_differing_word_is_derived_in_the_grammar_that_has_it() {
    let forms = |forms: &[Vec<Symbol>]| forms.iter().map(|it| show_right(it)).collect::<Vec<_>>();
    let missing = evidence(&RIGHT.replace("| a | b", "| a")).derivation.unwrap();
    assert_eq!(missing.side, Side::Variant);
    assert_eq!(forms(&missing.forms), ["S", "bA", "b"]);
    let extra = evidence(&RIGHT.replace("| a | b", "| a | b | XY")).derivation.unwrap();
    assert_eq!(extra.side, Side::Answer);
    assert_eq!(forms(&extra.forms), ["S", "XY", "aY", "ab"]);
}

#[test]
fn a_derivation_that_grows_with_the_square_is_left_out() {
    let with = |count| evidence(&format!("{RIGHT}C -> ε\nS -> {}\n", "C".repeat(count)));
    assert_eq!(with(30).derivation.unwrap().forms.len(), 32);
    assert_eq!(with(3000).derivation, None);
}

#[test]
fn a_long_rule_is_repaired_by_removal_and_a_huge_one_is_not_searched() {
    let with = |count| evidence(&format!("{RIGHT}Z -> {}\n", "AB".repeat(count)));
    assert_eq!(with(4000).repair.map(|it| (it.remove.len(), it.add.len())), Some((1, 0)));
    let huge = with(20_000);
    assert!(huge.repair.is_none() && huge.comparison.is_none());
}
