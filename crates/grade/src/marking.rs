//! One chain of stages on its way to an assessment.

mod explain;
mod other;
mod plain;

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Stage;
use cnfgrade_variant::Ask;

use crate::course::{Course, Other, Sheet};
use crate::result::credit::Credit;
use crate::result::{Assessment, Finding, FindingKind};
use crate::score::{Outcome, task_left};
use crate::steps::{self, Chain, Working};
use crate::verdict::{Check, ResultAlignment, wrong_work};
use crate::{Exercise, FaultyShape, Policy, Score, Verdict};

/// How much is asked of an answer.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    ShapeAndLanguage,
    /// It must also be work on this variant of the course.
    Assigned(&'a Course<'a>, &'a Sheet),
}

/// Marks a chain of stages whose last is the student's result. The others may be the input,
/// reprints, logs and steps.
pub(crate) struct Marking<'a> {
    exercise: &'a Exercise,
    policy: &'a Policy,
    scope: Scope<'a>,
    stages: &'a [Stage],
    /// The other exercise whose grammar is printed as the input.
    printed: Option<Other<'a>>,
}

/// The verdict on one reading of the final grammar.
struct Ruling<'a> {
    check: Check,
    alignment: Option<ResultAlignment<'a>>,
    /// The signs that the right language comes from wrong work.
    luck: Vec<FindingKind>,
    /// The other exercise that the answer is right for.
    other: Option<Other<'a>>,
}

impl Ruling<'_> {
    fn verdict(&self) -> Verdict {
        let is_lucky = !self.luck.is_empty() && self.check.has_right_shape();
        if is_lucky || self.other.is_some() { Verdict::NeedsReview } else { self.check.verdict() }
    }

    /// What a person who reviews it will most likely decide.
    fn likeliest(&self) -> Verdict {
        let is_not_derived = |it: &FindingKind| matches!(it, FindingKind::NotDerived { .. });
        match (self.other, self.check.verdict()) {
            // The slip is the sheet's, but the assigned variant stands.
            (Some(Other::Mended(..)), _) => Verdict::Correct,
            (Some(Other::Variant(_)), _) | (None, Verdict::Incorrect) => Verdict::Incorrect,
            _ if self.luck.iter().any(is_not_derived) => Verdict::Incorrect,
            _ => Verdict::Correct,
        }
    }
}

impl<'a> Marking<'a> {
    pub(crate) fn new(
        exercise: &'a Exercise,
        policy: &'a Policy,
        scope: Scope<'a>,
        stages: &'a [Stage],
    ) -> Self {
        let printed = match (scope, stages.first()) {
            (Scope::Assigned(course, sheet), Some(first))
                if first.grammar.rules() != exercise.grammar().rules() =>
            {
                course.with_rules(sheet, &first.grammar)
            }
            _ => None,
        };
        Self { exercise, policy, scope, stages, printed }
    }

    /// The assessment, without its student, variant and file.
    pub(crate) fn grade(&self) -> Assessment {
        let Some(last) = self.stages.last() else {
            let reason = Finding::new(FindingKind::NoResult);
            return Assessment::unjudged("", None, Verdict::NeedsReview, vec![reason]);
        };
        if self.exercise.ask() != Ask::Cnf {
            return self.grade_plain(last);
        }
        let ruling = self.rule_on(&last.grammar);
        let working = self.working(&ruling);
        let mut credit = Credit::of(&self.outcome(&last.grammar, &ruling, &working), &working);
        if ruling.likeliest() == Verdict::Incorrect {
            credit = credit.rejected();
        }
        let faults = ruling.check.shape_faults.iter().map(|fault| FaultyShape {
            line: last.line_of(&fault.rule),
            rule: fault.rule.clone(),
            kind: fault.kind,
        });
        let mut result = Assessment::unjudged("", None, ruling.likeliest(), Vec::new());
        result.grammar = Some(last.grammar.clone());
        result.language = Some(ruling.check.language.clone());
        result.shape_faults = faults.collect();
        result.findings = self.explain(last, &ruling, &working);
        result.steps = working.marks;
        result.credit = Some(credit);
        result.score = Some(Score::of_credit(credit, self.policy));
        if ruling.verdict() == Verdict::NeedsReview && !result.findings.is_empty() {
            let reason = result.findings.remove(0);
            result.refer(reason);
        }
        result
    }

    /// The verdict, were this the final grammar.
    pub(crate) fn verdict_on(&self, result: &Grammar) -> Verdict {
        match self.exercise.ask() {
            Ask::Cnf if !result.is_cnf() => Verdict::Incorrect,
            Ask::Cnf => self.rule_on(result).verdict(),
            _ => Check::of(self.exercise, result, self.policy).verdict(),
        }
    }

    fn rule_on(&self, result: &Grammar) -> Ruling<'a> {
        let check = Check::of(self.exercise, result, self.policy);
        let is_settled =
            check.verdict() == Verdict::Correct && matches!(self.scope, Scope::ShapeAndLanguage);
        let alignment = (!is_settled).then(|| ResultAlignment::of(self.exercise, result)).flatten();
        let mut ruling = Ruling { check, alignment, luck: Vec::new(), other: None };
        let (Scope::Assigned(course, sheet), Some(alignment)) = (self.scope, &ruling.alignment)
        else {
            return ruling;
        };
        if ruling.check.shape_faults.is_empty() && alignment.distance() > 0 {
            ruling.other = self.other_exercise(course, sheet, result, (&ruling.check, alignment));
        }
        if !ruling.check.differs() && !ruling.check.is_cut_short {
            ruling.luck = wrong_work(self.exercise, result, alignment);
        }
        ruling
    }

    fn working(&self, ruling: &Ruling) -> Working {
        let is_right = ruling.verdict() == Verdict::Correct || ruling.other.is_some();
        let is_copied = || self.stages[0].grammar.has_rules_of(self.exercise.grammar());
        let exercise = match (self.scope, self.printed, ruling.other) {
            (Scope::ShapeAndLanguage, ..) if is_right => return Working::default(),
            (_, Some(other), _) => other.exercise(),
            (_, _, Some(Other::Variant(sheet))) if !is_copied() => &sheet.exercise,
            _ => self.exercise,
        };
        let alignment = ruling.alignment.as_ref();
        let chain = Chain::new(exercise, self.policy, self.stages, is_right, alignment);
        let mut working = steps::mark(&chain);
        // What a converter prints is its result, however far it has come.
        working.is_unfinished &= matches!(self.scope, Scope::Assigned(..));
        working
    }

    fn outcome(&self, result: &Grammar, ruling: &Ruling, working: &Working) -> Outcome {
        let has_right_words =
            !ruling.check.differs() || matches!(ruling.other, Some(Other::Mended(..)));
        let copy = working.worked_copy.filter(|_| !has_right_words && ruling.other.is_none());
        // Work that is not CNF yet cannot be held to the rules of the reference, but to its steps.
        let has_slip = || !working.unplaced.is_empty() || working.has_lost_rules();
        Outcome {
            has_right_shape: ruling.check.has_right_shape(),
            has_right_words,
            is_lucky: !ruling.luck.is_empty() && (result.is_cnf() || has_slip()),
            has_rules: !result.rules().is_empty() || has_right_words,
            task_left: copy.map_or(1.0, |it| task_left(self.exercise, &self.stages[it].grammar)),
        }
    }
}
