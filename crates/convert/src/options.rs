//! The choices that courses make differently.

use serde::{Deserialize, Serialize};

use crate::NamePattern;

/// How the steps of a method do their work. The default is that of the method `lab`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// When `start` adds a new start.
    pub new_start: NewStart,
    /// The name of a new start; `{symbol}` is the old one.
    pub start_name: NamePattern,
    /// The name of a terminal's helper; `{symbol}` is the terminal.
    pub terminal_helper: NamePattern,
    /// The name of a pair's helper; `{symbol}` is the left side of the rule that is split.
    pub pair_helper: NamePattern,
    /// Which part of a long right side goes into a helper.
    pub split: Direction,
    /// Whether equal pairs share one helper.
    pub share_pairs: bool,
    /// The most rules that one step may add. It may add ten times as many symbols.
    pub max_added_rules: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            new_start: NewStart::Always,
            start_name: NamePattern::builtin("S0"),
            terminal_helper: NamePattern::builtin("T_{symbol}"),
            pair_helper: NamePattern::builtin("X{n}"),
            split: Direction::Right,
            share_pairs: true,
            max_added_rules: 1_000_000,
        }
    }
}

impl Options {
    /// The same options, splitting in this direction.
    pub fn splitting(self, split: Direction) -> Self {
        Self { split, ..self }
    }

    /// The same options under another limit.
    pub fn limited_to(self, max_added_rules: usize) -> Self {
        Self { max_added_rules, ..self }
    }
}

/// When the `start` step adds a new start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum NewStart {
    /// For every grammar.
    Always,
    /// Only if the old start is on a right side.
    IfOnRightSide,
}

/// How `A -> B C D E` is split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// `B (C (D E))`.
    Right,
    /// `((B C) D) E`.
    Left,
    /// `(B C) (D E)`. A rule of n nullable symbols then grows to n log n rules, not n².
    Balanced,
}

/// What becomes of ε, where the language has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EmptyWord {
    /// The start gets an ε rule, so the language stays exactly the same.
    #[default]
    Keep,
    /// The result has no ε rule at all.
    Drop,
}
