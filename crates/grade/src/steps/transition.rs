//! What changed from one grammar to the next, and whether right steps make that change.
//!
//! Only `epsilon` and `unit` rewrite rules. The other steps drop useless rules or bring in names
//! that can be written out again. So a stage is right if, with its new names written out, it is
//! the grammar before it after none, one or both of those two steps.

use std::ptr;
use std::sync::Arc;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{Grammar, Rule, Symbol};

use super::leftovers::{epsilon_rules, is_reshaped, unit_rules};
use super::{Hints, Steps};
use crate::origin::{Origin, right_step};
use crate::rules::{Aligned, Leeway, Names, Target, align};
use crate::verdict::Likeness;
use crate::{Exercise, RuleDiff, mistakes};

const EPSILON: Steps = Steps::of(Step::Epsilon);
const UNIT: Steps = Steps::of(Step::Unit);
pub(super) const BOTH: Steps = EPSILON.with(Step::Unit);

/// A stage, explained from the grammar before it as well as it can be.
pub(super) struct Transition {
    pub(super) origin: Arc<Origin>,
    /// What the stage should be, useless rules and helpers apart.
    pub(super) expected: Arc<Origin>,
    /// Which of `epsilon` and `unit` it does.
    pub(super) work: Steps,
    /// The stage beside `expected`, after any work that it left half done has been finished.
    pub(super) aligned: Aligned,
    /// Whether it left ε rules or unit rules for a later round.
    pub(super) is_partial: bool,
    /// Whether it brings in helpers.
    pub(super) reshapes: bool,
    /// The mistakes in one simplifying step that give exactly this stage.
    pub(super) mistakes: Vec<Mistake>,
}

impl Transition {
    pub(super) fn diff(&self) -> &RuleDiff {
        &self.aligned.diff
    }

    pub(super) fn is_right(&self) -> bool {
        self.diff().is_empty()
    }
}

/// Two neighbouring grammars.
pub(super) struct Pair<'a> {
    origin: &'a Arc<Origin>,
    after: &'a Grammar,
    is_last: bool,
    /// The later one beside the reference, if that is known already.
    likeness: Option<&'a Likeness<'a>>,
    /// The work that the vanishing of all ε rules or all unit rules points to.
    evident: Steps,
    has_epsilon_rules: bool,
    has_unit_rules: bool,
    /// An ε rule of the start that gives back an ε which was never there.
    false_empty_word: Option<Rule>,
}

impl<'a> Pair<'a> {
    pub(super) fn new(
        exercise: &Exercise,
        origin: &'a Arc<Origin>,
        after: &'a Grammar,
        is_last: bool,
    ) -> Self {
        let before = origin.grammar();
        let has_epsilon_rules = epsilon_rules(after).next().is_some();
        let has_unit_rules = unit_rules(after, origin.target()).next().is_some();
        let had_epsilon_rules = epsilon_rules(before).next().is_some();
        let epsilon = Steps::when(had_epsilon_rules && !has_epsilon_rules, Step::Epsilon);
        let had_unit_rules = origin.after(epsilon).is_some_and(|halfway| has_units(halfway));
        Self {
            origin,
            after,
            is_last,
            likeness: None,
            evident: epsilon | Steps::when(had_unit_rules && !has_unit_rules, Step::Unit),
            has_epsilon_rules,
            has_unit_rules,
            false_empty_word: Some(Rule::new(after.start().clone(), [])).filter(|rule| {
                !exercise.has_empty_word()
                    && after.rules().contains(rule)
                    && !before.has_empty_word()
            }),
        }
    }

    /// Saves aligning the later grammar with the reference again.
    pub(super) fn given(self, likeness: Option<&'a Likeness<'a>>) -> Self {
        Self { likeness, ..self }
    }

    /// The best explanation; `None` if the grammars are too large to compare.
    pub(super) fn explain(&self, hints: Hints) -> Option<Transition> {
        let evident = self.attempt(self.evident, Names::BestRenaming)?;
        if evident.is_right() && !evident.is_partial {
            return Some(evident);
        }
        let has_own_names = evident.aligned.renaming.is_empty()
            && evident.aligned.has_plain_helpers()
            && self.after.start() == self.origin.grammar().start();
        let names = if has_own_names { Names::AsWritten } else { Names::BestRenaming };
        // A stage that goes as far as helpers has done at least what it shows.
        let least = if evident.reshapes && self.is_last { self.evident } else { Steps::NONE };
        let others = self.other_work().filter(|&work| (least - work).is_empty());
        let others = others.filter_map(|work| self.attempt(work, names));
        let mut attempts: Vec<_> = [evident].into_iter().chain(others).collect();
        let is_whole = |it: &Transition| it.is_right() && !it.is_partial;
        if let Some(place) = attempts.iter().position(is_whole) {
            return Some(attempts.swap_remove(place));
        }
        let mistakes = match attempts[0].reshapes {
            true => Vec::new(),
            false => mistakes::of_step(self.origin, self.spoilable(), self.after),
        };
        let named: Steps = mistakes.iter().map(|mistake| mistake.step()).collect();
        let rank = |it: &Transition| {
            let is_named = !named.is_empty() && it.work == (named & BOTH).first();
            let is_hinted = it.work == hints.steps && !it.reshapes;
            let is_plausible = it.is_right() || self.is_plausible(it);
            (!is_named, !it.is_right(), !is_plausible, !is_hinted, it.diff().len(), it.work.len())
        };
        let mut best = attempts.into_iter().min_by_key(rank)?;
        best.mistakes = mistakes;
        Some(best)
    }

