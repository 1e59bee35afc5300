//! The grammar set to one student, and what is known about it.

use cnfgrade_convert::Method;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Terminal};
use cnfgrade_notation::{CheckedGrammar, Warning};

use crate::VariantId;

/// The grammar set to one student.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// Its name.
    pub id: VariantId,
    /// The grammar, exactly as the sheet has it.
    pub grammar: Grammar,
    /// The symbols that the sheet lists.
    pub declared: Declared,
    /// The sheet's known misprints.
    pub slips: Vec<Slip>,
    /// One right answer. Grading does not need it.
    pub expected: Option<Grammar>,
    /// The method that gives `expected`; `None` if a person wrote it.
    pub method: Option<Method>,
    /// What looks like a mistake in the text that it was read from. `==` ignores it.
    pub warnings: Vec<Warning>,
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        let Self { id, grammar, declared, slips, expected, method, warnings: _ } = self;
        (id, grammar, declared) == (&other.id, &other.grammar, &other.declared)
            && (slips, expected, method) == (&other.slips, &other.expected, &other.method)
    }
}

impl Variant {
    /// The variant that declares the symbols which its grammar uses.
    pub fn new(id: VariantId, grammar: Grammar) -> Self {
        Self {
            id,
            declared: Declared::used_by(&grammar),
            grammar,
            slips: Vec::new(),
            expected: None,
            method: None,
            warnings: Vec::new(),
        }
    }

    /// The variant of a grammar that was read, with its warnings.
    pub fn checked(id: VariantId, read: CheckedGrammar) -> Self {
        Self { warnings: read.warnings, ..Self::new(id, read.grammar) }
    }

    /// Each way in which a student might mend a slip, with that slip.
    pub fn mendings(&self) -> impl Iterator<Item = (&Slip, &Mending)> {
        let slips = self.slips.iter();
        slips.flat_map(|slip| slip.mendings.iter().map(move |mending| (slip, mending)))
    }
}

/// The symbols that a sheet lists, in its order. They need not match the rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declared {
    /// V<sub>N</sub>.
    pub nonterminals: Vec<NonTerminal>,
    /// V<sub>T</sub>.
    pub terminals: Vec<Terminal>,
}

impl Declared {
    pub(crate) fn used_by(grammar: &Grammar) -> Self {
        Self {
            nonterminals: grammar.nonterminals().into_iter().cloned().collect(),
            terminals: grammar.terminals().into_iter().cloned().collect(),
        }
    }
}

/// A misprint on a sheet that students have already been given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slip {
    /// The symbol at fault, if it is one symbol.
    pub symbol: Option<String>,
    /// What is wrong, as a sentence.
    pub note: String,
    /// What a student might reasonably do about it, the likeliest first. Empty if it is harmless.
    pub mendings: Vec<Mending>,
}

/// One way to correct a [`Slip`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mending {
    /// The sheet's rules that go.
    pub removed: Vec<Rule>,
    /// The rules that come in their place.
    pub added: Vec<Rule>,
    /// The variant's grammar so mended.
    pub grammar: Grammar,
}
