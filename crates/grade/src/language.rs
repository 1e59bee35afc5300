//! How two languages compare.

use cnfgrade_grammar::Word;
use serde::Serialize;

/// How an answer's language compares with the variant's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "result", rename_all = "kebab-case")]
pub enum Language {
    /// They are equal.
    Proved,
    /// They have the same words up to a length.
    SameUpTo {
        /// The length.
        bound: usize,
    },
    /// A word tells them apart.
    Differs {
        /// The least such word.
        word: Word,
        /// Which side has it.
        kind: Difference,
    },
}

/// Which side has a differing word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Difference {
    /// The answer lacks it.
    Missing,
    /// Only the answer has it.
    Extra,
}
