//! Naming a mistake, only where it reproduces what the student did.

mod helpers;

use std::sync::Arc;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{Grammar, Rule};

pub(crate) use helpers::{is_one_helper_off, of_helpers, of_shape};

use crate::origin::Origin;
use crate::rules::{essence, is_loop};
use crate::step_set::Steps;

/// The mistakes in one of these steps that turn the origin into exactly this grammar.
pub(crate) fn of_step(origin: &Arc<Origin>, steps: Steps, after: &Grammar) -> Vec<Mistake> {
    let outcomes = steps.iter().flat_map(|step| origin.faulty(step));
    let same = outcomes.filter(|faulty| has_same_rules(&faulty.grammar, after));
    distinct(same.map(|faulty| faulty.mistake))
}

/// The mistakes in one of these steps after which right steps lead from the origin to this
/// grammar, whose helpers are written out. None is named if right steps alone lead there.
pub(crate) fn of_result(origin: &Arc<Origin>, steps: Steps, result: &Grammar) -> Vec<Mistake> {
    let rewriting = steps - Steps::CLEANUP;
    let Some(right) = origin.after(rewriting) else {
        return Vec::new();
    };
    let ending = essence(result);
    // Too many things leave a grammar without words for that alone to show which it was.
    let is_vague = ending.rules().is_empty() && !result.rules().iter().all(Rule::is_epsilon);
    let uses_unknown_name = || {
        let mut unknown = result.undefined().into_iter().filter(|it| !origin.target().knows(it));
        unknown.any(|name| result.is_on_right_side(name))
    };
    if is_vague || uses_unknown_name() || ending == *right.essence() {
        return Vec::new();
    }
    let start_of = |step| match step {
        Step::Epsilon => Some(origin),
        Step::Unit => origin.after(rewriting - Steps::of(Step::Unit)),
        _ => Some(right),
    };
    let outcomes = steps.iter().filter_map(|step| Some(start_of(step)?.faulty(step)));
    let same = outcomes.flatten().filter(|faulty| faulty.ending() == Some(&ending));
    distinct(same.map(|faulty| faulty.mistake))
}

fn distinct(mistakes: impl Iterator<Item = Mistake>) -> Vec<Mistake> {
    let mut mistakes: Vec<_> = mistakes.collect();
    mistakes.dedup();
    mistakes
}

/// Whether two grammars differ only in `A -> A` and in an ε rule that CNF allows.
fn has_same_rules(one: &Grammar, other: &Grammar) -> bool {
    let is_within = |part: &Grammar, whole: &Grammar| {
        let is_optional = |rule: &Rule| {
            let is_of_start = rule.is_epsilon() && rule.left == *part.start();
            is_loop(rule) || is_of_start && !part.is_on_right_side(part.start())
        };
        let mut rules = part.rules().iter();
        rules.all(|rule| whole.rules().contains(rule) || is_optional(rule))
    };
    is_within(one, other) && is_within(other, one)
}
