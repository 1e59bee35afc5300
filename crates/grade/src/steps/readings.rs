//! Everything that the next stage of an explanation could be, each with its cost.

use std::rc::Rc;
use std::sync::Arc;

use cnfgrade_convert::Step;
use cnfgrade_grammar::Rule;

use super::chain::Chain;
use super::costs::{self, Cost};
use super::explanation::{Explanation, Reading, Role};
use super::fit::{self, Fit, spoils};
use super::labels::Setting;
use crate::RuleDiff;
use crate::leftovers::{self, busy};
use crate::origin::Origin;
use crate::rules::is_renamed_copy;
use crate::step_set::Steps;

/// How many grammars back a stage may pick up from. It may always go back to the variant.
const LOOK_BACK: usize = 4;
/// A last stage that no heading calls the input is a miscopy only if this few rules differ.
const MAX_LONE_SLIPS: usize = 3;

/// The fits of one stage by the grammar that it follows from, which explanations share.
pub(super) type Fits = Vec<(Arc<Origin>, Vec<Rc<Fit>>)>;

pub(super) fn of_next(chain: &Chain, so_far: &Explanation, fits: &mut Fits) -> Vec<Reading> {
    let place = so_far.readings.len();
    let (link, previous) = (&chain.links[place], so_far.origin(chain, place));
    let setting =
        Setting { link, hints: so_far.hints(chain, place), previous, shown: so_far.shown };
    let next = Next { chain, so_far, place, setting };
    if previous.grammar().has_rules_of(&link.grammar) {
        return next.unchanged();
    }
    if !next.setting.hints.is_step && next.precedes_input() {
        return vec![Reading::new(Role::Log, Steps::NONE, 0)];
    }
    let mut fits_from = |origin: &Arc<Origin>| {
        if let Some((_, known)) = fits.iter().find(|(it, _)| Arc::ptr_eq(it, origin)) {
            return known.clone();
        }
        let found: Vec<_> = fit::all(chain, origin, link).into_iter().map(Rc::new).collect();
        fits.push((Arc::clone(origin), found.clone()));
        found
    };
    let own = fits_from(previous);
    if own.is_empty() {
        return vec![too_large(link.is_last)];
    }
    let mut readings: Vec<_> = own.iter().flat_map(|fit| next.work(fit, 0)).collect();
    readings.extend(next.miscopy(&own).into_iter().chain(next.reprint()));
    if own.iter().any(|fit| fit.is_right) {
        return readings;
    }
    readings.extend(next.passed_over(&own));
    if chain.is_right || !next.undoes_a_step() {
        let slips = so_far.readings.iter().rev().filter(|it| it.leads_on()).map(Reading::is_slip);
        let mut mends = false;
        for (back, (origin, is_slip)) in so_far.origins(chain, place).skip(1).zip(slips).enumerate()
        {
            mends |= is_slip;
            if back < LOOK_BACK || Arc::ptr_eq(origin, chain.exercise.origin()) {
                let cost = back + if mends { costs::MEND } else { costs::BRANCH };
                let fits = fits_from(origin);
                let fits = fits.iter().filter(|fit| fit.is_right || back == 0 && is_slip);
                readings.extend(fits.flat_map(|fit| next.work(fit, cost)));
            }
        }
    }
    readings
}

pub(super) fn too_large(is_last: bool) -> Reading {
    Reading::new(Role::TooLarge, Steps::when(is_last, Step::Cnf), 0)
}

struct Next<'a> {
    chain: &'a Chain<'a>,
    so_far: &'a Explanation,
    place: usize,
    setting: Setting<'a>,
}

