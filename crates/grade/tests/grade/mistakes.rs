//! Known mistakes are named, from the working and from the result alone.

use cnfgrade_convert::{Method, Mistake, Options, Step, apply, convert_with_mistake};
use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Exercise, Policy, Verdict};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{read_answer, read_grammar, write_text};

use crate::support::*;

/// Whether the reader doubts a name that has no rules, so that nothing is said of the working.
fn is_unread(result: &Assessment) -> bool {
    codes(result) == ["unknown-mark"]
}

/// What the mistake makes of the right grammar before its step, unless that is a right result too.
fn spoilt(input: &Grammar, mistake: Mistake) -> Option<(Grammar, Grammar)> {
    let stages = five_steps(input, None);
    let place = LAB_STEPS.iter().position(|&step| step == mistake.step())?;
    let before = place.checked_sub(1).map_or(input, |place| &stages[place].1);
    let (right, faulty) = (&stages[place].1, mistake.apply(before).unwrap());
    let without_loops = |it: &Grammar| it.filtered(|rule| rule.unit_target() != Some(&rule.left));
    // Removing a symbol whose only word is ε, or other useless ones, along the way is right.
    let also_right = [right.clone(), apply(Step::Nonproductive, right).unwrap(), right.trimmed()];
    let is_right = also_right.iter().any(|it| without_loops(it) == without_loops(&faulty));
    (!is_right).then(|| (before.clone(), faulty))
}

#[test]
fn each_mistake_is_blamed_on_its_step_and_named() {
    let mut failures = Failures::default();
    for variant in VARIANTS.iter() {
        for mistake in Mistake::ALL {
            let Some((before, faulty)) = spoilt(&variant.grammar, mistake) else {
                continue;
            };
            let step = mistake.step();
            let stages = five_steps(&variant.grammar, Some((step, &faulty)));
            let alike = Mistake::ALL.into_iter().filter(|it| it.step() == step);
            let alike: Vec<_> = alike.filter(|it| it.apply(&before).unwrap() == faulty).collect();
            // Without headings, nothing shows a step that changes nothing or leaves next to nothing.
            let is_visible = faulty != before && stages.iter().all(|(_, it)| it.rules().len() > 2);
            // Nor can a first grammar without the ε rule be told from a miscopied input.
            let is_visible = is_visible && mistake != Mistake::EpsilonDeletedOnly;
            let layouts = [Layout::Headed, Layout::Bare].into_iter();
            for layout in layouts.take(if is_visible { 2 } else { 1 }) {
                let text = write(&variant.grammar, &stages, layout);
                let result = grade(variant, &text);
                let named = result.mistakes();
                let holds = wrong_steps(&result) == [step]
                    && alike.iter().all(|it| named.contains(it))
                    && named.iter().all(|it| reproduces(*it, &before, &faulty));
                let what = format!("{} {layout:?} {mistake}", variant.id);
                let is_doubted = mistake == Mistake::HelperRulesMissing && is_unread(&result);
                failures.check(holds || is_doubted, &what, &text, &result);
            }
        }
    }
    failures.finish(600);
}

fn reproduces(mistake: Mistake, before: &Grammar, faulty: &Grammar) -> bool {
    let without_loops = |it: &Grammar| it.filtered(|rule| rule.unit_target() != Some(&rule.left));
    let outcomes = mistake.outcomes(mistake.step(), before, &Options::default()).unwrap();
    // The outcomes of the last step are the same only up to the names of helpers.
    mistake.step() == Step::Cnf
        || outcomes.iter().any(|it| without_loops(it) == without_loops(faulty))
}

#[test]
fn a_mistake_is_named_from_the_result_alone() {
    let mut failures = Failures::default();
    for variant in VARIANTS.iter() {
        for mistake in Mistake::ALL {
            let faulty = convert_with_mistake(&variant.grammar, &Method::lab(), mistake).unwrap();
            let result = grade_result(variant, &faulty);
            if result.verdict != Verdict::Correct {
                let what = format!("{} {mistake}", variant.id);
                // With no heading and no helper, nothing shows that the last step was tried.
                let has_no_helper =
                    faulty.nonterminals().is_subset(&variant.grammar.nonterminals());
                let is_unfinished = has_no_helper
                    && mistake.step() == Step::Cnf
                    && codes(&result) == ["unfinished"];
                let holds = result.mistakes().contains(&mistake)
                    || is_unfinished
                    || mistake == Mistake::HelperRulesMissing && is_unread(&result);
                failures.check(holds, &what, &write_text(&faulty), &result);
            }
        }
    }
    failures.finish(300);
}

#[test]
fn a_bare_grammar_is_judged_and_its_mistake_named() {
    let grammar = read_grammar("S -> AAb\nA -> a | ε").unwrap();
    let exercise = Exercise::new(&grammar);
    let judge =
        |text| exercise.assess(&read_answer(text, Some(&grammar)).unwrap(), &Policy::default());
    let right = judge("S -> AX | AB | b\nX -> AB\nA -> a\nB -> b");
    assert_eq!(right.verdict, Verdict::Correct);
    let wrong = judge("S -> AX | AB\nX -> AB\nA -> a\nB -> b");
    assert_eq!(wrong.verdict, Verdict::Incorrect);
    assert_eq!(wrong.mistakes(), [Mistake::OneOccurrenceAtATime]);
}
