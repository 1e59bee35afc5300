//! Layer 2: groups become grammars.
//!
//! `entries` keeps the groups that are rules. `split` and `merge` find where one grammar ends.
//! `start` gives each its start. `whole` tells grammars from logs and theory, `listing` holds them
//! all, and `doubts` says how else one could be read.

mod doubts;
mod empty;
mod entries;
mod gap;
mod listing;
mod merge;
mod numbering;
mod split;
mod start;
mod unread;
mod whole;

use std::ops::Range;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap};

pub(crate) use listing::Listing;

use crate::structure::Document;
use crate::symbols::{Entry, Known, Reader, Reading};
use crate::{Heading, Line, Stage, StartSource};

/// One text, being read against what is known.
pub(crate) struct Text<'a> {
    pub(crate) document: &'a Document,
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) reader: Reader<'a>,
}

/// Neighbouring entries that make one grammar, or a fragment of one.
struct Block {
    entries: Range<usize>,
    reading: Reading,
}

/// A block with its start and its heading.
struct Candidate {
    entries: Range<usize>,
    stage: Stage,
    unsure: Vec<(crate::DoubtKind, Line)>,
}

impl Candidate {
    fn grammar(&self) -> &Grammar {
        &self.stage.grammar
    }

    fn heading(&self) -> &str {
        self.stage.heading.as_ref().map_or("", |heading| &heading.text)
    }
}

/// What the caller expects of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It may hold no grammar at all.
    Answer,
    /// It is said to be a grammar, however small.
    Grammar,
}

impl<'a> Text<'a> {
    pub(crate) fn new(document: &'a Document, known: Known<'a>) -> Self {
        let mut entries = entries::find(document, known.variant());
        numbering::strip(document, &mut entries, known);
        let reader = Reader::new(document, &entries, known);
        Self { document, entries, reader }
    }

    /// Every grammar and fragment of one, in order.
    pub(crate) fn read(self, purpose: Purpose) -> Listing<'a> {
        let blocks = merge::across_headings(&self, split::blocks(&self));
        let starts = start::Starts::new(&self, &blocks);
        let candidates = blocks.into_iter().enumerate().map(|(index, block)| {
            let (start, source, rival) = starts.of(index, &block);
            let lines = self.lines(&block.entries);
            let mut unsure = block.reading.unsure.clone();
            unsure.extend(rival.map(|name| (crate::DoubtKind::OtherStart(name), *lines.start())));
            let heading = gap::heading(&self, block.entries.start);
            let stage = stage(block.reading, start, source, heading, lines);
            Candidate { entries: block.entries, stage, unsure }
        });
        let (wholes, fragments) = whole::partition(&self, candidates.collect(), purpose);
        let empty = empty::result(&self, wholes.last(), starts.usual());
        Listing::new(self, wholes, fragments, empty)
    }

    fn block(&self, entries: Range<usize>) -> Block {
        let reading = self.reader.read(&self.entries[entries.clone()]);
        Block { entries, reading }
    }

    fn lines(&self, entries: &Range<usize>) -> std::ops::RangeInclusive<Line> {
        let last = &self.entries[entries.end - 1];
        let (first, last) =
            (self.entries[entries.start].group.line, self.document.tokens.line(last.right.end - 1));
        first..=last.max(first)
    }
}

fn stage(
    reading: Reading,
    start: NonTerminal,
    start_source: StartSource,
    heading: Option<Heading>,
    lines: std::ops::RangeInclusive<Line>,
) -> Stage {
    let mut first_lines =
        OrderedMap::with_capacity_and_hasher(reading.rules.len(), Default::default());
    for read in reading.rules {
        first_lines.entry(read.rule).or_insert(read.line);
    }
    let rule_lines = first_lines.values().copied().collect();
    let grammar = Grammar::new(start, first_lines.into_keys());
    Stage {
        grammar,
        heading,
        lines,
        start_source,
        rule_lines,
        is_fragment: false,
        leftovers: Vec::new(),
    }
}

/// Whether a symbol other than the start has an ε rule, as in an input.
pub(crate) fn has_inner_epsilon(grammar: &Grammar) -> bool {
    grammar.rules().iter().any(|rule| rule.is_epsilon() && rule.left != *grammar.start())
}
