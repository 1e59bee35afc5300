//! The kinds of step.

use std::fmt;

use serde::{Deserialize, Serialize};

/// One pass of a conversion. Each keeps the language, apart from ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Step {
    /// Adds a new start `S0 -> S`.
    Start,
    /// Removes ε rules, after copying each rule without each subset of its nullable occurrences.
    Epsilon,
    /// Removes unit rules, after giving each symbol the other rules of all that it reaches.
    Unit,
    /// Drops what the start cannot reach.
    Inaccessible,
    /// Drops the symbols that derive no word, and every rule that uses one.
    Nonproductive,
    /// Replaces each terminal in a right side of two or more symbols with a helper.
    Terminals,
    /// Breaks right sides of three or more symbols into pairs.
    Split,
    /// `Terminals` and then `Split`, shown as one step.
    Cnf,
    /// Adds ε to the language, by a rule of a start that is on no right side.
    EmptyWord,
}

impl Step {
    /// Every step.
    pub const ALL: [Self; 9] = [
        Self::Start,
        Self::Epsilon,
        Self::Unit,
        Self::Inaccessible,
        Self::Nonproductive,
        Self::Terminals,
        Self::Split,
        Self::Cnf,
        Self::EmptyWord,
    ];

    /// The name in files and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Epsilon => "epsilon",
            Self::Unit => "unit",
            Self::Inaccessible => "inaccessible",
            Self::Nonproductive => "nonproductive",
            Self::Terminals => "terminals",
            Self::Split => "split",
            Self::Cnf => "cnf",
            Self::EmptyWord => "empty-word",
        }
    }

    /// Whether the step only drops useless symbols.
    pub(crate) fn is_cleanup(self) -> bool {
        matches!(self, Self::Inaccessible | Self::Nonproductive)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
