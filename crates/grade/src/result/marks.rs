//! What is marked in an answer: its rules and its steps.

use std::ops::RangeInclusive;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{Rule, ShapeFaultKind};
use cnfgrade_notation::Line;
use serde::Serialize;

/// A rule of the final grammar that CNF does not allow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FaultyShape {
    /// The rule.
    pub rule: Rule,
    /// What is wrong with it.
    pub kind: ShapeFaultKind,
    /// Where it is printed.
    pub line: Option<Line>,
}

/// One step of the working, judged against the student's own grammar before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepMark {
    /// The step.
    pub step: Step,
    /// Whether it was done rightly.
    pub outcome: StepOutcome,
    /// How a wrong step differs from a right one.
    pub diff: RuleDiff,
    /// The known mistakes that give exactly this wrong step.
    pub mistakes: Vec<Mistake>,
    /// The lines of the grammar that it gives. Steps that were done at once share them.
    pub lines: RangeInclusive<Line>,
}

impl StepMark {
    /// Adds the faults of a later round of the same step.
    pub(crate) fn absorb(&mut self, later: Self) {
        fn extend<T: PartialEq>(list: &mut Vec<T>, more: Vec<T>) {
            for item in more {
                if !list.contains(&item) {
                    list.push(item);
                }
            }
        }
        extend(&mut self.diff.missing, later.diff.missing);
        extend(&mut self.diff.extra, later.diff.extra);
        extend(&mut self.mistakes, later.mistakes);
        self.lines = *self.lines.start()..=*later.lines.end();
    }
}

/// Whether a step was done rightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepOutcome {
    /// It was.
    Right,
    /// It was not.
    Wrong,
    /// Its grammar is wrong, but the fault may lie in a step before it that is not shown.
    Unknown,
}

impl StepOutcome {
    /// The `ok` of JSON output.
    pub fn ok(self) -> Option<bool> {
        match self {
            Self::Right => Some(true),
            Self::Wrong => Some(false),
            Self::Unknown => None,
        }
    }
}

/// How a student's rules differ from the right ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct RuleDiff {
    /// The rules that should be there and are not.
    pub missing: Vec<Rule>,
    /// The rules that are there and should not be.
    pub extra: Vec<Rule>,
}

impl RuleDiff {
    /// How many rules differ.
    pub fn len(&self) -> usize {
        self.missing.len() + self.extra.len()
    }

    /// Whether none does.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// One of the two grammars that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The variant's.
    Variant,
    /// The student's.
    Answer,
}
