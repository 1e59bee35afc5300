//! Follows the working from stage to stage, judging each against the student's own one before.

use std::borrow::Cow;
use std::sync::Arc;

use cnfgrade_grammar::{Grammar, NonTerminal};
use cnfgrade_notation::Stage;

use super::transition::{Pair, Transition};
use super::{Hints, Input};
use crate::Exercise;
use crate::origin::Origin;
use crate::verdict::Likeness;

/// How many grammars back a stage may pick up from, passing over scratch work.
const LOOK_BACK: usize = 6;
/// A working with more stages is a trace; only its result is marked.
const MAX_STAGES: usize = 200;
/// A stage with more rules is not marked.
pub(crate) const MAX_RULES: usize = 3_000;

/// One stage, and how it follows from the one before.
pub(super) struct Move<'a> {
    pub(super) stage: &'a Stage,
    /// Its grammar, under the variant's start if its own has no rules.
    pub(super) after: Cow<'a, Grammar>,
    pub(super) hints: Hints,
    pub(super) before: Arc<Origin>,
    pub(super) change: Change,
}

pub(super) enum Change {
    Nothing,
    Explained(Box<Transition>),
    TooLarge,
}

impl Move<'_> {
    pub(super) fn transition(&self) -> Option<&Transition> {
        match &self.change {
            Change::Explained(transition) => Some(transition),
            Change::Nothing | Change::TooLarge => None,
        }
    }

    pub(super) fn is_unchanged(&self) -> bool {
        matches!(self.change, Change::Nothing)
    }

    pub(super) fn is_right(&self) -> bool {
        self.is_unchanged() || self.transition().is_some_and(Transition::is_right)
    }
}

/// The moves of a working. The printed input, if there is one, is the first of `stages`.
pub(super) fn follow<'a>(
    exercise: &Exercise,
    stages: &'a [Stage],
    input: &Input,
    likeness: Option<&Likeness>,
) -> Vec<Move<'a>> {
    let mut before = Arc::clone(exercise.origin());
    let mut stages = stages;
    if let (Input::Same | Input::Different(_), [first, rest @ ..]) = (input, stages) {
        before = exercise.origin_of(&with_live_start(exercise, first));
        stages = rest;
    }
    if stages.len() > MAX_STAGES {
        stages = &stages[stages.len() - 1..];
    }
    let mut moves: Vec<Move> = Vec::with_capacity(stages.len());
    for (place, stage) in stages.iter().enumerate() {
        let is_last = place + 1 == stages.len();
        let mut next = step_to(exercise, before, stage, is_last, likeness.filter(|_| is_last));
        if next.transition().is_some_and(|it| !it.is_right()) {
            pick_up_earlier(exercise, &mut moves, &mut next, is_last);
        }
        before = match next.is_unchanged() || is_last {
            true => Arc::clone(&next.before),
            false => exercise.origin_of(&next.after),
        };
        moves.push(next);
    }
    moves
}

/// A program may name its new start from the outset, before that has any rules.
fn with_live_start<'a>(exercise: &Exercise, stage: &'a Stage) -> Cow<'a, Grammar> {
    let (grammar, usual) = (&stage.grammar, exercise.grammar().start());
    let has_rules = |name: &NonTerminal| grammar.rules().iter().any(|rule| rule.left == *name);
    match !has_rules(grammar.start()) && has_rules(usual) {
        true => Cow::Owned(grammar.clone().with_start(usual.clone())),
        false => Cow::Borrowed(grammar),
    }
}

fn step_to<'a>(
    exercise: &Exercise,
    before: Arc<Origin>,
    stage: &'a Stage,
    is_last: bool,
    likeness: Option<&Likeness>,
) -> Move<'a> {
    let hints = Hints::of(stage);
    let after = match is_last {
        true => Cow::Borrowed(&stage.grammar),
        false => with_live_start(exercise, stage),
    };
    let old = before.grammar();
    // A program may add a new start and later drop it, as it still searches from the old one.
    let drops_start = after.start() == exercise.grammar().start()
        && old.start() != after.start()
        && before.target().knows(after.start())
        && after.rules().iter().all(|rule| rule.left != *old.start());
    let before = match drops_start {
        true => Origin::new(old.clone().with_start(after.start().clone())),
        false => before,
    };
    let old = before.grammar();
    let change = if old.rules() == after.rules() {
        Change::Nothing
    } else if old.rules().len().max(after.rules().len()) > MAX_RULES {
        Change::TooLarge
    } else {
        let explained =
            Pair::new(exercise, &before, &after, is_last).given(likeness).explain(hints);
        explained.map_or(Change::TooLarge, |it| Change::Explained(Box::new(it)))
    };
    Move { stage, after, hints, before, change }
}

/// If a wrong move follows rightly from an earlier grammar, or from the variant where the input
/// was misprinted, then the stages that went astray in between were scratch work.
fn pick_up_earlier(exercise: &Exercise, moves: &mut Vec<Move>, next: &mut Move, is_last: bool) {
    let changed = moves.iter().enumerate().filter(|(_, it)| !it.is_unchanged());
    let earlier = changed.map(|(place, it)| (place, &it.before)).rev();
    let mut earlier: Vec<_> = earlier.take(LOOK_BACK).collect();
    let oldest = earlier.last().map_or(&next.before, |(_, origin)| origin);
    if !Arc::ptr_eq(oldest, exercise.origin()) {
        earlier.push((0, exercise.origin()));
    }
    let found = earlier.into_iter().find_map(|(place, origin)| {
        let transition = Pair::new(exercise, origin, &next.after, is_last).explain_as_right()?;
        Some((place, transition))
    });
    let Some((place, transition)) = found else {
        return;
    };
    let astray = moves[place..].iter().position(|it| !it.is_right());
    moves.truncate(astray.map_or(moves.len(), |offset| place + offset));
    next.before = Arc::clone(&transition.origin);
    next.change = Change::Explained(Box::new(transition));
}
