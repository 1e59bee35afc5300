//! The marks that one explanation gives. A step is blamed only where the fault can be nowhere else.

use std::sync::Arc;

use cnfgrade_convert::Step;
use cnfgrade_grammar::Rule;

use super::chain::Chain;
use super::explanation::{Explanation, Reading, Role};
use super::fit::{Fit, spoils};
use super::omissions::Omissions;
use super::working::Working;
use crate::leftovers::busy;
use crate::rules::{Leeway, Names, align, has_same_outlines};
use crate::step_set::Steps;
use crate::{EmptyWordRule, RuleDiff, StepMark, StepOutcome, StepsRule, languages, mistakes};

pub(super) fn working(chain: &Chain, explanation: &Explanation) -> Working {
    let mut marker = Marker { chain, explanation, working: Working::default() };
    marker.find_what_is_undone();
    (0..explanation.readings.len()).for_each(|place| marker.mark(place));
    if chain.policy.strictness.steps == StepsRule::Required {
        marker.working.skipped = Omissions { chain, explanation }.skipped();
    }
    marker.working
}

struct Marker<'a> {
    chain: &'a Chain<'a>,
    explanation: &'a Explanation,
    working: Working,
}

impl Marker<'_> {
    fn find_what_is_undone(&mut self) {
        let (chain, readings) = (self.chain, &self.explanation.readings);
        if chain.result().is_cnf() {
            return;
        }
        let changed = readings.iter().filter(|it| it.leads_on());
        let begun = changed.fold(Steps::NONE, |all, it| all | work_of(it));
        let open = busy(Steps::REWRITING | Steps::HALVES, chain.result());
        let needed = chain.exercise.needed_steps();
        // The input under any names and headings has had no step.
        let given = chain.exercise.grammar();
        let is_untouched = chain.links.iter().all(|it| has_same_outlines(&it.grammar, given));
        self.working.undone = if is_untouched { needed } else { open & (needed - begun) };
        self.working.undone_share = self.working.undone.len() as f64 / needed.len().max(1) as f64;
        let last = readings.len() - 1;
        let labels = (0..=last).map(|place| self.label(place));
        let shown = labels.fold(Steps::NONE, |all, it| all | it).halved();
        self.working.is_unfinished = !chain.links[last].hints.result
            && !self.label(last).has(Step::Cnf)
            && !(self.working.undone - shown).is_empty();
    }

    /// `terminals` and `split` keep their names where both are shown, or a heading gives them.
    fn label(&self, place: usize) -> Steps {
        let steps = self.explanation.readings[place].steps;
        let is_named = self.explanation.hints(self.chain, place).steps.meets(Steps::HALVES);
        match is_named
            || !steps.meets(Steps::HALVES)
            || (Steps::HALVES - self.explanation.shown).is_empty()
        {
            true => steps,
            false => (steps - Steps::HALVES).with(Step::Cnf),
        }
    }

    fn mark(&mut self, place: usize) {
        let (reading, link) = (&self.explanation.readings[place], &self.chain.links[place]);
        let right = |step| StepMark {
            step,
            outcome: StepOutcome::Right,
            diff: RuleDiff::default(),
            mistakes: Vec::new(),
            lines: link.stage.lines.clone(),
        };
        let mut marks: Vec<_> = self.label(place).iter().map(right).collect();
        let unplaced = self.working.unplaced.len();
        match &reading.role {
            Role::Miscopy(diff) => {
                self.working.miscopy = (!self.may_be_misread(place)).then(|| (place, diff.clone()));
                self.working.worked_copy = Some(place);
            }
            Role::Wrong(fit, suspects) => self.blame_slip(place, fit, *suspects, &mut marks),
            Role::Right(fit) if link.is_last && fit.is_partial => self.blame_unshown(place, fit),
            Role::TooLarge if !self.chain.is_right => {
                marks.iter_mut().for_each(|mark| mark.outcome = StepOutcome::Unknown);
                self.working.doubted.push((Steps::ALL - self.explanation.shown, 0.0));
            }
            _ => {}
        }
        if reading.fit().is_some_and(|it| Arc::ptr_eq(&it.before, self.chain.exercise.origin())) {
            self.working.worked_copy = None;
        }
        self.blame_lost_empty_word(place, &mut marks);
        let omissions = Omissions { chain: self.chain, explanation: self.explanation };
        marks.retain_mut(|mark| omissions.blame(place, mark, self.working.is_unfinished));
        // Unless a mistake in another step is known, one slip may be behind all that is wrong here.
        if marks.iter().any(|mark| mark.outcome == StepOutcome::Wrong)
            && self.working.hidden_mistakes.is_empty()
        {
            self.working.unplaced[unplaced..].fill(Steps::NONE);
        }
        marks.into_iter().for_each(|mark| self.working.add(mark));
    }

    /// Whether the reader could not account for a mark in this stage, or in the one before it.
    /// A result with such a mark goes to a person anyway.
    fn may_be_misread(&self, place: usize) -> bool {
        let before = (0..place).rfind(|&it| self.explanation.readings[it].leads_on());
        let links = before.into_iter().chain([place]).map(|it| &self.chain.links[it]);
        let mut stages = links.filter(|link| !link.is_last).map(|link| link.stage);
        stages.any(|stage| stage.leftovers().iter().any(|it| stage.lines.contains(&it.line)))
    }

    fn blame_slip(&mut self, place: usize, fit: &Fit, suspects: Steps, marks: &mut [StepMark]) {
        let (link, is_right) = (&self.chain.links[place], self.chain.is_right);
        let is_suspect = |step| suspects.halved().meets(Steps::of(step).halved());
        let mut named = fit.mistakes(link).to_vec();
        named.retain(|it| suspects.iter().any(|step| spoils(*it, step)));
        let is_shown = marks.iter().any(|mark| is_suspect(mark.step));
        let is_last_step = marks.iter().any(|mark| Steps::RESHAPING.has(mark.step));
        let is_bare = link.is_last && marks.len() == 1 && self.working.marks.is_empty();
        let is_one = suspects.len() == 1 || suspects == Steps::HALVES;
        // A right result vouches for a way that we do not know, and for the steps that it hides.
        let is_vouched = is_right && is_last_step && (is_bare || !is_one || !is_shown);
        let is_other_way = named.is_empty() && (is_right || is_one) && may_be_another_way(fit);
        if !is_shown && (!is_right || fit.aligned.has_plain_helpers()) {
            self.working.hidden_mistakes.clone_from(&named);
        }
        if is_right && is_other_way || is_vouched && (named.is_empty() || !is_shown) {
            return;
        }
        let is_placed = is_one && is_shown && !is_other_way && !self.may_be_misread(place);
        for mark in marks.iter_mut().filter(|mark| is_suspect(mark.step)) {
            mark.outcome = if is_placed { StepOutcome::Wrong } else { StepOutcome::Unknown };
            if is_placed {
                (mark.diff, mark.mistakes) = (fit.aligned.diff.clone(), named.clone());
            }
        }
        if !is_placed {
            self.working.unplaced.push(suspects);
        } else if is_right && !self.explanation.readings[place + 1..].iter().any(Reading::leads_on)
        {
            self.working.harmless = (suspects | marks.iter().map(|it| it.step).collect()).halved()
                - self.working.with(StepOutcome::Wrong);
        }
        let (target, diff) = (fit.expected.target(), &fit.aligned.diff);
        let is_small =
            || target.is_close(diff) || mistakes::is_one_helper_off(target, &link.grammar);
        let has_collapsed = 4 * diff.missing.len() > 3 * target.needed;
        let earlier = self.working.with(StepOutcome::Right);
        if link.grammar.rules().is_empty() || named.is_empty() && has_collapsed && !is_small() {
            self.working.doubted.push((Steps::ALL - earlier, 0.0));
        } else if named.is_empty() && (is_bare || !is_placed) && !is_small() {
            let share = 1.0 - diff.len() as f64 / target.needed.max(1) as f64;
            self.working
                .doubted
                .push((Steps::ALL - self.explanation.shown.halved(), share.max(0.0)));
        }
    }

    /// A result that is right but for what a step that is not shown has left undone.
    fn blame_unshown(&mut self, place: usize, fit: &Fit) {
        let (after, steps) = (&self.chain.links[place].grammar, self.explanation.shown);
        let suspects = busy(fit.work - steps, after);
        if !suspects.is_empty() {
            let printed =
                align(fit.expected.target(), after, Leeway::AnyUselessRule, Names::BestRenaming);
            let rewriting = fit.work.with(Step::Unit);
            self.working.hidden_mistakes =
                mistakes::of_result(&fit.before, rewriting, &printed.grammar);
            self.working.unplaced.push(suspects);
        }
    }

    /// Where the policy requires ε, the last stage to lose it is wrong.
    fn blame_lost_empty_word(&mut self, place: usize, marks: &mut [StepMark]) {
        let (chain, readings) = (self.chain, &self.explanation.readings);
        let has_it =
            |at: usize| readings[at].leads_on() && chain.links[at].grammar.has_empty_word();
        let Some(fit) = readings[place].fit() else { return };
        if chain.policy.strictness.empty_word != EmptyWordRule::Required
            || self.working.is_unfinished
            || !fit.before.grammar().has_empty_word()
            || (place..readings.len()).any(has_it)
        {
            return;
        }
        let culprit = (fit.work & Steps::of(Step::Epsilon)).iter().next();
        let Some(mark) = marks.iter_mut().find(|it| culprit.is_none_or(|step| step == it.step))
        else {
            return self.working.unplaced.push(Steps::of(Step::Epsilon));
        };
        let after = &chain.links[place].grammar;
        mark.outcome = StepOutcome::Wrong;
        let may_keep_it = !after.is_on_right_side(after.start());
        mark.diff.missing.extend(may_keep_it.then(|| Rule::new(after.start().clone(), [])));
    }
}

