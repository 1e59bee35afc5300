//! Marks each labelled move. A step is blamed only where the fault can be nowhere else.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use super::chain::{Change, Move};
use super::label::Label;
use super::transition::Transition;
use super::{Steps, Working, leftovers};
use crate::rules::{Leeway, Names, align, is_loop, mentions};
use crate::{Exercise, RuleDiff, StepMark, StepOutcome, languages, mistakes};

pub(super) struct Marker<'a> {
    pub(super) exercise: &'a Exercise,
    pub(super) moves: &'a [Move<'a>],
    pub(super) labels: &'a [Label],
    pub(super) result: &'a Grammar,
    /// Whether the result is right, which settles the moves that cannot be explained.
    pub(super) is_right: bool,
}

/// What is wrong with a move, if anything.
#[derive(Clone)]
struct Judgement {
    outcome: StepOutcome,
    diff: RuleDiff,
    mistakes: Vec<Mistake>,
}

impl Judgement {
    fn plain(outcome: StepOutcome) -> Self {
        Self { outcome, diff: RuleDiff::default(), mistakes: Vec::new() }
    }

    fn wrong(transition: &Transition, mistakes: Vec<Mistake>) -> Self {
        Self { outcome: StepOutcome::Wrong, diff: transition.diff().clone(), mistakes }
    }
}

