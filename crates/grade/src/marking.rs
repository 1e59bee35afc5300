//! One answer on its way to a result.

mod explain;
mod other;

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Stage;

use crate::course::{Course, Other, Sheet};
use crate::result::{Assessment, Finding, FindingKind};
use crate::score::Credit;
use crate::steps::{Input, Working};
use crate::verdict::{Check, Likeness, wrong_work};
use crate::{Exercise, FaultyShape, Policy, Score, Verdict};

/// How much is asked of an answer.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    ShapeAndLanguage,
    /// It must also be work on this variant of the course.
    Assigned(&'a Course<'a>, &'a Sheet),
}

pub(crate) struct Marking<'a> {
    exercise: &'a Exercise,
    policy: &'a Policy,
    scope: Scope<'a>,
    stages: &'a [Stage],
    input: Input,
    /// The other exercise whose grammar is printed as the input.
    printed: Option<Other<'a>>,
}

/// The verdict on one reading of the final grammar.
struct Ruling<'a> {
    verdict: Verdict,
    check: Check,
    likeness: Option<Likeness<'a>>,
    /// Why a person must look, beyond what the check says.
    referrals: Vec<FindingKind>,
    /// The other exercise that the answer is right for.
    other: Option<Other<'a>>,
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
        let input = match stages.first() {
            Some(first) if printed.is_some() => Input::miscopy(exercise.grammar(), &first.grammar),
            Some(first) => Input::of(exercise, first, is_only_grammar(stages)),
            None => Input::NotShown,
        };
        Self { exercise, policy, scope, stages, input, printed }
    }

    /// The result, without its student, variant and file.
    pub(crate) fn grade(&self) -> Assessment {
        let Some(last) = self.stages.last() else {
            return Assessment::unjudged(
                "",
                None,
                Verdict::NeedsReview,
                vec![Finding::new(FindingKind::NoResult)],
            );
        };
        let ruling = self.decide(&last.grammar);
        let mut result = Assessment::unjudged("", None, ruling.verdict, Vec::new());
        result.grammar = Some(last.grammar.clone());
        result.language = Some(ruling.check.language.clone());
        let faults = ruling.check.shape_faults.iter().map(|fault| FaultyShape {
            line: last.line_of(&fault.rule),
            rule: fault.rule.clone(),
            kind: fault.kind,
        });
        result.shape_faults = faults.collect();
        let working = self.working(&ruling);
        let credit = Credit::of(&ruling.check, &working, self.policy);
        result.findings = self.explain(last, &ruling, &working);
        result.steps = working.marks;
        result.credit = Some(credit);
        result.score = Some(Score::of_credit(credit, self.policy));
        if ruling.verdict == Verdict::NeedsReview {
            result.score = None;
        }
        result
    }

    /// The bare verdict, were this the final grammar.
    pub(crate) fn verdict_on(&self, result: &Grammar) -> Verdict {
        self.decide(result).verdict
    }

    fn decide(&self, result: &Grammar) -> Ruling<'a> {
        let check = Check::of(self.exercise, result, self.policy);
        let verdict = check.verdict();
        let is_settled =
            verdict == Verdict::Correct && matches!(self.scope, Scope::ShapeAndLanguage);
        let mut ruling = Ruling {
            verdict,
            check,
            likeness: (!is_settled).then(|| Likeness::of(self.exercise, result)).flatten(),
            referrals: Vec::new(),
            other: None,
        };
        let (Scope::Assigned(course, sheet), Some(likeness)) = (self.scope, &ruling.likeness)
        else {
            return ruling;
        };
        if !ruling.check.shape_faults.is_empty() || likeness.distance() == 0 {
            return ruling;
        }
        ruling.other = self.other_exercise(course, sheet, result, likeness);
        ruling.referrals.extend(ruling.other.map(Other::as_reason));
        if verdict == Verdict::Correct {
            ruling.referrals.extend(wrong_work(self.exercise, result, likeness));
        }
        if !ruling.referrals.is_empty() {
            ruling.verdict = Verdict::NeedsReview;
        }
        ruling
    }

    fn working(&self, ruling: &Ruling) -> Working {
        let is_right = ruling.verdict == Verdict::Correct || ruling.other.is_some();
        let exercise = match (self.scope, ruling.other) {
            (Scope::ShapeAndLanguage, _) if is_right => return Working::default(),
            (_, Some(Other::Variant(sheet))) if self.input == Input::NotShown => &sheet.exercise,
            _ => self.exercise,
        };
        Working::of(exercise, self.stages, &self.input, is_right, ruling.likeness.as_ref())
    }
}

/// Whether the stages all print one grammar.
fn is_only_grammar(stages: &[Stage]) -> bool {
    let mut pairs = stages.windows(2);
    pairs.all(|pair| pair[0].grammar.rules() == pair[1].grammar.rules())
}
