//! Which parts of an answer earn their points.

use cnfgrade_convert::Step;

use super::{Basis, Part, ScorePart};
use crate::steps::{Steps, Working};
use crate::verdict::Check;
use crate::{Points, Policy, StepOutcome, StepsRule};

/// The steps that a policy gives points for.
const STEPS: [Step; 6] =
    [Step::Start, Step::Epsilon, Step::Unit, Step::Inaccessible, Step::Nonproductive, Step::Cnf];

/// Whether each part earns its points, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Credit {
    shape: Award,
    language: Award,
    steps: [Award; STEPS.len()],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Award {
    is_earned: bool,
    basis: Basis,
}

impl Award {
    fn on(basis: Basis) -> Self {
        let is_earned = matches!(basis, Basis::Right | Basis::Implied);
        Self { is_earned, basis }
    }

    fn checked(is_right: bool) -> Self {
        Self::on(if is_right { Basis::Right } else { Basis::Wrong })
    }

    fn by_instructor(is_earned: bool) -> Self {
        let basis = Basis::Instructor;
        Self { is_earned, basis }
    }
}

/// The step whose points cover this one.
fn paid_as(step: Step) -> Step {
    match step {
        Step::Terminals | Step::Split => Step::Cnf,
        Step::EmptyWord => Step::Epsilon,
        other => other,
    }
}

impl Credit {
    pub(crate) fn of(check: &Check, working: &Working, policy: &Policy) -> Self {
        let has_right_words = !check.differs();
        let with = |outcome| -> Steps {
            let marks = working.marks.iter().filter(|mark| mark.outcome == outcome);
            marks.map(|mark| paid_as(mark.step)).collect()
        };
        let mut wrong = with(StepOutcome::Wrong);
        let mut unproven = working.undone;
        // One slip costs once, even where it is not known in which step it was made.
        if !has_right_words || !check.shape_faults.is_empty() {
            let hidden: Steps = working.hidden_mistakes.iter().map(|it| it.step()).collect();
            wrong |= hidden.first();
        }
        if !has_right_words {
            unproven |= with(StepOutcome::Unknown).first();
            if working.is_astray {
                let all: Steps = STEPS.into_iter().collect();
                unproven |= all - with(StepOutcome::Right);
            }
        }
        if policy.strictness.steps == StepsRule::Required {
            unproven |= working.skipped;
        }
        let basis = |step| match step {
            _ if wrong.has(step) => Basis::Wrong,
            _ if unproven.has(step) => Basis::NotShown,
            _ if with(StepOutcome::Right).has(step) => Basis::Right,
            _ => Basis::Implied,
        };
        Self {
            shape: Award::checked(check.has_right_shape()),
            language: Award::checked(has_right_words),
            steps: STEPS.map(|step| Award::on(basis(step))),
        }
    }

    /// Every part is earned, as the instructor has found the answer correct.
    pub(super) fn accepted(credit: Option<Self>) -> Self {
        let granted = Award::by_instructor(true);
        let grant = |award: Option<Award>| award.filter(|it| it.is_earned).unwrap_or(granted);
        Self {
            shape: grant(credit.map(|it| it.shape)),
            language: grant(credit.map(|it| it.language)),
            steps: std::array::from_fn(|index| grant(credit.map(|it| it.steps[index]))),
        }
    }

    /// The credit of an answer that the instructor has found incorrect. If its shape and its
    /// language both passed, it is the language that they did not accept.
    pub(super) fn rejected(mut self) -> Self {
        if self.shape.is_earned && self.language.is_earned {
            self.language = Award::by_instructor(false);
        }
        self
    }

    pub(super) fn parts(self, points: &Points) -> impl Iterator<Item = ScorePart> {
        let worth = [
            points.start,
            points.epsilon,
            points.unit,
            points.inaccessible,
            points.nonproductive,
            points.cnf,
        ];
        let result = [
            (Part::Shape, points.shape, self.shape),
            (Part::Language, points.language, self.language),
        ];
        let steps = (0..STEPS.len()).map(move |i| (Part::Step(STEPS[i]), worth[i], self.steps[i]));
        let part = |(part, possible, award): (Part, f64, Award)| ScorePart {
            part,
            earned: if award.is_earned { possible } else { 0.0 },
            possible,
            basis: award.basis,
        };
        result.into_iter().chain(steps).map(part)
    }
}
