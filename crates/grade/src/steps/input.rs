//! Whether the first grammar of an answer is the input or already a step.

use cnfgrade_convert::Step;
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::Stage;

use super::leftovers::epsilon_rules;
use super::transition::{Pair, Transition};
use super::{Hints, Steps};
use crate::rules::is_renamed_copy;
use crate::{Exercise, RuleDiff};

/// A grammar that stands alone is taken for the input only if this few rules differ.
const MAX_SLIPS: usize = 3;

/// What an answer shows of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    NotShown,
    /// The variant, perhaps under other names.
    Same,
    Different(RuleDiff),
}

impl Input {
    /// Decides about `first`, which `is_alone` if no other stage follows it.
    pub(crate) fn of(exercise: &Exercise, first: &Stage, is_alone: bool) -> Self {
        let (variant, printed) = (exercise.grammar(), &first.grammar);
        if printed.rules() == variant.rules()
            || is_renamed_copy(exercise.origin().target(), printed)
        {
            return Self::Same;
        }
        let hints = Hints::of(first);
        let may_be_input = epsilon_rules(printed).next().is_some()
            || epsilon_rules(variant).next().is_none()
            || hints.input;
        if !may_be_input || hints.steps.meets(Steps::SIMPLIFYING) || is_alone && printed.is_cnf() {
            return Self::NotShown;
        }
        let Some(step) = Pair::new(exercise, exercise.origin(), printed, is_alone).explain(hints)
        else {
            return Self::NotShown;
        };
        let is_renamed = !step.aligned.renaming.is_empty() || printed.start() != variant.start();
        if step.is_right() {
            let is_copy = step.work.is_empty() && !step.reshapes && !step.aligned.has_new_start;
            return match printed.rules().len() == variant.rules().len() {
                true if is_copy && is_renamed => Self::Same,
                _ if is_copy && (hints.input || is_alone) => Self::miscopy(variant, printed),
                _ => Self::NotShown,
            };
        }
        let is_known = |rule: &Rule| exercise.origin().target().knows(&rule.left);
        if !hints.input && !printed.rules().iter().any(is_known) {
            return Self::NotShown;
        }
        let miscopy = match step.aligned.renaming.is_empty() || !step.work.is_empty() {
            true => Self::miscopy(variant, printed),
            false => Self::Different(step.diff().clone()),
        };
        match &miscopy {
            Self::Different(diff) if is_miscopy(diff, &step, hints, is_alone) => miscopy,
            _ => Self::NotShown,
        }
    }

    /// The printed grammar as a different input, with the rules of any new start set aside.
    pub(crate) fn miscopy(variant: &Grammar, printed: &Grammar) -> Self {
        let is_new_start = |rule: &Rule| {
            rule.left == *printed.start() && rule.unit_target() == Some(variant.start())
        };
        let missing = variant.rules().difference(printed.rules());
        let extra = printed.rules().difference(variant.rules());
        Self::Different(RuleDiff {
            missing: missing.cloned().collect(),
            extra: extra.filter(|rule| !is_new_start(rule)).cloned().collect(),
        })
    }
}

/// Whether a first stage is better explained by copying the input wrongly than by a wrong step.
fn is_miscopy(diff: &RuleDiff, step: &Transition, hints: Hints, is_alone: bool) -> bool {
    let is_nearer_to_step = step.work.has(Step::Epsilon) && step.diff().len() < diff.len();
    let is_named = !step.mistakes.is_empty() && !hints.input;
    let could_be_alone = hints.input && !hints.steps.has(Step::Cnf) || diff.len() <= MAX_SLIPS;
    !is_nearer_to_step && !is_named && (!is_alone || could_be_alone)
}