/// The steps that a stage does, shown or not, with `cnf` as its halves.
fn work_of(reading: &Reading) -> Steps {
    reading.steps.halved() | reading.fit().map_or(Steps::NONE, |fit| fit.work)
}

/// Whether a stage that differs from the expected one could still be a right way that we do not
/// know, such as merging equal symbols: it writes rules of its own and changes no language.
fn may_be_another_way(fit: &Fit) -> bool {
    let (target, actual, diff) = (fit.expected.target(), &fit.aligned.grammar, &fit.aligned.diff);
    let defined = actual.by_left();
    let is_unit = |rule: &Rule| rule.unit_target().is_some();
    let is_sound = |rule: &Rule| {
        let is_removed =
            rule.is_epsilon() || is_unit(rule) && !target.grammar.rules().iter().any(is_unit);
        !is_removed
            && rule.nonterminals().all(|name| defined.contains_key(name) || target.knows(name))
    };
    // Where the rules are far apart, the same name may not mean the same symbol.
    let common =
        defined.keys().copied().filter(|name| target.is_near(diff) && target.is_useful(name));
    let names: Vec<_> = common.chain([actual.start()]).collect();
    !diff.extra.is_empty()
        && diff.extra.iter().all(is_sound)
        && diff.missing.iter().all(|rule| target.knows(&rule.left))
        && languages::agree_on_short_words(&target.grammar, actual, &names)
}
