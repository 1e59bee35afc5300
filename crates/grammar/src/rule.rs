//! One rule.

use serde::{Serialize, Serializer};

use crate::{NonTerminal, Symbol, Terminal};

/// A rule with one alternative. Its JSON is `["S", ["a", "A"]]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rule {
    /// What is rewritten.
    pub left: NonTerminal,
    /// What it becomes; empty for ε.
    pub right: Vec<Symbol>,
}

impl Rule {
    /// The rule `left -> right`.
    pub fn new(left: NonTerminal, right: impl Into<Vec<Symbol>>) -> Self {
        let right = right.into();
        Self { left, right }
    }

    /// Whether the right side is ε.
    #[inline]
    pub fn is_epsilon(&self) -> bool {
        self.right.is_empty()
    }

    /// The `B` of a unit rule `A -> B`.
    #[inline]
    pub fn unit_target(&self) -> Option<&NonTerminal> {
        match self.right.as_slice() {
            [only] => only.nonterminal(),
            _ => None,
        }
    }

    /// The non-terminals of the right side, once per occurrence.
    #[inline]
    pub fn nonterminals(&self) -> impl Iterator<Item = &NonTerminal> {
        self.right.iter().filter_map(Symbol::nonterminal)
    }

    /// The terminals of the right side, once per occurrence.
    #[inline]
    pub fn terminals(&self) -> impl Iterator<Item = &Terminal> {
        self.right.iter().filter_map(Symbol::terminal)
    }

    /// The rule with each non-terminal renamed, on both sides.
    pub fn renamed(&self, rename: impl Fn(&NonTerminal) -> NonTerminal) -> Self {
        let right = self.right.iter().map(|symbol| match symbol {
            Symbol::NonTerminal(name) => rename(name).into(),
            Symbol::Terminal(_) => symbol.clone(),
        });
        Self::new(rename(&self.left), right.collect::<Vec<_>>())
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.left, &self.right).serialize(serializer)
    }
}
