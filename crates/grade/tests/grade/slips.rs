//! One rule dropped at one step costs that step and no other.

use cnfgrade_grade::{StepOutcome, Verdict};

use crate::support::*;

#[test]
fn with_nothing_dropped_all_five_steps_are_right() {
    let mut failures = Failures::default();
    for variant in VARIANTS.iter() {
        for layout in [Layout::Headed, Layout::Bare] {
            let text = write(&variant.grammar, &five_steps(&variant.grammar, None), layout);
            let result = grade(variant, &text);
            let marks = result.steps.iter().map(|mark| (mark.step, mark.outcome));
            let holds = marks.eq(LAB_STEPS.map(|step| (step, StepOutcome::Right)))
                && result.verdict == Verdict::Correct
                && points(&result) == Some(10.0);
            failures.check(holds, &format!("{} {layout:?}", variant.id), &text, &result);
        }
    }
    failures.finish(64);
}

/// Drops each `stride`th needed rule of each step of each variant.
fn drop_needed_rules(stride: usize, least_checks: usize) {
    let mut failures = Failures::default();
    let mut count = 0;
    for variant in VARIANTS.iter() {
        for (step, right) in five_steps(&variant.grammar, None) {
            let needed = right.trimmed().into_rules().into_iter();
            for rule in needed.filter(|rule| rule.unit_target() != Some(&rule.left)) {
                count += 1;
                if count % stride != 0 {
                    continue;
                }
                let slipped = right.filtered(|other| *other != rule);
                let stages = five_steps(&variant.grammar, Some((step, &slipped)));
                // Without headings, nothing shows where a grammar with no rules stands.
                let is_visible = stages.iter().all(|(_, it)| !it.rules().is_empty());
                let layouts = [Layout::Headed, Layout::Bare].into_iter();
                for layout in layouts.take(if is_visible { 2 } else { 1 }) {
                    let text = write(&variant.grammar, &stages, layout);
                    let result = grade(variant, &text);
                    let mut marks = result.steps.iter();
                    let is_listed = marks.any(|mark| mark.diff.missing.contains(&rule));
                    // With no heading, the input without its ε rule is as likely a miscopy.
                    let is_bare_copy = matches!(layout, Layout::Bare)
                        && step == LAB_STEPS[0]
                        && slipped.rules().is_subset(variant.grammar.rules());
                    // A helper that has lost its rule is written in brackets, which the others are not.
                    let is_doubted = step == LAB_STEPS[4] && codes(&result) == ["unknown-mark"];
                    let holds = wrong_steps(&result) == [step]
                        && (is_listed || step == LAB_STEPS[4])
                        || is_bare_copy && codes(&result).contains(&"different-input")
                        || is_doubted;
                    let shown = cnfgrade_notation::show_rule(&rule);
                    let what = format!("{} {layout:?} {step} without {shown}", variant.id);
                    failures.check(holds, &what, &text, &result);
                }
            }
        }
    }
    failures.finish(least_checks);
}

#[test]
fn a_dropped_rule_is_blamed_on_its_step_alone() {
    drop_needed_rules(7, 700);
}

#[test]
#[ignore = "needs a minute"]
fn every_dropped_rule_is_blamed_on_its_step_alone() {
    drop_needed_rules(1, 5_000);
}
