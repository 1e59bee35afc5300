//! Symbols. Each carries its name, so rules of different grammars compare directly.

use std::fmt;

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

macro_rules! named_symbol {
    ($(#[$doc:meta])* $kind:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $kind(SmolStr);

        impl $kind {
            /// The symbol with this name.
            pub fn new(name: impl AsRef<str>) -> Self {
                Self(SmolStr::new(name))
            }

            /// The name, without quotes or brackets.
            pub fn name(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0)
            }
        }

        impl From<$kind> for Symbol {
            fn from(symbol: $kind) -> Self {
                Self::$kind(symbol)
            }
        }
    };
}

named_symbol!(
    /// A symbol that rules rewrite.
    NonTerminal
);
named_symbol!(
    /// A letter of the alphabet. Its order is the alphabetical order of words.
    Terminal
);

/// A sequence of terminals; ε is the empty one.
pub type Word = Vec<Terminal>;

/// One member of a right side.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(untagged)]
pub enum Symbol {
    /// A symbol that rules rewrite.
    NonTerminal(NonTerminal),
    /// A letter.
    Terminal(Terminal),
}

impl Symbol {
    /// The name, without quotes or brackets.
    pub fn name(&self) -> &str {
        match self {
            Self::NonTerminal(symbol) => symbol.name(),
            Self::Terminal(symbol) => symbol.name(),
        }
    }

    /// The non-terminal, if this is one.
    pub fn nonterminal(&self) -> Option<&NonTerminal> {
        match self {
            Self::NonTerminal(symbol) => Some(symbol),
            Self::Terminal(_) => None,
        }
    }

    /// The terminal, if this is one.
    pub fn terminal(&self) -> Option<&Terminal> {
        match self {
            Self::Terminal(symbol) => Some(symbol),
            Self::NonTerminal(_) => None,
        }
    }
}
