//! One answer on its way to a result.

mod doubts;
mod explain;

use cnfgrade_convert::Step;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Answer, DoubtKind, Stage};

use crate::course::{Course, Other, Sheet};
use crate::score::Credit;
use crate::steps::{Hints, Input, Steps, Working, without_examples};
use crate::verdict::{Check, Likeness, undefined_symbols, wrong_work};
use crate::{
    Exercise, FaultyShape, Finding, FindingKind, Policy, Score, StudentResult, Verdict, mistakes,
};

/// How much is asked of an answer.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    ShapeAndLanguage,
    /// It must also be work on this variant of the course.
    Assigned(&'a Course<'a>, &'a Sheet),
}

pub(crate) struct Case<'a> {
    exercise: &'a Exercise,
    policy: &'a Policy,
    scope: Scope<'a>,
    answer: &'a Answer,
    stages: &'a [Stage],
    input: Input,
    /// The other exercise whose grammar is printed as the input.
    printed: Option<Other<'a>>,
}

/// The verdict on one reading of the final grammar.
struct Decision<'a> {
    verdict: Verdict,
    check: Check,
    /// Why a person must look, beyond what the check says.
    referrals: Vec<FindingKind>,
    /// The other exercise that the answer is right for.
    other: Option<Other<'a>>,
}

impl<'a> Case<'a> {
    pub(crate) fn new(
        exercise: &'a Exercise,
        policy: &'a Policy,
        scope: Scope<'a>,
        answer: &'a Answer,
    ) -> Self {
        let stages = without_examples(exercise, &answer.stages);
        let printed = match (scope, stages.first()) {
            (Scope::Assigned(course, sheet), Some(first))
                if first.grammar.rules() != exercise.grammar().rules() =>
            {
                course.with_rules(sheet, &first.grammar)
            }
            _ => None,
        };
        let input = match stages.first() {
            Some(first) if printed.is_some() => Input::miscopy(exercise.grammar(), &first.grammar),
            Some(first) => Input::of(exercise, first, is_only_grammar(stages)),
            None => Input::NotShown,
        };
        Self {
            exercise,
            policy,
            scope,
            answer,
            stages,
            input,
            printed,
        }
    }

    /// The result, without its student, variant and file.
    pub(crate) fn grade(&self) -> StudentResult {
        let Some(last) = self.stages.last() else {
            return self.without_grammar();
        };
        let decision = self.decide(&last.grammar);
        let mut result = StudentResult::unjudged("", None, decision.verdict, Vec::new());
        result.grammar = Some(last.grammar.clone());
        result.language = Some(decision.check.language.clone());
        let faults = decision.check.shape_faults.iter().map(|fault| FaultyShape {
            line: last.line_of(&fault.rule),
            rule: fault.rule.clone(),
            kind: fault.kind,
        });
        result.shape_faults = faults.collect();
        if decision.verdict != Verdict::Correct && self.shows_only_input(last) {
            result.findings.extend(self.input_finding());
            result.refer(Finding::new(FindingKind::OnlyInput).on_line(*last.lines.start()));
            return result;
        }
        let working = self.working(&decision);
        let credit = Credit::of(&decision.check, &working, self.policy);
        result.findings = self.explain(last, &decision, &working);
        result.steps = working.marks;
        result.credit = Some(credit);
        result.score = Some(Score::of_credit(credit, self.policy));
        if decision.verdict == Verdict::NeedsReview {
            result.score = None;
        }
        self.weigh_doubts(last, &mut result);
        result
    }

    fn without_grammar(&self) -> StudentResult {
        let reason = match self.answer.doubts.first() {
            Some(doubt) if doubt.kind == DoubtKind::ResultNotShown => {
                Finding::new(FindingKind::NoResult).on_line(doubt.line)
            }
            Some(doubt) => doubts::finding(doubt),
            None => Finding::new(FindingKind::NoResult),
        };
        StudentResult::unjudged("", None, Verdict::NeedsReview, vec![reason])
    }