impl Marker<'_> {
    pub(super) fn mark(&self) -> Working {
        let mut working = Working::default();
        for (place, label) in self.labels.iter().enumerate() {
            let it = &self.moves[place];
            let whole = self.judge(place, &mut working);
            let culprits: Steps = whole.mistakes.iter().map(|it| it.step()).collect();
            for step in label.steps.iter() {
                let mut own = whole.clone();
                if label.steps.len() > 1 && !culprits.is_empty() && !culprits.has(step) {
                    own = Judgement::plain(StepOutcome::Right);
                }
                self.add_unfinished(place, step, &mut own);
                working.add(StepMark {
                    step,
                    outcome: own.outcome,
                    diff: own.diff,
                    mistakes: own.mistakes,
                    lines: it.stage.lines.clone(),
                });
            }
        }
        working
    }

    fn shown(&self) -> Steps {
        self.labels.iter().fold(Steps::NONE, |all, it| all | it.steps)
    }

    /// Judges the rules that a move gives, leaving aside whether it finishes its step.
    fn judge(&self, place: usize, working: &mut Working) -> Judgement {
        let (it, label) = (&self.moves[place], &self.labels[place]);
        let is_last_step = label.steps.meets(Steps::RESHAPING);
        let unknown = match self.is_right {
            true => Judgement::plain(StepOutcome::Right),
            false => Judgement::plain(StepOutcome::Unknown),
        };
        let is_unfinished = |it: &Transition| label.is_jump && it.is_partial;
        let transition = match &it.change {
            Change::Explained(it) if !it.is_right() || is_unfinished(it) => it,
            Change::Explained(_) | Change::Nothing => return Judgement::plain(StepOutcome::Right),
            Change::TooLarge => {
                working.is_astray = true;
                return unknown;
            }
        };
        let named = match is_last_step {
            true => mistakes::of_helpers(transition.expected.target(), &transition.aligned),
            false => self.simplifying_mistakes(it, transition, label.steps),
        };
        if is_last_step && named.is_empty() {
            let hidden = self.hidden_mistakes(it, transition);
            if !hidden.is_empty() {
                working.hidden_mistakes = hidden;
                return Judgement::plain(StepOutcome::Right);
            }
        }
        let named_steps: Steps = named.iter().map(|it| it.step()).collect();
        let is_one_step = label.steps.len() == 1 && !label.is_jump && transition.work.len() < 2;
        // A right result with no working has no step to blame, however it was reached.
        let is_bare_and_right = self.is_right && self.moves.len() == 1;
        let is_placed = is_one_step && !label.is_guess && !is_bare_and_right;
        if named_steps.len() == 1 || is_placed && !may_be_another_way(transition) {
            return Judgement::wrong(transition, named);
        }
        working.is_unexplained = true;
        working.is_astray |= !transition.expected.target().is_close(transition.diff());
        unknown
    }

    fn simplifying_mistakes(
        &self,
        it: &Move,
        transition: &Transition,
        steps: Steps,
    ) -> Vec<Mistake> {
        let exact = transition.mistakes.iter().copied();
        let mut named: Vec<_> = exact.filter(|it| steps.has(it.step())).collect();
        if named.is_empty() && !transition.work.is_empty() && !transition.is_partial {
            // The step may be merged with the next, or with dropping useless symbols.
            let merged = transition.work.with(Step::Unit);
            if transition.work == merged {
                named = mistakes::of_result(&it.before, merged, &transition.aligned.grammar);
                named.retain(|it| steps.has(it.step()));
            }
        }
        named
    }

    /// The mistakes, in steps that are not shown, that account for a wrong last step.
    fn hidden_mistakes(&self, it: &Move, transition: &Transition) -> Vec<Mistake> {
        let shown = self.shown();
        let rewriting = match transition.work.is_empty() {
            true => Steps::NONE,
            false => transition.work.with(Step::Unit),
        };
        let steps = rewriting | (Steps::CLEANUP - shown);
        if steps.is_empty() || self.is_right && !transition.aligned.has_plain_helpers() {
            return Vec::new();
        }
        let unfinished;
        let mut aligned = &transition.aligned;
        if transition.is_partial {
            let (target, leeway) = (transition.expected.target(), Leeway::AnyUselessRule);
            unfinished = align(target, &it.after, leeway, Names::BestRenaming);
            aligned = &unfinished;
        }
        mistakes::of_result(&it.before, steps, &aligned.grammar)
    }

    /// Blames a step for the rules that it should have got rid of, unless a later move does.
    fn add_unfinished(&self, place: usize, step: Step, own: &mut Judgement) {
        let it = &self.moves[place];
        let (left, mistakes) = match step {
            Step::Start | Step::EmptyWord => return,
            Step::Terminals | Step::Split | Step::Cnf => self.unfinished_reshaping(place, step),
            _ => self.unfinished_simplifying(place, step),
        };
        if left.is_empty() {
            return;
        }
        if own.outcome == StepOutcome::Right && !Steps::RESHAPING.has(step) {
            own.diff = self.missing_from_whole_step(it, step);
        }
        own.outcome = StepOutcome::Wrong;
        for rule in left {
            if !own.diff.extra.contains(&rule) {
                own.diff.extra.push(rule);
            }
        }
        own.mistakes.extend(mistakes);
        own.mistakes.sort();
        own.mistakes.dedup();
    }

    fn missing_from_whole_step(&self, it: &Move, step: Step) -> RuleDiff {
        let whole = it.before.after(Steps::of(step));
        let aligned = whole.map(|whole| {
            align(whole.target(), &it.after, Leeway::AnyUselessRule, Names::AsWritten)
        });
        RuleDiff {
            missing: aligned.map(|it| it.diff.missing).unwrap_or_default(),
            extra: Vec::new(),
        }
    }

    fn is_done_later(&self, place: usize, step: Step) -> bool {
        let later = self.moves.iter().zip(self.labels).skip(place + 1);
        later.filter(|(it, _)| !it.is_unchanged()).any(|(it, label)| {
            label.steps.has(step) || it.transition().is_none_or(|it| it.work.has(step))
        })
    }

    fn unfinished_simplifying(&self, place: usize, step: Step) -> (Vec<Rule>, Vec<Mistake>) {
        let (it, label) = (&self.moves[place], &self.labels[place]);
        let (before, after) = (it.before.grammar(), &*it.after);
        let old_start = self.exercise.grammar().start();
        let mut left = leftovers::of_step(step, after, old_start);
        if left.is_empty() || self.is_done_later(place, step) {
            return Default::default();
        }
        if Steps::CLEANUP.has(step) {
            // What the step itself strands may stay.
            let already = leftovers::of_step(step, before, old_start);
            left.retain(|rule| already.contains(rule));
        } else {
            let is_new = |rule: &Rule| !it.before.target().knows(&rule.left);
            let is_harmless = |rule: &Rule| is_loop(rule) || is_new(rule);
            left.retain(|rule| !is_harmless(rule) || self.result.rules().contains(rule));
        }
        let mistakes = mistakes::of_step(&it.before, Steps::of(step), after);
        let was_attempted = it
            .transition()
            .is_some_and(|it| it.work.has(step) || !mistakes.is_empty() && !label.is_guess);
        match was_attempted || label.is_announced {
            true => (left, mistakes),
            false => Default::default(),
        }
    }

    fn unfinished_reshaping(&self, place: usize, step: Step) -> (Vec<Rule>, Vec<Mistake>) {
        if self.result.is_cnf() {
            return Default::default();
        }
        let it = &self.moves[place];
        let (after, start) = (&*it.after, self.result.start());
        let expected = it.transition().map_or(&it.before, |it| &it.expected).target();
        let stays = !leftovers::of_step(step, self.result, start).is_empty();
        let mut left = match stays && !self.is_done_later(place, step) {
            true => leftovers::of_step(step, after, start),
            false => Vec::new(),
        };
        let groups = after.by_left();
        let is_helper = |name: &NonTerminal| {
            let is_redefined = matches!(groups.get(name).map(Vec::as_slice), Some([only])
                if !expected.is_useful(name) && !it.before.grammar().rules().contains(*only));
            name != after.start() && (!expected.knows(name) || is_redefined)
        };
        let is_new_unit = |rule: &&Rule| {
            rule.unit_target().is_some()
                && mentions(rule).any(is_helper)
                && self.result.rules().contains(*rule)
        };
        left.extend(after.rules().iter().filter(is_new_unit).cloned());
        let is_near = it.transition().is_none_or(|it| expected.is_near(it.diff()));
        let mut mistakes = mistakes::of_shape(expected, after);
        mistakes.retain(|it| it.affects(step) && (is_near || *it == Mistake::LoneTerminalReplaced));
        (left, mistakes)
    }
}

/// Whether a move that differs from the expected one could still be a right way that we do not
/// know, such as merging equal symbols: it writes rules of its own and changes no language.
fn may_be_another_way(transition: &Transition) -> bool {
    let (target, actual) = (transition.expected.target(), &transition.aligned.grammar);
    let diff = transition.diff();
    let defined = actual.by_left();
    let is_sound = |rule: &Rule| {
        let is_defined = |name| defined.contains_key(name) || target.knows(name);
        let is_unit = |rule: &Rule| rule.unit_target().is_some();
        let is_removed_kind =
            rule.is_epsilon() || is_unit(rule) && !target.grammar.rules().iter().any(is_unit);
        !is_removed_kind && rule.nonterminals().all(is_defined)
    };
    if diff.extra.is_empty()
        || !diff.extra.iter().all(is_sound)
        || !diff.missing.iter().all(|rule| target.knows(&rule.left))
    {
        return false;
    }
    // Where the rules are far apart, the same name may not mean the same symbol.
    let is_near = target.is_near(diff);
    let common = defined.keys().copied().filter(|name| is_near && target.is_useful(name));
    let names: Vec<_> = common.chain([actual.start()]).collect();
    languages::agree_on_short_words(&target.grammar, actual, &names)
}
