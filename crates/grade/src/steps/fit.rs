//! Whether right steps lead from one grammar to a stage.
//!
//! Only `epsilon` and `unit` rewrite rules. The other steps drop useless rules or bring in names
//! that can be written out again. So a stage is right if, with its new names written out and any
//! half-done step finished, it is the grammar before it after none, one or both of those two.

use std::cell::OnceCell;
use std::ptr;
use std::sync::Arc;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{Grammar, Rule};

use super::chain::{Chain, Link};
use crate::leftovers::{epsilon_rules, is_reshaped, unit_rules};
use crate::mistakes;
use crate::origin::{Origin, right_step};
use crate::rules::{Aligned, Leeway, MAX_RULES, Names, Target, align};
use crate::step_set::Steps;

const EPSILON: Steps = Steps::of(Step::Epsilon);
const UNIT: Steps = Steps::of(Step::Unit);

/// A stage beside what some work makes of an earlier grammar.
pub(super) struct Fit {
    pub(super) before: Arc<Origin>,
    /// Which of `epsilon` and `unit` it does.
    pub(super) work: Steps,
    /// Those that had rules to remove, and that it does not do.
    pub(super) spared: Steps,
    /// What the stage should be, useless rules and helpers apart.
    pub(super) expected: Arc<Origin>,
    pub(super) aligned: Aligned,
    pub(super) is_right: bool,
    /// Whether it leaves ε rules or unit rules for a later round.
    pub(super) is_partial: bool,
    /// Whether the ε rules and unit rules that went and stayed point to this work.
    pub(super) is_likely: bool,
    /// Whether it brings in helpers.
    pub(super) reshapes: bool,
    mistakes: OnceCell<Vec<Mistake>>,
}

impl Fit {
    /// Whether the stage has too few of the rules to be a whole grammar with a slip.
    pub(super) fn lacks_much(&self) -> bool {
        let missing = self.aligned.diff.missing.len();
        missing > 1 && 3 * missing > self.expected.target().needed
    }

    /// The known mistakes, in any step, that give the stage.
    pub(super) fn mistakes(&self, link: &Link) -> &[Mistake] {
        self.mistakes.get_or_init(|| {
            let only_drops = || link.grammar.rules().is_subset(self.before.grammar().rules());
            let direct = match (self.reshapes, self.work.iter().next()) {
                (true, _) => mistakes::of_helpers(self.expected.target(), &self.aligned),
                (_, Some(step)) => mistakes::of_step(&self.before, Steps::of(step), &link.grammar),
                _ if only_drops() => mistakes::of_step(&self.before, Steps::CLEANUP, &link.grammar),
                _ => Vec::new(),
            };
            let may_go_on = self.reshapes || link.is_last || self.work.has(Step::Unit);
            if !direct.is_empty() || !may_go_on {
                return direct;
            }
            let rewriting = self.work | Steps::when(!self.work.is_empty(), Step::Unit);
            mistakes::of_result(&self.before, rewriting | Steps::CLEANUP, &self.aligned.grammar)
        })
    }
}

/// Whether the mistake is one of this step. Borrowed names hide which half of `cnf` a stage does.
pub(super) fn spoils(mistake: Mistake, step: Step) -> bool {
    mistake.step() == if Steps::HALVES.has(step) { Step::Cnf } else { step }
}

