//! Which step each move is: first by what changed, then by its heading, then by its place.

use cnfgrade_convert::Step;
use cnfgrade_grammar::Rule;

use super::chain::{Change, Move};
use super::leftovers::{self, is_reshaped};
use super::transition::{BOTH, Transition};
use super::{Hints, Steps};
use crate::rules::is_loop;

/// The steps that a move shows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Label {
    pub(super) steps: Steps,
    /// What it could be, while what changed does not say.
    candidates: Steps,
    /// Whether the steps are only the likeliest of several.
    pub(super) is_guess: bool,
    /// Whether it goes straight to CNF, doing `epsilon` or `unit` on the way without showing it.
    pub(super) is_jump: bool,
    /// Whether a heading that can be trusted names the steps.
    pub(super) is_announced: bool,
}

impl Label {
    fn known(steps: Steps) -> Self {
        Self { steps, ..Self::default() }
    }

    fn one_of(candidates: Steps) -> Self {
        Self { candidates, ..Self::default() }
    }
}

pub(super) fn label(moves: &[Move]) -> Vec<Label> {
    let mut labels: Vec<_> = moves.iter().map(by_change).collect();
    label_last_step(moves, &mut labels);
    // Captions under their grammars, or above the grammar before a step, are all off by one.
    let named = moves.iter().zip(&labels).filter(|(it, label)| {
        it.hints.steps.meets(Steps::SIMPLIFYING) && !label.steps.is_empty() && !label.is_jump
    });
    let agreements: Vec<_> = named.map(|(it, label)| it.hints.steps.meets(label.steps)).collect();
    let agreed = agreements.iter().filter(|agrees| **agrees).count();
    if 2 * agreed >= agreements.len() {
        label_by_heading(moves, &mut labels);
    }
    label_by_place(moves, &mut labels);
    for (label, it) in labels.iter_mut().zip(moves) {
        let is_trusted = agreed > 0 && agreed == agreements.len();
        label.is_announced = is_trusted && it.hints.steps.meets(label.steps);
    }
    join_halves(&mut labels);
    labels
}

fn shown(labels: &[Label]) -> Steps {
    labels.iter().fold(Steps::NONE, |all, label| all | label.steps)
}

fn by_change(it: &Move) -> Label {
    let transition = match &it.change {
        Change::Explained(transition) => transition,
        Change::Nothing => return Label::one_of(Steps::SIMPLIFYING),
        Change::TooLarge => return Label::default(),
    };
    let hinted = it.hints.steps;
    if transition.reshapes {
        return Label {
            is_jump: !transition.work.is_empty(),
            ..Label::known(reshaping_step(transition, hinted))
        };
    }
    let named: Steps = transition.mistakes.iter().map(|it| it.step()).collect();
    let gains_start = transition.is_right() && transition.aligned.has_new_start;
    let start = Steps::when(gains_start, Step::Start);
    let (cleanup, could_be_either) = cleanup_steps(transition);
    if !transition.work.is_empty() {
        let merged = if transition.is_right() { cleanup & hinted } else { Steps::NONE };
        return Label::known(start | merged | transition.work.preferring(hinted));
    }
    let (before, after) = (it.before.grammar(), &*it.after);
    let empty_rule = Rule::new(after.start().clone(), []);
    if after.rules().contains(&empty_rule) && !before.has_empty_word() {
        return Label::known(Steps::of(Step::EmptyWord));
    }
    match (start | cleanup).is_empty() {
        true if could_be_either => Label::one_of(Steps::CLEANUP),
        true if transition.is_right() && before.rules().iter().any(is_loop) => {
            Label::one_of(Steps::of(Step::Unit))
        }
        true => Label::one_of(Steps::SIMPLIFYING),
        false if transition.is_right() => Label::known(start | cleanup),
        false => Label::known(cleanup.preferring(hinted).preferring(named)),
    }
}

fn reshaping_step(transition: &Transition, hinted: Steps) -> Steps {
    let of_helper = |rule: &Rule| match rule.right.len() {
        1 => Step::Terminals,
        _ => Step::Split,
    };
    let made: Steps = transition.aligned.helper_rules.iter().map(of_helper).collect();
    let halves = made.preferring(hinted);
    match halves.len() == 1 && transition.work.is_empty() {
        true => halves,
        false => Steps::of(Step::Cnf),
    }
}

