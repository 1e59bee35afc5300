//! Layer 3: turns the right sides of a block of groups into rules.
//!
//! What a mark means (a blank, a comma, a list) is decided from the conventions of the block and of
//! the whole text, never from which reading would earn the mark.

mod alternatives;
mod blanks;
mod block;
mod conventions;
mod cut;
mod lexicon;
mod parts;
mod spelling;
mod trie;

use std::cell::OnceCell;
use std::ops::Range;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, SymbolSet};

pub(crate) use lexicon::Known;

use crate::structure::{Document, Group, Tokens};
use crate::{DoubtKind, Leftover, Line};
use conventions::{Conventions, InputCopy};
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
    /// The marks in the right sides that were dropped or guessed at.
    pub(crate) leftovers: Vec<Leftover>,
    /// Set if the rules are the variant's.
    input: Option<InputCopy>,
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
    conventions: Conventions,
    nullable: OnceCell<SymbolSet>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(document: &'a Document, entries: &[Entry<'a>], known: Known<'a>) -> Self {
        let lexicon = Lexicon::new(document, entries, known);
        Self {
            tokens: &document.tokens,
            variant: known.variant(),
            conventions: Conventions::new(&document.tokens, entries, &lexicon, known.variant()),
            lexicon,
            nullable: OnceCell::new(),
        }
    }

    pub(crate) fn read(&self, entries: &[Entry<'a>]) -> Reading {
        block::read(self, entries, None)
    }

    /// Reads a block with one kind of unsure decision taken the other way.
    pub(crate) fn read_otherwise(&self, entries: &[Entry<'a>], doubt: &DoubtKind) -> Reading {
        block::read(self, entries, Some(doubt))
    }

    /// Learns from the printed input how the text writes ε. Says whether to read it again.
    pub(crate) fn learn<'r>(&mut self, readings: impl Iterator<Item = &'r Reading>) -> bool {
        let copies: Vec<_> = readings.filter_map(|reading| reading.input.as_ref()).collect();
        let is_news = copies.iter().any(|copy| copy.epsilon.is_some());
        if is_news {
            self.conventions.learn(copies[0]);
        }
        is_news
    }

    /// Whether the variant lets this left side have an ε rule at some stage.
    fn may_be_empty(&self, left: &str) -> bool {
        self.variant.is_some_and(|variant| {
            let nullable = self.nullable.get_or_init(|| variant.nullable());
            let name = self.nonterminal(left);
            let is_new = !self.lexicon.is_given(name.name());
            nullable.contains(if is_new { variant.start() } else { &name })
        })
    }

    /// How many symbols a word is made of, if the text knows them, or all but a helper's name.
    pub(crate) fn count_symbols(&self, word: &str) -> Option<usize> {
        let own = trie::Trie::with_capacity(0);
        cut::Cutter { lexicon: &self.lexicon, conventions: &self.conventions, own }.count(word)
    }

    /// Whether the variant has this name.
    pub(crate) fn is_given(&self, name: &str) -> bool {
        self.lexicon.is_given(name)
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