    fn shows_only_input(&self, last: &Stage) -> bool {
        let is_input = last.grammar.rules() == self.exercise.grammar().rules()
            || self.input != Input::NotShown && is_only_grammar(self.stages);
        // A program that prints every step and changes nothing has given its result.
        let hints = Hints::of(last);
        let is_result = self.stages.len() > 2 && hints.steps.has(Step::Cnf) && !hints.input;
        is_input && !is_result
    }

    fn decide(&self, result: &Grammar) -> Decision<'a> {
        let check = Check::of(self.exercise, result, self.policy);
        let mut decision = Decision {
            verdict: check.verdict(),
            check,
            referrals: Vec::new(),
            other: None,
        };
        let Scope::Assigned(course, sheet) = self.scope else {
            return decision;
        };
        if !decision.check.shape_faults.is_empty() {
            return decision;
        }
        if decision.verdict == Verdict::Correct {
            match Likeness::of(self.exercise, result).filter(|it| it.distance() > 0) {
                Some(best) => decision.referrals = wrong_work(self.exercise, result, &best),
                None => return decision,
            }
        }
        let printed = self
            .printed
            .filter(|other| self.is_right_for(*other, result));
        decision.other = printed.or_else(|| {
            let others = course.with_words(sheet, result);
            let others = others.filter_map(|other| Some((self.distance_to(other, result)?, other)));
            let mut others: Vec<_> = others.collect();
            others.sort_by_key(|&(distance, _)| distance);
            let mut others = others.into_iter().map(|(_, other)| other);
            others.find(|&other| self.is_right_for(other, result))
        });
        decision
            .referrals
            .splice(..0, decision.other.map(Other::as_reason));
        if !decision.referrals.is_empty() {
            decision.verdict = Verdict::NeedsReview;
        }
        decision
    }

    fn is_right_for(&self, other: Other, result: &Grammar) -> bool {
        let exercise = other.exercise();
        let is_sound = |best| wrong_work(exercise, result, &best).is_empty();
        Check::of(exercise, result, self.policy).verdict() == Verdict::Correct
            && Likeness::of(exercise, result).is_none_or(is_sound)
    }

    /// In how many rules an answer differs from another exercise that it does not print; `None`
    /// if it is rather a wrong answer to its own, which happens to have the other's words.
    fn distance_to(&self, other: Other, result: &Grammar) -> Option<usize> {
        let theirs = Likeness::of(other.exercise(), result)?;
        // A language that has every word says nothing, so there the rules must show the work.
        if !theirs.target.is_close(&theirs.aligned.diff) && other.exercise().generates_every_word()
        {
            return None;
        }
        if !undefined_symbols(result)
            .iter()
            .all(|name| theirs.target.knows(name))
        {
            return None;
        }
        let assigned = Likeness::of(self.exercise, result)?;
        let origin = self.exercise.origin();
        let is_own_work = || match (&self.input, self.stages) {
            (Input::Same, [_, _, _, ..]) => true,
            (Input::NotShown, [first, _, ..]) => {
                self.exercise.distance_to_working(&first.grammar)
                    < other.exercise().distance_to_working(&first.grammar)
            }
            _ => !mistakes::of_result(origin, Steps::SIMPLIFYING, &assigned.aligned.grammar)
                .is_empty(),
        };
        let is_nearer = theirs.distance() < assigned.distance();
        (is_nearer && (matches!(other, Other::Mended(..)) || !is_own_work()))
            .then(|| theirs.distance())
    }

    fn working(&self, decision: &Decision) -> Working {
        let is_right = decision.verdict == Verdict::Correct || decision.other.is_some();
        match (self.scope, decision.other) {
            (Scope::ShapeAndLanguage, _) if is_right => Working::default(),
            (_, Some(Other::Variant(sheet))) if self.input == Input::NotShown => {
                Working::of(&sheet.exercise, self.stages, &self.input, is_right)
            }
            _ => Working::of(self.exercise, self.stages, &self.input, is_right),
        }
    }
}

/// Whether the stages all print one grammar.
fn is_only_grammar(stages: &[Stage]) -> bool {
    let mut pairs = stages.windows(2);
    pairs.all(|pair| pair[0].grammar.rules() == pair[1].grammar.rules())
}
