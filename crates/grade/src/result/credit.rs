//! The share that each part of an answer earns, whatever points a policy gives for it.

use cnfgrade_convert::Step;
use serde::Serialize;

/// The steps that earn points. `cnf` earns what the worse of its halves does.
pub(crate) const STEPS: [Step; 7] = {
    use Step::*;
    [Start, Epsilon, Unit, Inaccessible, Nonproductive, Terminals, Split]
};

/// Why a part earned what it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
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

/// How much each part earns, and why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Credit {
    pub(crate) shape: Award,
    pub(crate) language: Award,
    pub(crate) steps: [Award; STEPS.len()],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Award {
    pub(crate) share: f64,
    pub(crate) basis: Basis,
}

impl Award {
    /// This share if the basis is a good one, and else nothing.
    pub(crate) fn on(basis: Basis, share: f64) -> Self {
        let is_earned = matches!(basis, Basis::Right | Basis::Implied);
        Self { share: if is_earned { share } else { 0.0 }, basis }
    }

    pub(crate) fn checked(is_right: bool, share: f64) -> Self {
        Self::on(if is_right { Basis::Right } else { Basis::Wrong }, share)
    }
}

impl Credit {
    /// For shape and language: whether it is right, and the share that it earns.
    pub(crate) fn without_steps(shape: (bool, f64), language: (bool, f64)) -> Self {
        let award = |(is_right, share)| Award { share, ..Award::checked(is_right, 0.0) };
        let steps = [Award::on(Basis::NotShown, 0.0); STEPS.len()];
        Self { shape: award(shape), language: award(language), steps }
    }

    /// Every part is earned, as the instructor has found the answer correct.
    pub(super) fn accepted(credit: Option<Self>) -> Self {
        let granted = Award { share: 1.0, basis: Basis::Instructor };
        let grant = |award: Option<Award>| award.filter(|it| it.share == 1.0).unwrap_or(granted);
        Self {
            shape: grant(credit.map(|it| it.shape)),
            language: grant(credit.map(|it| it.language)),
            steps: std::array::from_fn(|index| grant(credit.map(|it| it.steps[index]))),
        }
    }

    /// The credit of an answer that is found incorrect. If its shape and its language both
    /// passed, it is the language that was not accepted.
    pub(crate) fn rejected(mut self) -> Self {
        if self.shape.basis == Basis::Right && self.language.basis == Basis::Right {
            self.language = Award { share: 0.0, basis: Basis::Instructor };
        }
        self
    }
}
