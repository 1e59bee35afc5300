//! Step marking with follow-through.
//!
//! [`input`] tells the printed input from the working. [`chain`] judges each stage against the
//! one before by a [`transition`], [`label`] works out which step that is, and [`mark`] decides
//! whom to blame.

mod chain;
mod heading;
mod input;
mod label;
mod leftovers;
mod mark;
mod set;
mod transition;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Stage;

pub(crate) use chain::MAX_RULES;
pub(crate) use heading::Hints;
pub(crate) use input::Input;
pub(crate) use set::Steps;

use crate::verdict::Likeness;
use crate::{Exercise, StepMark, StepOutcome};
use chain::Move;
use label::Label;

/// The marked working of one answer.
#[derive(Debug, Default)]
pub(crate) struct Working {
    /// One mark for each step that is shown.
    pub(crate) marks: Vec<StepMark>,
    /// The mistakes in steps that are not shown, any one of which accounts for the result.
    pub(crate) hidden_mistakes: Vec<Mistake>,
    /// Whether some move is not right and no step can be blamed for it.
    pub(crate) is_unexplained: bool,
    /// Whether such a move is far from right, so that any step in it could be wrong.
    pub(crate) is_astray: bool,
    /// The steps that had work to do and are not shown.
    pub(crate) skipped: Steps,
    /// The steps whose work the result still needs.
    pub(crate) undone: Steps,
}

impl Working {
    /// Marks the stages of an answer, whose result `is_right` or not.
    pub(crate) fn of(
        exercise: &Exercise,
        stages: &[Stage],
        input: &Input,
        is_right: bool,
        likeness: Option<&Likeness>,
    ) -> Self {
        let Some(last) = stages.last() else {
            return Self::default();
        };
        let moves = chain::follow(exercise, stages, input, likeness);
        let labels = label::label(&moves);
        let marker = mark::Marker {
            exercise,
            moves: &moves,
            labels: &labels,
            result: &last.grammar,
            is_right,
        };
        let mut working = marker.mark();
        working.skipped = skipped(&moves, &labels) - working.shown();
        working.undone = working.undone_in(&last.grammar, exercise);
        working
    }

    /// The steps that are shown. Either half of `cnf` counts as that too.
    pub(crate) fn shown(&self) -> Steps {
        let steps: Steps = self.marks.iter().map(|mark| mark.step).collect();
        steps | Steps::when(steps.meets(Steps::HALVES), Step::Cnf)
    }

    /// Adds a mark. The rounds of one step share a mark, which is as bad as the worst of them.
    fn add(&mut self, mark: StepMark) {
        let Some(earlier) = self.marks.iter_mut().find(|it| it.step == mark.step) else {
            return self.marks.push(mark);
        };
        let badness = |mark: &StepMark| match mark.outcome {
            StepOutcome::Right => 0,
            StepOutcome::Unknown => 1,
            StepOutcome::Wrong => 2,
        };
        if earlier.outcome == StepOutcome::Wrong && mark.outcome == StepOutcome::Wrong {
            earlier.absorb(mark);
        } else if badness(&mark) >= badness(earlier) {
            *earlier = mark;
        }
    }

    fn undone_in(&self, result: &Grammar, exercise: &Exercise) -> Steps {
        if result.is_cnf() {
            return Steps::NONE;
        }
        // Useless symbols may stay in a finished answer, so only one that stops early owes them.
        let owed = match self.shown().has(Step::Cnf) {
            true => Steps::SIMPLIFYING - Steps::CLEANUP,
            false => Steps::SIMPLIFYING.with(Step::Cnf),
        };
        let is_blamed = |rule| self.marks.iter().any(|mark| mark.diff.extra.contains(&rule));
        let is_undone = |&step: &Step| {
            let left = leftovers::of_step(step, result, exercise.grammar().start());
            !left.into_iter().all(is_blamed)
        };
        owed.iter().filter(is_undone).collect()
    }
}

/// The steps that still had work to do where the working stopped showing any.
fn skipped(moves: &[Move], labels: &[Label]) -> Steps {
    let jump = labels.iter().position(|label| label.is_jump);
    let reshaping = || labels.iter().position(|it| it.steps.meets(Steps::RESHAPING));
    let place = jump.or_else(reshaping);
    let Some(mut origin) = place.map(|place| &moves[place].before) else {
        return Steps::NONE;
    };
    let mut skipped = Steps::NONE;
    for step in Steps::SIMPLIFYING.iter() {
        let Some(next) = origin.after(Steps::of(step)) else {
            return Steps::SIMPLIFYING;
        };
        let start = origin.grammar().start();
        let has_work = !leftovers::of_step(step, origin.grammar(), start).is_empty();
        skipped |= Steps::when(has_work, step);
        origin = next;
    }
    skipped
}