impl Next<'_> {
    /// A reprint, or steps that change nothing.
    fn unchanged(&self) -> Vec<Reading> {
        let Setting { link, hints, shown, .. } = self.setting;
        let reprint = |steps, cost| Reading::new(Role::Reprint, steps, cost);
        let is_open = !shown.meets(Steps::RESHAPING);
        let is_result = hints.result && !hints.input && self.place > 0;
        if link.is_last && is_open && (is_result || shown.is_empty() && link.grammar.is_cnf()) {
            return vec![reprint(Steps::of(Step::Cnf), 0)];
        }
        // The text above the input may list all the steps to come.
        if self.place == 0 && hints.steps.len() != 1 {
            return vec![reprint(Steps::NONE, 0)];
        }
        let cost = costs::REPRINT * usize::from(!shown.is_empty());
        let mut readings = vec![reprint(Steps::NONE, cost + self.setting.cost_of(Steps::NONE))];
        let named = hints.steps - shown;
        let is_headed =
            || self.chain.links.iter().filter(|it| !it.hints.steps.is_empty()).count() > 1;
        if !named.is_empty() {
            let undone = busy(named, &link.grammar);
            readings.push(match (named - undone).is_empty() {
                true => reprint(named, costs::NOTHING_DONE),
                false => reprint(named - undone, 0),
            });
        } else if is_open && !shown.is_empty() && !link.is_last && hints.steps.is_empty() {
            let may_be_step = hints.is_step || !hints.input && !hints.result && !is_headed();
            let open = (Steps::SIMPLIFYING - shown).filter(|_| may_be_step);
            let idle = (open - busy(open, &link.grammar)).iter().map(Steps::of);
            readings.extend(idle.map(|step| reprint(step, self.setting.cost_of(step))));
        }
        readings
    }

    /// One or several steps, done rightly or with a slip.
    fn work(&self, fit: &Rc<Fit>, mut base: Cost) -> Vec<Reading> {
        let (setting, before) = (&self.setting, &self.so_far.readings);
        let work = setting.fresh_work(fit);
        if before.iter().all(|it| matches!(it.role, Role::Log)) {
            base += costs::NO_INPUT;
        }
        let read = |(steps, cost): (Steps, Cost)| {
            let mut reading = match fit.is_right {
                true => Reading::new(Role::Right(Rc::clone(fit)), steps, 0),
                false => self.slip(fit, steps, work),
            };
            let guesses = 1 + usize::from(!setting.hints.steps.meets(steps));
            reading.cost += base + cost + costs::GUESS * guesses * usize::from(fit.is_partial);
            reading.cost += match before.last().map(|last| (&last.role, last.steps)) {
                Some((Role::Part, begun)) if !fit.is_right || !steps.meets(begun) => costs::SCRATCH,
                Some((Role::Log, _)) if fit.lacks_much() => costs::SLIP_AFTER_LOG,
                _ => 0,
            };
            reading
        };
        setting.labels(fit).into_iter().map(read).collect()
    }

    fn slip(&self, fit: &Rc<Fit>, steps: Steps, work: Steps) -> Reading {
        let Setting { link, hints, shown, .. } = self.setting;
        let is_last_step = steps.meets(Steps::RESHAPING);
        // A result with no working may have gone wrong in any step, even if it shows no trace.
        let unseen = match is_last_step && shown.is_empty() && link.is_last {
            true => work | self.chain.exercise.needed_steps() & Steps::REWRITING,
            false => work,
        };
        let main = (steps - Steps::of(Step::Start)) | unseen;
        let suspects = if main.is_empty() { steps } else { main };
        let possible = suspects | (Steps::CLEANUP - shown).filter(|_| is_last_step);
        let is_unlikely = !fit.is_likely && !hints.steps.meets(steps);
        let mistakes = if is_unlikely { &[] } else { fit.mistakes(link) };
        let named = possible.filter(|step| mistakes.iter().any(|it| spoils(*it, step)));
        let cost = costs::SLIP
            + if named.is_empty() { costs::of_diff(&fit.aligned.diff) } else { 0 }
            + costs::GUESS * suspects.len().saturating_sub(1)
            + costs::GUESS * usize::from(!named.is_empty() && !named.meets(suspects))
            + costs::UNLIKELY_WORK * usize::from(is_unlikely);
        let suspects = if named.is_empty() { suspects } else { named };
        Reading::new(Role::Wrong(Rc::clone(fit), suspects), steps, cost)
    }

    /// A grammar from before the last one, printed again.
    fn reprint(&self) -> Option<Reading> {
        let Setting { link, .. } = self.setting;
        let mut earlier = self.so_far.origins(self.chain, self.place);
        let is_known = !link.is_last && earlier.any(|it| it.grammar().has_rules_of(&link.grammar));
        is_known.then(|| {
            Reading::new(
                Role::Reprint,
                Steps::NONE,
                costs::REPRINT + self.setting.cost_of(Steps::NONE),
            )
        })
    }

    /// The input, copied wrongly.
    fn miscopy(&self, fits: &[Rc<Fit>]) -> Option<Reading> {
        let Setting { link, hints, shown, .. } = self.setting;
        if !shown.is_empty() || self.precedes_input() {
            return None;
        }
        let (variant, printed) = (self.chain.exercise.grammar(), &*link.grammar);
        let plain = fits.iter().find(|fit| fit.work.is_empty() && !fit.reshapes);
        let renamed =
            plain.filter(|fit| !fit.aligned.renaming.is_empty() || fit.aligned.has_new_start);
        let copy = renamed.map_or(printed, |fit| &fit.aligned.grammar);
        let diff = RuleDiff {
            missing: variant.rules().difference(copy.rules()).cloned().collect(),
            extra: copy.rules().difference(variant.rules()).cloned().collect(),
        };
        let may_stand_alone = !hints.result && (hints.input || diff.len() <= MAX_LONE_SLIPS);

        let is_unrelated = !hints.input && diff.missing.len() == variant.rules().len();
        if diff.is_empty()
            || is_unrelated
            || is_renamed_copy(self.chain.exercise.origin().target(), printed)
            || link.is_last && !may_stand_alone
            || printed.is_cnf() && (link.is_last || !hints.input)
        {
            return None;
        }
        let worked = self.chain.exercise.origin().after(Steps::of(Step::Epsilon));
        let is_worked = |rule| worked.is_some_and(|it| it.grammar().rules().contains::<Rule>(rule));
        let is_second = self.so_far.readings.iter().any(|it| !matches!(it.role, Role::Log));
        let cost = costs::MISCOPY
            + costs::of_diff(&diff)
            + costs::COPY_SHOWS_WORK * usize::from(diff.extra.iter().any(is_worked))
            + costs::AGAINST_HEADING
                * (usize::from(hints.is_step) + usize::from(is_second && !hints.input));
        Some(Reading::new(Role::Miscopy(diff), Steps::NONE, cost))
    }

    /// Whether the first exact copy of the input is still to come.
    fn precedes_input(&self) -> bool {
        self.chain.input.is_some_and(|input| input > self.place)
    }

    /// A stage that the next does not follow from.
    fn passed_over(&self, fits: &[Rc<Fit>]) -> Option<Reading> {
        let Setting { link, hints, previous, .. } = self.setting;
        let (before, rules) = (previous.grammar(), link.grammar.rules());
        if link.is_last {
            return None;
        }
        let deletes = |step| {
            let removed = leftovers::of_step(step, before, before.start());
            before.rules().difference(rules).all(|rule| removed.contains(rule))
        };
        let part = Steps::REWRITING.filter(|step| rules.is_subset(before.rules()) && deletes(step));
        if !part.is_empty() {
            let cost = costs::PART + costs::NO_INPUT * usize::from(self.place == 0);
            return Some(Reading::new(Role::Part, part, cost + self.setting.cost_of(part)));
        }
        let (lefts, earlier) = (link.grammar.by_left(), before.by_left());
        let is_whole = 4 * rules.len() >= 3 * before.rules().len()
            && earlier.keys().all(|it| lefts.contains_key(it));
        let is_log = !is_whole && fits.iter().all(|fit| fit.lacks_much()) || self.precedes_input();
        let cost = if is_log { costs::LOG } else { costs::SCRATCH };

        Some(Reading::new(
            Role::Log,
            Steps::NONE,
            cost + costs::AGAINST_HEADING * usize::from(hints.input),
        ))
    }

    /// Whether rules are back that a step had got rid of.
    fn undoes_a_step(&self) -> bool {
        let Setting { link, previous, shown, .. } = self.setting;
        let done = shown & (Steps::REWRITING | Steps::RESHAPING);
        !(busy(done, &link.grammar) - busy(done, previous.grammar())).is_empty()
    }
}