/// The cleanup steps that alone account for some dropped rule, and whether either could for one.
fn cleanup_steps(transition: &Transition) -> (Steps, bool) {
    let (expected, actual) = (&transition.expected, &transition.aligned.grammar);
    let dropped = expected.grammar().rules().iter();
    let dropped = dropped.filter(|rule| !actual.rules().contains(*rule));
    let (mut steps, mut could_be_either) = (Steps::NONE, false);
    for rule in dropped.filter(|rule| !expected.target().needs(rule)) {
        let drops = |&step: &Step| {
            let after = expected.after(Steps::of(step));
            after.is_some_and(|after| !after.grammar().rules().contains(rule))
        };
        let dropping: Steps = Steps::CLEANUP.iter().filter(drops).collect();
        match dropping.len() {
            1 => steps |= dropping,
            _ => could_be_either = true,
        }
    }
    (steps, could_be_either)
}

/// A last stage without helpers is still the last step if it is the whole answer, or says so.
fn label_last_step(moves: &[Move], labels: &mut [Label]) {
    let has_last_step = shown(labels).meets(Steps::RESHAPING);
    let (Some(last), Some(label)) = (moves.last(), labels.last_mut()) else {
        return;
    };
    let work = last.transition().map_or(Steps::NONE, |it| it.work);
    let is_headed = last.hints.steps.meets(Steps::RESHAPING);
    let names_other = last.hints.steps.meets(Steps::SIMPLIFYING);
    let is_far = last.transition().is_some_and(|it| !it.expected.target().is_near(it.diff()));
    let is_whole =
        moves.len() == 1 && !names_other && (work == BOTH || is_far || last.after.is_cnf());
    let is_too_large = matches!(last.change, Change::TooLarge);
    let has_work = work.is_empty() || moves.len() == 1 || !is_reshaped(&last.after);
    if !has_last_step && (is_whole || is_too_large || is_headed && has_work) {
        *label = Label {
            is_jump: !work.is_empty() || is_too_large,
            ..Label::known(Steps::of(Step::Cnf))
        };
    }
    // A wrong result with no working may have gone wrong in any step, even if it shows no trace.
    let had_work = |step| {
        !leftovers::of_step(step, last.before.grammar(), last.before.grammar().start()).is_empty()
    };
    if moves.len() == 1 && label.steps.meets(Steps::RESHAPING) && !last.is_right() {
        label.is_jump |= BOTH.iter().any(had_work);
    }
}

fn label_by_heading(moves: &[Move], labels: &mut [Label]) {
    for (place, it) in moves.iter().enumerate() {
        let mut candidates = labels[place].candidates;
        if candidates.is_empty() {
            continue;
        }
        if it.is_unchanged() {
            candidates |= Steps::of(Step::Start) | Steps::HALVES;
        }
        let named = it.hints.steps & candidates;
        let new = named - shown(labels);
        if !new.is_empty() || !named.is_empty() && !it.is_unchanged() {
            labels[place] = Label::known(named.preferring(new));
        } else if it.is_unchanged() && it.hints != Hints::default() {
            labels[place] = Label::default();
        }
    }
}

/// Gives the moves that are still open the steps that no other move shows, in the lab's order.
fn label_by_place(moves: &[Move], labels: &mut [Label]) {
    let done = moves.iter().filter_map(Move::transition);
    let done = done.fold(Steps::NONE, |all, it| all | it.work);
    for (place, it) in moves.iter().enumerate() {
        let candidates = labels[place].candidates;
        if candidates.is_empty() {
            continue;
        }
        let mut free = candidates - shown(labels) - done;
        if it.is_unchanged() {
            let earlier = shown(&labels[..place]);
            let is_within = !earlier.is_empty() && place + 1 < moves.len();
            let grammar = &*it.after;
            let is_idle =
                |&step: &Step| leftovers::of_step(step, grammar, grammar.start()).is_empty();
            if is_within && !earlier.meets(Steps::RESHAPING) {
                labels[place] = Label::known(free.iter().filter(is_idle).take(1).collect());
            }
        } else if let Some(transition) = it.transition() {
            let open = labels[place..].iter().filter(|it| !it.candidates.is_empty());
            let is_in_turn = open.count() == free.len();
            if !is_in_turn {
                let named = transition.mistakes.iter().map(|it| it.step()).collect();
                free = free.preferring(named).preferring(Steps::CLEANUP);
            }
            labels[place] = Label {
                is_guess: !is_in_turn && free.len() != 1,
                ..Label::known(
                    candidates.preferring(free).preferring(free | Steps::CLEANUP).first(),
                )
            };
        }
    }
}

/// `terminals` and `split` keep their names only where both are shown apart.
fn join_halves(labels: &mut [Label]) {
    if shown(labels) & Steps::RESHAPING == Steps::HALVES {
        return;
    }
    for label in labels.iter_mut().filter(|it| it.steps.meets(Steps::HALVES)) {
        label.steps = (label.steps - Steps::HALVES).with(Step::Cnf);
    }
}
