//! A score and its parts.

mod credit;
mod miscopy;

use cnfgrade_convert::Step;

pub(crate) use credit::{Credit, Outcome};
pub(crate) use miscopy::task_left;

use crate::policy::rounded;
use crate::{Bonus, BonusAward, Policy, Verdict};

/// A score, to the hundredth of a point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The sum of the parts. A bonus can take it above `out_of`.
    pub points: f64,
    /// Full marks, without the bonus.
    pub out_of: f64,
    /// The parts that the policy gives points for. Empty if there was nothing to mark.
    pub parts: Vec<ScorePart>,
}

/// One part of a score.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScorePart {
    /// What it is for.
    pub part: Part,
    /// The points given.
    pub earned: f64,
    /// The points that it is worth.
    pub possible: f64,
    /// Why.
    pub basis: Basis,
}

/// What points are given for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The final grammar is in CNF.
    Shape,
    /// It generates the variant's language.
    Language,
    /// A step: `start`, `epsilon`, `unit`, `inaccessible`, `nonproductive`, and `cnf` or its halves.
    Step(Step),
    /// The student's converter.
    Bonus,
    /// The whole answer, as the instructor marked it.
    Whole,
}

/// Why a part earned what it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    /// It was checked and is right.
    Right,
    /// It was checked and is wrong, wholly or in part.
    Wrong,
    /// The step is not shown, and the rest of the answer vouches for it.
    Implied,
    /// The step is not shown, and nothing vouches for it or the policy requires it.
    NotShown,
    /// The instructor decided.
    Instructor,
}

impl Score {
    pub(crate) fn of_parts(parts: Vec<ScorePart>, policy: &Policy) -> Self {
        Self {
            points: rounded(parts.iter().map(|part| part.earned).sum()),
            out_of: policy.total(),
            parts,
        }
    }

    pub(crate) fn of_credit(credit: Credit, policy: &Policy) -> Self {
        let parts = credit.parts(&policy.points);
        Self::of_parts(parts.filter(|part| part.possible > 0.0).collect(), policy)
    }

    /// The score for a verdict that was not reached by grading.
    pub(crate) fn for_verdict(
        verdict: Verdict,
        credit: Option<Credit>,
        policy: &Policy,
    ) -> Option<Self> {
        Some(match (verdict, credit) {
            (Verdict::NeedsReview, _) => return None,
            (Verdict::NoAnswer, _) | (Verdict::Incorrect, None) => {
                Self::of_parts(Vec::new(), policy)
            }
            (Verdict::Incorrect, Some(credit)) => Self::of_credit(credit.rejected(), policy),
            (Verdict::Correct, credit) => Self::of_credit(Credit::accepted(credit), policy),
        })
    }

    pub(crate) fn by_instructor(points: f64, policy: &Policy) -> Self {
        let whole = ScorePart {
            part: Part::Whole,
            earned: points,
            possible: policy.total(),
            basis: Basis::Instructor,
        };
        Self::of_parts(vec![whole], policy)
    }

    pub(crate) fn set_bonus(&mut self, passed: usize, cases: usize, bonus: &Bonus) {
        if self.parts.iter().any(|part| part.part == Part::Whole) {
            return;
        }
        let all_passed = cases > 0 && passed >= cases;
        let share = match bonus.award {
            _ if all_passed => 1.0,
            BonusAward::Proportional if cases > 0 => passed as f64 / cases as f64,
            _ => 0.0,
        };
        let earlier: f64 =
            self.parts.extract_if(.., |it| it.part == Part::Bonus).map(|it| it.earned).sum();
        let earned = rounded(bonus.points * share);
        self.parts.push(ScorePart {
            part: Part::Bonus,
            earned,
            possible: bonus.points,
            basis: if all_passed { Basis::Right } else { Basis::Wrong },
        });
        self.points = rounded(self.points - earlier + earned);
    }
}