    /// An explanation by right steps alone, if there is one.
    pub(super) fn explain_as_right(&self) -> Option<Transition> {
        let works = [self.evident].into_iter().chain(self.other_work());
        let mut attempts = works.filter_map(|work| self.attempt(work, Names::AsWritten));
        attempts.find(|it| it.is_right() && !it.is_partial)
    }

    /// The work, other than the evident, of which the stage shows at least a beginning.
    fn other_work(&self) -> impl Iterator<Item = Steps> {
        let works = [Steps::NONE, EPSILON, UNIT, BOTH].into_iter();
        works.filter(move |&work| {
            let halfway = self.origin.after(work & EPSILON);
            let is_unit = |rule: &Rule| rule.unit_target().is_some();
            // Where ε rules go too, a unit rule that is gone and gave nothing was rather never made.
            let has_copied =
                || halfway.is_some_and(|it| !self.after.rules().is_subset(it.grammar().rules()));
            work != self.evident
                && (work != BOTH || has_copied())
                && (!work.has(Step::Epsilon) || self.has_begun(self.origin, Rule::is_epsilon))
                && (!work.has(Step::Unit) || halfway.is_some_and(|it| self.has_begun(it, is_unit)))
        })
    }

    /// Whether a rule of the kind that a step removes has gone, or has at least been copied from.
    fn has_begun(&self, before: &Origin, is_removed: impl Fn(&Rule) -> bool) -> bool {
        let (before, after) = (before.grammar().rules(), self.after.rules());
        let mut removable = before.iter().filter(|rule| is_removed(rule)).peekable();
        removable.peek().is_some()
            && (removable.any(|rule| !after.contains(rule))
                || after.len() > before.len() && before.is_subset(after))
    }

    /// A wrong stage that has lost all ε rules, or all unit rules, was an attempt at that step.
    fn is_plausible(&self, it: &Transition) -> bool {
        match self.evident {
            // A wrong `epsilon` step may have failed to make the unit rules.
            BOTH if !it.reshapes => it.work.has(Step::Epsilon),
            evident => (evident - it.work).is_empty(),
        }
    }

    /// The steps whose mistakes could give this stage.
    fn spoilable(&self) -> Steps {
        let before = self.origin.grammar();
        let only_drops = self.after.rules().is_subset(before.rules());
        Steps::when(epsilon_rules(before).next().is_some(), Step::Epsilon)
            | Steps::when(has_units(self.origin), Step::Unit)
            | if only_drops { Steps::CLEANUP } else { Steps::NONE }
    }

    fn attempt(&self, work: Steps, names: Names) -> Option<Transition> {
        let expected = self.origin.after(work)?;
        let unfinished = work
            & (Steps::when(self.has_epsilon_rules, Step::Epsilon)
                | Steps::when(self.has_unit_rules || self.has_epsilon_rules, Step::Unit));
        let mut finished = None;
        for step in unfinished.iter() {
            finished = Some(right_step(step, finished.as_ref().unwrap_or(self.after))?);
        }
        let is_partial = finished.as_ref().is_some_and(|it| it != self.after);
        let actual = finished.as_ref().unwrap_or(self.after);
        let mut aligned = self.align(expected.target(), actual, work, names);
        if !aligned.diff.extra.iter().any(Rule::is_epsilon) {
            aligned.diff.extra.extend(self.false_empty_word.clone());
        }
        let is_used = |rule: &Rule| {
            let name = aligned.student_name(&rule.left);
            name.is_some_and(|name| actual.is_on_right_side(name))
        };
        let reshapes = aligned.helper_rules.iter().any(is_used)
            || self.is_last && self.reshapes_without_helpers(expected, &aligned);
        Some(Transition {
            origin: Arc::clone(self.origin),
            expected: Arc::clone(expected),
            work,
            aligned,
            is_partial,
            reshapes,
            mistakes: Vec::new(),
        })
    }

    fn align(&self, target: &Target, actual: &Grammar, work: Steps, names: Names) -> Aligned {
        let leeway = match work.is_empty() || self.is_last || self.has_new_names() {
            true => Leeway::AnyUselessRule,
            false => Leeway::WholeSymbols,
        };
        let known =
            self.likeness.filter(|it| ptr::eq(it.target, target) && ptr::eq(actual, self.after));
        let mut best =
            known.map_or_else(|| align(target, actual, leeway, names), |it| it.aligned.clone());
        let is_unclear = !ptr::eq(best.likeliest(), &best);
        // A helper that has taken a name in use looks like a renaming.
        let is_mistake = |written: &Aligned| !mistakes::of_helpers(target, written).is_empty();
        match best.as_written.take() {
            Some(written) if is_unclear || !best.diff.is_empty() && is_mistake(&written) => {
                *written
            }
            _ => best,
        }
    }

    fn has_new_names(&self) -> bool {
        let mut lefts = self.after.rules().iter().map(|rule| &rule.left);
        lefts.any(|left| !self.origin.target().knows(left) && left != self.after.start())
    }

    /// A last stage can also use helpers that it never defines, or borrow names for them.
    fn reshapes_without_helpers(&self, expected: &Origin, aligned: &Aligned) -> bool {
        let is_unknown = |symbol: &Symbol| {
            let name = symbol.nonterminal();
            name.is_some_and(|name| !expected.target().knows(name))
        };
        let mut extra = aligned.diff.extra.iter();
        let is_rewritten = !aligned.grammar.rules().is_subset(expected.grammar().rules());
        extra.any(|rule| rule.right.iter().any(is_unknown))
            || is_rewritten && is_reshaped(self.after) && !is_reshaped(expected.grammar())
    }
}

fn has_units(origin: &Origin) -> bool {
    unit_rules(origin.grammar(), origin.target()).next().is_some()
}
