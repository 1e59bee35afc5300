//! What holds of every working, over random variants, methods and styles.

use cnfgrade_convert::{Method, Step};
use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Grader, Policy, StepMark, StepOutcome, Verdict};
use cnfgrade_notation::Line;
use cnfgrade_variant::Variant;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::methods::{methods, random_variants};
use crate::styles::{Block, Slip, Style, blocks, stages, styles, text};
use crate::support::*;

/// One student's way of doing one variant, and two slips that they might make.
struct Draw<'a> {
    grader: &'a Grader<'a>,
    variant: &'a Variant,
    method: &'a Method,
    styles: Vec<Style>,
    slips: [Slip; 2],
}

impl Draw<'_> {
    fn blocks(&self, slips: &[Slip]) -> Vec<Block> {
        blocks(&self.variant.grammar, self.method, &self.styles, slips)
    }

    fn grade(&self, blocks: &[Block]) -> Assessment {
        self.grader.assess_stages(&self.variant.id, &stages(blocks)).unwrap()
    }

    fn check(&self, failures: &mut Failures, holds: bool, blocks: &[Block], result: &Assessment) {
        let label =
            |it: &Block| format!("{:?}{}", it.steps, if it.lost.is_some() { "!" } else { "" });
        let labels: String = blocks.iter().map(label).collect();
        let what = format!("{} {labels} earns {:?}", self.variant.id, earned(result));
        failures.check(holds, &what, &text(blocks), result);
    }
}

/// Runs a property on the same draws each time, half of them on the lab's variants.
fn for_draws(count: usize, least_checks: usize, property: impl Fn(&Draw, &mut Failures)) {
    let (random, methods) = (random_variants(60), methods());
    let graders = [&*VARIANTS, &random].map(|it| Grader::new(it, Policy::default()));
    let slip = || (0..1000_usize, 0..1000_usize, prop::bool::weighted(0.3));
    let strategy = (0..1000_usize, 0..methods.len(), styles(), [slip(), slip()]);
    let (mut runner, mut failures) = (TestRunner::deterministic(), Failures::default());
    for grader in graders.iter().cycle().take(count) {
        let (variant, method, styles, slips) = strategy.new_tree(&mut runner).unwrap().current();
        let (variants, method) = (Vec::from_iter(grader.variants().iter()), &methods[method]);
        let steps = method.steps().len();
        let slips =
            slips.map(|(place, rule, is_mended)| Slip { place: place % steps, rule, is_mended });
        let variant = variants[variant % variants.len()];
        property(&Draw { grader, variant, method, styles, slips }, &mut failures);
    }
    failures.finish(least_checks);
}

/// Whether the mark is for this step of the block in this place.
fn is_for(mark: &StepMark, step: Step, place: usize) -> bool {
    let is_half = matches!(step, Step::Terminals | Step::Split);
    let is_named = mark.step == step || is_half && mark.step == Step::Cnf;
    is_named && mark.lines.contains(&Line(place as u32))
}

fn earned(result: &Assessment) -> Option<f64> {
    points(result).or(result.suggested.as_ref().map(|it| it.score.points))
}

#[test]
fn right_work_earns_full_marks_and_each_step_is_listed_at_its_lines() {
    for_draws(400, 400, |draw, failures| {
        let blocks = draw.blocks(&[]);
        let result = draw.grade(&blocks);
        let placed = blocks.iter().zip(0..);
        let shown: Vec<_> =
            placed.flat_map(|(it, at)| it.steps.iter().map(move |step| (*step, at))).collect();
        let remarks = ["useless-symbols", "empty-word-left-out"];
        let holds = result.verdict == Verdict::Correct
            && points(&result) == Some(10.0)
            && codes(&result).iter().all(|code| remarks.contains(code))
            && result.steps.iter().all(|mark| mark.outcome == StepOutcome::Right)
            && shown.iter().all(|(step, at)| result.steps.iter().any(|it| is_for(it, *step, *at)))
            && result.steps.iter().all(|it| shown.iter().any(|(step, at)| is_for(it, *step, *at)));
        draw.check(failures, holds, &blocks, &result);
    });
}

#[test]
fn one_slip_is_blamed_on_its_step_alone() {
    for_draws(500, 300, |draw, failures| {
        let blocks = draw.blocks(&draw.slips[..1]);
        let Some(place) = blocks.iter().position(|it| it.lost.is_some()) else { return };
        let steps = &blocks[place].steps;
        let result = draw.grade(&blocks);
        let faulty: Vec<_> =
            result.steps.iter().filter(|it| it.outcome != StepOutcome::Right).collect();
        // Of steps that share a stage, none can be blamed for certain.
        let is_blamed = match faulty.as_slice() {
            [only] => only.outcome == StepOutcome::Wrong || steps.len() > 1,
            several => !several.is_empty() && steps.len() > 1,
        };
        let holds = is_blamed
            && faulty.iter().all(|mark| steps.iter().any(|step| is_for(mark, *step, place)))
            && !codes(&result).contains(&"different-input")
            && earned(&result).is_some_and(|points| points >= 5.0);
        draw.check(failures, holds, &blocks, &result);
    });
}

#[test]
fn mending_a_slip_never_lowers_the_score() {
    for_draws(300, 300, |draw, failures| {
        let slips = draw.slips.map(|slip| Slip { is_mended: false, ..slip });
        let both = draw.blocks(&slips);
        let before = earned(&draw.grade(&both));
        for left in slips {
            let blocks = draw.blocks(&[left]);
            // After the other slip, the same draw may have picked another rule.
            let is_same = |one: &Block| {
                both.iter().any(|it| (&it.lost, &it.steps) == (&one.lost, &one.steps))
            };
            if blocks.iter().filter(|it| it.lost.is_some()).all(is_same) {
                let result = draw.grade(&blocks);
                draw.check(failures, earned(&result) >= before, &blocks, &result);
            }
        }
    });
}

#[test]
fn adding_a_right_step_never_lowers_the_score() {
    for_draws(60, 500, |draw, failures| {
        let slip = Slip { is_mended: false, ..draw.slips[0] };
        for blocks in [draw.blocks(&[]), draw.blocks(&[slip])] {
            let last = blocks.iter().rposition(|it| !it.steps.is_empty()).unwrap();
            let mut check = |shorter: &[Block], longer: &[Block]| {
                let result = draw.grade(longer);
                draw.check(
                    failures,
                    earned(&result) >= earned(&draw.grade(shorter)),
                    longer,
                    &result,
                );
            };
            let ends: Vec<_> = (1..=last).filter(|&it| !blocks[it].steps.is_empty()).collect();
            for pair in ends.windows(2).filter(|pair| blocks[pair[1]].lost.is_none()) {
                // The step is added at the end of unfinished work, and then before a result.
                check(&blocks[..=pair[0]], &blocks[..=pair[1]]);
                let with_result = |end| [&blocks[..=end], &blocks[last..]].concat();
                if pair[1] < last {
                    check(&with_result(pair[0]), &with_result(pair[1]));
                }
            }
        }
    });
}
