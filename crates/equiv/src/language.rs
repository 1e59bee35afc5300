//! The three honest outcomes of comparing two languages.

use cnfgrade_grammar::Word;
use serde::{Deserialize, Serialize};

/// How an actual language stands to the expected one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "result", rename_all = "kebab-case")]
pub enum Language {
    /// Equal at every length, by a certificate that the checker accepted.
    Proved,
    /// Equal on all words up to a length. Longer words may differ.
    SameUpTo {
        /// The greatest length compared.
        bound: usize,
    },
    /// Not equal.
    Differs {
        /// The shortest word that only one side has, and of those the first alphabetically, unless
        /// the comparison says that it was sampled.
        word: Word,
        /// Which side has it.
        kind: DifferenceKind,
    },
}

/// What is wrong with the actual language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DifferenceKind {
    /// It lacks an expected word.
    Missing,
    /// It has a word that is not expected.
    Extra,
}

impl Language {
    /// Whether a word tells the languages apart.
    pub fn differs(&self) -> bool {
        matches!(self, Self::Differs { .. })
    }
}
