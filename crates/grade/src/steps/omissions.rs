//! What a working leaves out: rules that a step should have removed, and steps that it skips.

use std::sync::Arc;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{NonTerminal, Rule};

use super::chain::Chain;
use super::explanation::{Explanation, Reading, Role};
use crate::leftovers::{self, busy};
use crate::origin::Origin;
use crate::rules::{Leeway, Names, align, is_loop, mentions};
use crate::step_set::Steps;
use crate::{RuleDiff, StepMark, StepOutcome, mistakes};

pub(super) struct Omissions<'a> {
    pub(super) chain: &'a Chain<'a>,
    pub(super) explanation: &'a Explanation,
}

impl Omissions<'_> {
    /// Blames a step for the rules that it should have got rid of, unless a later stage does.
    /// Says whether the step is shown here at all.
    pub(super) fn blame(&self, place: usize, mark: &mut StepMark, is_unfinished: bool) -> bool {
        let (readings, step) = (&self.explanation.readings, mark.step);
        let (reading, after) = (&readings[place], &*self.chain.links[place].grammar);
        let before = self.explanation.origin(self.chain, place);
        let (left, named) = match Steps::RESHAPING.has(step) {
            true => {
                self.left_by_reshaping(place, step, reading.fit().map_or(before, |it| &it.expected))
            }
            false => self.left_by_simplifying(place, step, before),
        };
        if left.is_empty() || matches!(reading.role, Role::Part) {
            return true;
        }
        let later = || readings[place + 1..].iter().filter(|it| it.leads_on());
        let own = Steps::of(step).halved();
        let stays = Steps::RESHAPING.has(step) || !busy(own, self.chain.result()).is_empty();
        let heading = |place| self.explanation.hints(self.chain, place).steps;
        // An unchanged grammar may be where the step starts, unless another step follows.
        let is_passed_by =
            !reading.leads_on() && place + 1 < readings.len() && !heading(place + 1).is_empty();
        let is_by_the_way =
            Steps::CLEANUP.has(step) && !heading(place).has(step) && named.is_empty();
        if step == Step::Start
            || is_by_the_way
            || later().any(|it| it.steps.halved().meets(own))
            || !stays && !is_passed_by
        {
            // A later slip may be this step's, left for a stage that does not show it.
            let is_suspect =
                |it: &Reading| matches!(it.role, Role::Wrong(_, suspects) if suspects.meets(own));
            if mark.outcome == StepOutcome::Right
                && !self.chain.is_right
                && later().any(|it| is_suspect(it) && !it.steps.halved().meets(own))
            {
                mark.outcome = StepOutcome::Unknown;
            }
            return reading.leads_on();
        }
        if is_unfinished && later().next().is_none() && !reading.is_slip() && named.is_empty() {
            mark.outcome = StepOutcome::Unknown;
            return reading.leads_on();
        }
        if let Some(whole) = before.after(Steps::of(step)).filter(|_| !reading.is_slip()) {
            let aligned = align(whole.target(), after, Leeway::AnyUselessRule, Names::AsWritten);
            mark.diff
                .missing
                .extend(aligned.diff.missing.into_iter().filter(|_| reading.steps.len() == 1));
        }
        let (outcome, diff) = (StepOutcome::Wrong, RuleDiff { missing: Vec::new(), extra: left });
        mark.outcome = outcome;
        mark.absorb(StepMark { step, outcome, diff, mistakes: named, lines: mark.lines.clone() });
        true
    }

    fn left_by_simplifying(&self, place: usize, step: Step, before: &Arc<Origin>) -> Leftovers {
        let (after, start) =
            (&self.chain.links[place].grammar, self.chain.exercise.grammar().start());
        let mut left = leftovers::of_step(step, after, start);
        if Steps::CLEANUP.has(step) && !left.is_empty() {
            // What the step itself strands may stay.
            let already = leftovers::of_step(step, before.grammar(), start);
            left.retain(|rule| already.contains(rule));
        } else {
            let is_harmless = |rule: &Rule| is_loop(rule) || !before.target().knows(&rule.left);
            left.retain(|rule| !is_harmless(rule) || self.chain.result().rules().contains(rule));
        }
        let steps = Steps::when(!left.is_empty(), step);
        (left, mistakes::of_step(before, steps, after))
    }

    fn left_by_reshaping(&self, place: usize, step: Step, expected: &Origin) -> Leftovers {
        let (after, result) = (&*self.chain.links[place].grammar, self.chain.result());
        if result.is_cnf() {
            return Leftovers::default();
        }
        let (target, groups) = (expected.target(), after.by_left());
        let is_helper = |name: &NonTerminal| {
            let is_redefined = matches!(groups.get(name).map(Vec::as_slice), Some([only])
                if !target.is_useful(name) && !target.grammar.rules().contains(*only));
            name != after.start() && (!target.knows(name) || is_redefined)
        };
        let is_new_unit = |rule: &&Rule| {
            rule.unit_target().is_some()
                && mentions(rule).any(is_helper)
                && result.rules().contains(*rule)
        };
        let stays = busy(Steps::of(step), result).iter();
        let mut left: Vec<_> =
            stays.flat_map(|step| leftovers::of_step(step, after, after.start())).collect();
        left.extend(after.rules().iter().filter(is_new_unit).cloned());
        let fit = self.explanation.readings[place].fit();
        let is_near = fit.is_none_or(|it| target.is_near(&it.aligned.diff));
        let mut named = mistakes::of_shape(target, after);
        named.retain(|it| it.affects(step) && (is_near || *it == Mistake::LoneTerminalReplaced));
        (left, named)
    }

    /// The steps that still had work to do where the working stopped showing any.
    pub(super) fn skipped(&self) -> Steps {
        let (readings, shown) = (&self.explanation.readings, self.explanation.shown);
        let place = readings.iter().position(|it| it.steps.meets(Steps::RESHAPING));
        let mut origin = Some(self.explanation.origin(self.chain, place.unwrap_or(readings.len())));
        let mut skipped =
            readings.iter().filter_map(Reading::fit).fold(Steps::NONE, |all, it| all | it.work);
        skipped |= busy(Steps::of(Step::Start), self.chain.exercise.grammar());
        for step in Steps::SIMPLIFYING.iter().map(Steps::of) {
            skipped |= origin.map_or(step, |it| busy(step, it.grammar()));
            origin = origin.and_then(|it| it.after(step));
        }
        skipped - shown
    }
}

/// The rules that a step has left, and the known mistakes that leave them.
type Leftovers = (Vec<Rule>, Vec<Mistake>);
