//! A set of steps.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use cnfgrade_convert::Step;

/// A set of steps, which iterates in the order of the lab's method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Steps(u16);

impl Steps {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self((1 << Step::ALL.len()) - 1);
    /// The only steps that write new rules for old symbols.
    pub(crate) const REWRITING: Self = Self::of(Step::Epsilon).with(Step::Unit);
    pub(crate) const CLEANUP: Self = Self::of(Step::Inaccessible).with(Step::Nonproductive);
    /// The steps of the lab's method before its last.
    pub(crate) const SIMPLIFYING: Self = Self::CLEANUP.with(Step::Epsilon).with(Step::Unit);
    pub(crate) const HALVES: Self = Self::of(Step::Terminals).with(Step::Split);
    /// The steps that bring in helpers.
    pub(crate) const RESHAPING: Self = Self::HALVES.with(Step::Cnf);

    pub(crate) const fn of(step: Step) -> Self {
        Self(1 << step as u16)
    }

    pub(crate) const fn with(self, step: Step) -> Self {
        Self(self.0 | Self::of(step).0)
    }

    /// The step if the condition holds, else nothing.
    pub(crate) fn when(condition: bool, step: Step) -> Self {
        if condition { Self::of(step) } else { Self::NONE }
    }

    pub(crate) fn has(self, step: Step) -> bool {
        self.meets(Self::of(step))
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The steps that are also in `other`, or all of them if none is.
    pub(crate) fn preferring(self, other: Self) -> Self {
        if self.meets(other) { self & other } else { self }
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Step> {
        Step::ALL.into_iter().filter(move |&step| self.has(step))
    }

    /// The steps that pass the test.
    pub(crate) fn filter(self, test: impl Fn(Step) -> bool) -> Self {
        self.iter().filter(|&step| test(step)).collect()
    }

    /// The set with `cnf` written as its two halves.
    pub(crate) fn halved(self) -> Self {
        if self.has(Step::Cnf) { (self | Self::HALVES) - Self::of(Step::Cnf) } else { self }
    }
}

impl FromIterator<Step> for Steps {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        steps.into_iter().fold(Self::NONE, Self::with)
    }
}

impl BitOr for Steps {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Steps {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Steps {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Steps {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