/// The fits of a stage: the right ones if there are any. None if the grammars are too large.
pub(super) fn all(chain: &Chain, before: &Arc<Origin>, link: &Link) -> Vec<Fit> {
    let (old, after) = (before.grammar(), &*link.grammar);
    if old.rules().len().max(after.rules().len()) > MAX_RULES {
        return Vec::new();
    }
    // A program may add a new start and later drop it, as it still searches from the old one.
    let drops_start = old.start() != after.start()
        && after.start() == chain.exercise.grammar().start()
        && before.target().knows(after.start())
        && after.rules().iter().all(|rule| rule.left != *old.start());
    let restarted = drops_start.then(|| Origin::new(old.clone().with_start(after.start().clone())));
    let pair = Pair::new(chain, restarted.as_ref().unwrap_or(before), link);
    let Some(evident) = pair.fit(pair.evident, Names::BestRenaming) else {
        return Vec::new();
    };

    // Rules that only go may have gone as useless ones, and a useless rule may go in a round.
    let is_clear = match pair.evident.is_empty() {
        true => !pair.possible.iter().any(|step| pair.has_begun(Steps::of(step))),
        false => !after.rules().is_subset(old.rules()),
    };
    if evident.is_right && !evident.is_partial && is_clear {
        return vec![evident];
    }
    let has_own_names = evident.aligned.renaming.is_empty()
        && evident.aligned.has_plain_helpers()
        && after.start() == old.start();
    let names = if has_own_names { Names::AsWritten } else { Names::BestRenaming };
    // A result with helpers has done at least what it shows.
    let least = if evident.reshapes && link.is_last { pair.evident } else { Steps::NONE };
    let is_other = |work: &Steps| {
        *work != pair.evident && (least - *work).is_empty() && (*work - pair.possible).is_empty()
    };
    let others = [Steps::NONE, EPSILON, UNIT, Steps::REWRITING].into_iter().filter(is_other);
    let others = others.filter_map(|work| pair.fit(work, names));
    let mut fits: Vec<_> = [evident].into_iter().chain(others).collect();
    fits.retain(|it| !it.is_right || it.work == pair.evident || pair.has_begun(it.work));
    if fits.iter().any(|it| it.is_right) {
        fits.retain(|it| it.is_right);
    }
    fits
}

struct Pair<'a> {
    chain: &'a Chain<'a>,
    before: &'a Arc<Origin>,
    link: &'a Link<'a>,
    /// The steps that have rules to remove before the stage.
    possible: Steps,
    /// Those that still have in the stage.
    left: Steps,
    /// Those whose rules have all gone.
    evident: Steps,
}

impl<'a> Pair<'a> {
    fn new(chain: &'a Chain<'a>, before: &'a Arc<Origin>, link: &'a Link<'a>) -> Self {
        let with_rules = |grammar: &Grammar| {
            Steps::when(epsilon_rules(grammar).next().is_some(), Step::Epsilon)
                | Steps::when(unit_rules(grammar, before.target()).next().is_some(), Step::Unit)
        };
        let (had, left) = (with_rules(before.grammar()), with_rules(&link.grammar));
        let halfway = before.after(had & EPSILON).map_or(had, |it| with_rules(it.grammar()));
        let evident = if left.has(Step::Epsilon) { had } else { had | halfway } - left;
        Self { chain, before, link, possible: had | halfway, left, evident }
    }

    /// Whether for each step a rule that it removes has gone, or has at least been copied from.
    fn has_begun(&self, work: Steps) -> bool {
        let after = self.link.grammar.rules();
        let is_result = self.link.is_last && is_reshaped(&self.link.grammar);
        let is_begun = |origin: &Origin, is_removed: fn(&Rule) -> bool| {
            let before = origin.grammar().rules();
            before.iter().any(|rule| is_removed(rule) && !after.contains(rule))
                || after.len() > before.len() && (is_result || before.is_subset(after))
        };
        let is_unit_begun = |halfway: &Arc<Origin>| {
            // Where ε rules go too, a unit rule that is gone and gave nothing was never made.
            is_begun(halfway, |rule| rule.unit_target().is_some())
                && (work == UNIT || !after.is_subset(halfway.grammar().rules()))
        };
        (!work.has(Step::Epsilon) || is_begun(self.before, Rule::is_epsilon))
            && (!work.has(Step::Unit) || self.before.after(work - UNIT).is_some_and(is_unit_begun))
    }

