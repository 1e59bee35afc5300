//! Layer 3: turns the right sides of a block of groups into rules.
//!
//! What a mark means (a blank, a comma, a list) is decided from the habits of the block and of
//! the whole text, never from which reading would earn the mark.

mod alternatives;
mod blanks;
mod block;
mod cut;
mod habits;
mod lexicon;
mod spelling;

use std::ops::Range;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

pub(crate) use lexicon::Known;

use crate::structure::{Document, Group, Tokens};
use crate::{DoubtKind, Line};
use habits::TextHabits;
use lexicon::Lexicon;

/// A group that is taken for a rule.
#[derive(Clone, Debug)]
pub(crate) struct Entry<'a> {
    pub(crate) group: &'a Group,
    /// The group's place among the document's items.
    pub(crate) item: usize,
    /// The left side as right sides spell it: without a rule number.
    pub(crate) left: &'a str,
    /// The right side without a comment.
    pub(crate) right: Range<usize>,
}

/// The rules of some entries.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) rules: Vec<ReadRule>,
    /// What was decided on weak evidence.
    pub(crate) unsure: Vec<(DoubtKind, Line)>,
}

#[derive(Clone, Debug)]
pub(crate) struct ReadRule {
    pub(crate) rule: Rule,
    pub(crate) line: Line,
    /// The place of its entry in the block.
    pub(crate) entry: usize,
}

/// Reads blocks of one text.
pub(crate) struct Reader<'a> {
    pub(crate) tokens: &'a Tokens,
    pub(crate) variant: Option<&'a Grammar>,
    lexicon: Lexicon<'a>,
    habits: TextHabits,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(document: &'a Document, entries: &[Entry<'a>], known: Known<'a>) -> Self {
        let lexicon = Lexicon::new(document, entries, known);
        Self {
            tokens: &document.tokens,
            variant: known.variant(),
            habits: TextHabits::new(&document.tokens, entries, &lexicon, known.variant()),
            lexicon,
        }
    }

    pub(crate) fn read(&self, entries: &[Entry<'a>]) -> Reading {
        block::read(self, entries, None)
    }

    /// Reads a block with one kind of unsure decision taken the other way.
    pub(crate) fn read_otherwise(&self, entries: &[Entry<'a>], doubt: &DoubtKind) -> Reading {
        block::read(self, entries, Some(doubt))
    }

    /// Whether a declaration or the variant has this name.
    pub(crate) fn is_declared(&self, name: &str) -> bool {
        self.lexicon.get(name).is_some_and(|known| known.1 != lexicon::Source::Left)
    }

    /// The non-terminal that a left side or a declaration names.
    pub(crate) fn nonterminal(&self, written: &str) -> NonTerminal {
        self.lexicon.nonterminal(written)
    }
}
