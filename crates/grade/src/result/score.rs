//! A score and its parts.

use cnfgrade_convert::Step;

use super::credit::{Basis, Credit, STEPS};
use crate::policy::rounded;
use crate::{Bonus, BonusAward, Points, Policy, Verdict};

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

impl Score {
    pub(crate) fn of_parts(parts: Vec<ScorePart>, policy: &Policy) -> Self {
        Self {
            points: rounded(parts.iter().map(|part| part.earned).sum()),
            out_of: policy.total(),
            parts,
        }
    }

    pub(crate) fn of_credit(credit: Credit, policy: &Policy) -> Self {
        let parts = parts(credit, &policy.points);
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

fn parts(credit: Credit, points: &Points) -> impl Iterator<Item = ScorePart> {
    let [.., terminals, split] = credit.steps;
    let is_worse = terminals.share < split.share
        || terminals.share == split.share && terminals.basis == Basis::Wrong;
    let cnf = (Step::Cnf, if is_worse { terminals } else { split });
    let steps = STEPS.into_iter().zip(credit.steps).chain([cnf]);
    let steps = steps.map(|(step, award)| (Part::Step(step), points.of_step(step), award));
    let result = [
        (Part::Shape, points.shape, credit.shape),
        (Part::Language, points.language, credit.language),
    ];
    result.into_iter().chain(steps).map(|(part, possible, award)| ScorePart {
        part,
        earned: if award.share == 1.0 { possible } else { rounded(possible * award.share) },
        possible,
        basis: award.basis,
    })
}
