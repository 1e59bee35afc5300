//! Symbols. Each carries its name, so rules of different grammars compare directly.

use std::fmt;
use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::name::Name;

macro_rules! named_symbol {
    ($(#[$doc:meta])* $kind:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $kind(Name);

        impl $kind {
            /// The symbol with this name.
            #[inline]
            pub fn new(name: impl AsRef<str>) -> Self {
                Self(Name::new(name.as_ref()))
            }

            /// The name, without quotes or brackets.
            #[inline]
            pub fn name(&self) -> &str {
                self.0.as_str()
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl From<$kind> for Symbol {
            #[inline]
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
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(untagged)]
pub enum Symbol {
    /// A symbol that rules rewrite.
    NonTerminal(NonTerminal),
    /// A letter.
    Terminal(Terminal),
}

/// A terminal seldom has a non-terminal's name, so the name is enough.
impl Hash for Symbol {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (Self::NonTerminal(NonTerminal(name)) | Self::Terminal(Terminal(name))) = self;
        name.hash(state);
    }
}

impl Symbol {
    /// The name, without quotes or brackets.
    #[inline]
    pub fn name(&self) -> &str {
        match self {
            Self::NonTerminal(symbol) => symbol.name(),
            Self::Terminal(symbol) => symbol.name(),
        }
    }

    /// The non-terminal, if this is one.
    #[inline]
    pub fn nonterminal(&self) -> Option<&NonTerminal> {
        match self {
            Self::NonTerminal(symbol) => Some(symbol),
            Self::Terminal(_) => None,
        }
    }

    /// The terminal, if this is one.
    #[inline]
    pub fn terminal(&self) -> Option<&Terminal> {
        match self {
            Self::Terminal(symbol) => Some(symbol),
            Self::NonTerminal(_) => None,
        }
    }
}
