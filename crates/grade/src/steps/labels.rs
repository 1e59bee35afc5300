//! The steps that a change can be called: first by what changed, then by its heading.

use cnfgrade_convert::Step;
use cnfgrade_grammar::{Grammar, Rule};

use super::chain::Link;
use super::costs::{AGAINST_HEADING, Cost, GUESS, OUT_OF_ORDER, REPEAT};
use super::fit::Fit;
use super::heading::Hints;
use crate::leftovers::busy;
use crate::origin::Origin;
use crate::rules::is_loop;
use crate::step_set::Steps;

const CNF: Steps = Steps::of(Step::Cnf);

/// A stage in its place in an explanation.
pub(super) struct Setting<'a> {
    pub(super) link: &'a Link<'a>,
    pub(super) hints: Hints,
    /// The student's grammar before it, even if it follows from an earlier one.
    pub(super) previous: &'a Origin,
    /// The steps that earlier stages show.
    pub(super) shown: Steps,
}

impl Setting<'_> {
    /// The work of a fit that the previous stage had not done yet.
    pub(super) fn fresh_work(&self, fit: &Fit) -> Steps {
        if self.shown.is_empty() || std::ptr::eq(self.previous, &*fit.before) {
            return fit.work;
        }
        let open = busy(Steps::REWRITING, self.previous.grammar());
        fit.work & (open | Steps::when(open.has(Step::Epsilon), Step::Unit))
    }

    /// The sets of steps that a changed stage could be listed under, each with its cost.
    pub(super) fn labels(&self, fit: &Fit) -> Vec<(Steps, Cost)> {
        let (hinted, work) = (self.hints.steps, self.fresh_work(fit));
        let (made, start) = (self.halves(fit), self.start(fit));
        let (cleaned, either) = self.cleanup(fit);
        let evident = start | work | made | cleaned | either;
        // A heading vouches for a step that has nothing to do, unless it belongs to another stage.
        let is_own = hinted.meets(evident) || ((work | made) - self.shown).is_empty();
        let idle = if evident.is_empty() {
            hinted.preferring(hinted - self.shown)
        } else {
            hinted - evident - self.shown
        };
        let has_work = |step| {
            let grammars = [fit.before.grammar(), fit.expected.grammar(), &self.link.grammar];
            grammars.iter().all(|grammar| !busy(Steps::of(step), grammar).is_empty())
        };
        let idle = idle.filter(|step| is_own && !has_work(step));
        let named = hinted & evident | idle;
        let early = match work.is_empty() {
            true => start | named | cleaned,
            false if named.is_empty() => start | work,
            false => start | named | (work - self.shown).filter(|_| !named.meets(work)),
        };
        let mut labels = Vec::new();
        if !made.is_empty() || self.closes(fit) {
            let halves = if fit.is_right { made } else { made.preferring(hinted) };
            let last = if halves.len() == 1 && (work - named).is_empty() { halves } else { CNF };
            let also = match made.is_empty() {
                // No heading turns a bare result into a working.
                _ if self.shown.is_empty() && self.link.is_last => Steps::NONE,
                true => early,
                false => named,
            };
            labels.push((last | (also - last.halved()), 0));
        } else if fit.is_right && early.is_empty() {
            labels.extend(either.iter().map(|step| (Steps::of(step), 0)));
            labels.push((Steps::NONE, GUESS));
        } else if fit.is_right || !(start | work).is_empty() {
            labels.push((early, 0));
        } else if hinted != Steps::CLEANUP {
            let only_drops = self.link.grammar.rules().is_subset(fit.before.grammar().rules());
            let guess = |step| match (cleaned | either).has(step) {
                true => 0,
                false => GUESS * usize::from(!only_drops) + 2 * cleaned.len(),
            };
            labels.extend(Steps::CLEANUP.iter().map(|step| (Steps::of(step), guess(step))));
        }
        // A slip can hide every sign of the step that it was made in.
        let headed = hinted - fit.spared;
        if !fit.is_right && !headed.is_empty() && !labels.iter().any(|it| it.0.halved() == headed) {
            labels.push((headed, if (made | work).is_empty() { 0 } else { GUESS }));
        }
        let certain = start | work | made | CNF;
        let priced = |(steps, cost): (Steps, Cost)| {
            (
                steps,
                cost + self.cost_of(steps)
                    + REPEAT * ((steps - certain - hinted) & self.shown).len(),
            )
        };
        labels.into_iter().map(priced).collect()
    }

    /// What it costs that the heading and the order do not speak for these steps.
    pub(super) fn cost_of(&self, steps: Steps) -> Cost {
        let (hinted, steps) = (self.hints.steps, steps.halved());
        let is_against = match hinted.is_empty() {
            true => self.hints.input && !self.hints.result && !steps.is_empty(),
            false => {
                !hinted.meets(steps) && (!steps.is_empty() || !(hinted - self.shown).is_empty())
            }
        };
        let latest = (self.shown & Steps::SIMPLIFYING).iter().last();
        let is_late = ((steps & Steps::SIMPLIFYING) - hinted).iter().any(|it| Some(it) < latest);
        AGAINST_HEADING * usize::from(is_against) + OUT_OF_ORDER * usize::from(is_late)
    }

    /// Whether a last stage without helpers is the last step: it says so, or is the whole answer.
    fn closes(&self, fit: &Fit) -> bool {
        let is_whole = || {
            let is_far = !fit.expected.target().is_near(&fit.aligned.diff);
            self.shown.is_empty() && !self.hints.is_step && (is_far || self.link.grammar.is_cnf())
        };
        self.link.is_last
            && !self.shown.meets(Steps::RESHAPING)
            && (self.hints.result || is_whole())
    }

    /// The halves of `cnf` that the stage brings helpers for.
    fn halves(&self, fit: &Fit) -> Steps {
        let is_own = std::ptr::eq(self.previous, &*fit.before);
        let helpers = fit.aligned.helper_rules.iter().filter(|_| fit.reshapes);
        let new = helpers.filter(|rule| is_own || !self.previous.target().knows(&rule.left));
        let half = |rule: &Rule| match rule.right.as_slice() {
            [only] if only.terminal().is_some() || is_loop(rule) => Step::Terminals,
            _ => Step::Split,
        };
        let made: Steps = new.map(half).collect();
        if made.is_empty() && fit.reshapes && is_own { Steps::HALVES } else { made }
    }

    /// `start` or `empty-word`, if the stage does one.
    fn start(&self, fit: &Fit) -> Steps {
        let (previous, after): (_, &Grammar) = (self.previous.grammar(), &self.link.grammar);
        let has_empty_rule = after.rules().contains(&Rule::new(after.start().clone(), []));
        if has_empty_rule && fit.work.is_empty() && !previous.has_empty_word() {
            return Steps::of(Step::EmptyWord);
        }
        Steps::when(fit.aligned.has_new_start && previous.start() != after.start(), Step::Start)
    }

    /// The steps that alone account for some dropped rule, and those of which any one could.
    fn cleanup(&self, fit: &Fit) -> (Steps, Steps) {
        let (kept, previous) = (fit.aligned.grammar.rules(), self.previous.grammar().rules());
        let (mut cleaned, mut either) = (Steps::NONE, Steps::NONE);
        for (rule, steps) in fit.expected.target().needless() {
            let sum = if is_loop(rule) || steps.len() > 1 { &mut either } else { &mut cleaned };
            let is_dropped = || !kept.contains(rule) && (is_loop(rule) || previous.contains(rule));
            if !(steps - *sum).is_empty() && is_dropped() {
                *sum |= steps;
            }
        }
        (cleaned, either)
    }
}