    fn fit(&self, work: Steps, names: Names) -> Option<Fit> {
        let (expected, after) = (self.before.after(work)?, &*self.link.grammar);
        let unfinished = work & (self.left | Steps::when(!self.left.is_empty(), Step::Unit));
        let mut finished = None;
        for step in unfinished.iter() {
            finished = Some(right_step(step, finished.as_ref().unwrap_or(after))?);
        }
        let finished = finished.filter(|it| it != after);
        let mut aligned = self.align(expected.target(), finished.as_ref(), work, names);
        let is_right = aligned.diff.is_empty();
        if !is_right && finished.is_some() {
            // Only what the student printed may be held against them, and not what is left to do.
            let lasting = aligned.diff;
            aligned = self.align(expected.target(), None, work, names);
            aligned.diff.missing.retain(|rule| lasting.missing.contains(rule));
            aligned.diff.extra.retain(|rule| {
                let may_wait = rule.is_epsilon() || rule.unit_target().is_some();
                let spoils = || lasting.extra.iter().any(|it| it.left == rule.left);
                let is_old = self.before.grammar().rules().contains(rule);
                lasting.extra.contains(rule) || may_wait && !is_old && spoils()
            });
        }
        let is_used = |rule: &Rule| {
            aligned.student_name(&rule.left).is_some_and(|name| after.is_on_right_side(name))
        };
        let reshapes = aligned.helper_rules.iter().any(is_used)
            || self.link.is_last && self.reshapes_without_helpers(expected, &aligned);
        // A wrong `epsilon` step may have failed to make the unit rules.
        let owed = self.evident - Steps::when(work == EPSILON && !reshapes, Step::Unit);
        Some(Fit {
            before: Arc::clone(self.before),
            work,
            spared: self.possible - work,
            expected: Arc::clone(expected),
            aligned,
            is_right,
            is_partial: finished.is_some(),
            is_likely: work == self.evident || (owed - work).is_empty() && self.has_begun(work),
            reshapes,
            mistakes: OnceCell::new(),
        })
    }

    fn align(&self, to: &Target, finished: Option<&Grammar>, work: Steps, names: Names) -> Aligned {
        let (after, is_last) = (&*self.link.grammar, self.link.is_last);
        let is_new = |rule: &Rule| !to.knows(&rule.left) && rule.left != *after.start();
        let leeway = match work.is_empty() || is_last || after.rules().iter().any(is_new) {
            true => Leeway::AnyUselessRule,
            false => Leeway::WholeSymbols,
        };
        let mut best = match self.chain.alignment {
            Some(it) if is_last && finished.is_none() && ptr::eq(it.target, to) => {
                it.aligned.clone()
            }
            _ => align(to, finished.unwrap_or(after), leeway, names),
        };
        let is_unclear = !ptr::eq(best.likeliest(), &best);
        // A helper that has taken a name in use looks like a renaming.
        let is_mistake = |written: &Aligned| !mistakes::of_helpers(to, written).is_empty();
        let written = best.as_written.take();
        let written = written.filter(|it| is_unclear || !best.diff.is_empty() && is_mistake(it));
        let mut best = written.map_or(best, |it| *it);
        let empty = Rule::new(after.start().clone(), []);
        let had_it =
            || self.chain.exercise.has_empty_word() || self.before.grammar().has_empty_word();
        if after.rules().contains(&empty)
            && !had_it()
            && !best.diff.extra.iter().any(Rule::is_epsilon)
        {
            best.diff.extra.push(empty);
        }
        best
    }

    /// A last stage can also use helpers that it never defines, or borrow names for them.
    fn reshapes_without_helpers(&self, expected: &Origin, aligned: &Aligned) -> bool {
        let mut used = aligned.diff.extra.iter().flat_map(Rule::nonterminals);
        used.any(|name| !expected.target().knows(name))
            || is_reshaped(&self.link.grammar)
                && !is_reshaped(expected.grammar())
                && !aligned.grammar.rules().is_subset(expected.grammar().rules())
    }
}
