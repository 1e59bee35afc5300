//! Which parts of an answer earn their points. More right work never earns less.

mod miscopy;

use cnfgrade_convert::Step;

pub(crate) use miscopy::task_left;

use crate::result::credit::{Award, Credit, STEPS};
use crate::step_set::Steps;
use crate::steps::Working;
use crate::{Basis, StepOutcome};

/// What the final grammar shows.
pub(crate) struct Outcome {
    pub(crate) has_right_shape: bool,
    pub(crate) has_right_words: bool,
    /// The words are right, but wrong work gave them.
    pub(crate) is_lucky: bool,
    pub(crate) has_rules: bool,
    /// The share of the task that the student's copy of the input leaves.
    pub(crate) task_left: f64,
}

impl Credit {
    pub(crate) fn of(outcome: &Outcome, working: &Working) -> Self {
        let is_sound = outcome.has_right_shape && outcome.has_right_words && !outcome.is_lucky;
        let right = working.with(StepOutcome::Right);
        let wrong = wrong_steps(working);
        let mut unproven = working.undone | working.skipped;
        // A slip costs one step, even where it is not known in which it was made.
        for &suspects in working.unplaced.iter().filter(|_| !is_sound) {
            let charged: Steps =
                (suspects.halved() - wrong - unproven).iter().last().into_iter().collect();
            unproven |= charged;
        }
        let named: Steps = working.hidden_mistakes.iter().map(|it| it.step()).collect();
        let hidden = (named & unproven).filter(|_| named.len() == 1 && !is_sound);
        let slips = (wrong | unproven) - working.skipped;
        if working.is_unfinished {
            unproven |= Steps::ALL - right;
        }
        let progress = 1.0 - working.undone_share;
        let doubted = || working.doubted.iter().filter(|_| !is_sound);
        let award = |step| {
            let doubts = doubted().filter(|(steps, _)| steps.has(step));
            let share = doubts.map(|(_, share)| share).product::<f64>() * outcome.task_left;
            // The estimate is no finer than a tenth.
            let share = if progress > 0.0 { (10.0 * share).round() / 10.0 } else { 0.0 };
            let basis = match step {
                _ if (wrong & working.harmless).has(step) => {
                    return Award { share, basis: Basis::Wrong };
                }
                _ if (wrong | hidden).has(step) => Basis::Wrong,
                _ if unproven.has(step) => Basis::NotShown,
                _ if right.has(step) => Basis::Right,
                _ if share == 0.0 => Basis::NotShown,
                _ => Basis::Implied,
            };
            Award::on(basis, share)
        };
        // The input has the right language too, so that counts only as far as the work has come.
        let is_unearned = working.is_unfinished || outcome.is_lucky && !outcome.has_right_shape;
        let language =
            Award::checked(outcome.has_right_words, if is_unearned { 0.0 } else { progress });
        let mut shape = Award::checked(outcome.has_right_shape, f64::from(outcome.has_rules));
        let is_one_slip =
            (slips - Steps::HALVES).len() + usize::from(slips.meets(Steps::HALVES)) == 1;
        let is_whole = !working.is_unfinished && progress > 0.0 && doubted().next().is_none();
        if is_one_slip && is_whole && !outcome.has_right_shape && language.share == 0.0 {
            // One slip does not cost both in full.
            shape.share = 0.5;
        }
        Self { shape, language, steps: STEPS.map(award) }
    }
}

/// The steps whose points the wrong marks cost. A wrong `cnf` costs one of its halves.
fn wrong_steps(working: &Working) -> Steps {
    let marks = working.marks.iter().filter(|mark| mark.outcome == StepOutcome::Wrong);
    marks.fold(Steps::NONE, |all, mark| {
        all | match mark.step {
            Step::EmptyWord => Steps::of(Step::Epsilon),
            Step::Cnf if mark.mistakes.iter().any(|it| !it.affects(Step::Split)) => {
                Steps::of(Step::Terminals)
            }
            Step::Cnf => Steps::of(Step::Split),
            step => Steps::of(step),
        }
    })
}
