//! Layer 2: groups become grammars.
//!
//! `entries` keeps the groups that are rules. `split` and `merge` find where one grammar ends.
//! `start` gives each its start. `whole` tells grammars from logs and theory, `empty` finds those
//! with no rules. `leftovers` accounts for every mark on their lines. `listing` holds them all, and
//! `doubts` says how else one could be read.

mod declared;
mod doubts;
mod empty;
mod entries;
mod gap;
mod leftovers;
mod listing;
mod merge;
mod numbering;
mod remarks;
mod split;
mod start;
mod whole;

use std::ops::Range;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet};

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

/// A block with its start and its heading. A grammar with no rules has no entries.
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

impl<'a> Text<'a> {
    pub(crate) fn new(document: &'a Document, known: Known<'a>) -> Self {
        let mut entries = entries::find(document, known.variant());
        numbering::strip(document, &mut entries, known);
        let reader = Reader::new(document, &entries, known);
        Self { document, entries, reader }
    }

    /// Every grammar and fragment of one, in order.
    pub(crate) fn read(mut self) -> Listing<'a> {
        let mut blocks = split::blocks(&self);
        if self.reader.learn(blocks.iter().map(|block| &block.reading)) {
            blocks = split::blocks(&self);
        }
        let blocks = merge::across_headings(&self, blocks);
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
        let mut printed = whole::mark_fragments(&self, candidates.collect());
        printed.extend(empty::grammars(&self, &printed, starts.usual()));
        printed.sort_by_key(|candidate| (candidate.entries.start, candidate.entries.end));
        Listing { text: self, printed }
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
    let mut rules = OrderedSet::with_capacity_and_hasher(reading.rules.len(), Default::default());
    let mut rule_lines = Vec::with_capacity(reading.rules.len());
    for read in reading.rules {
        if rules.insert(read.rule) {
            rule_lines.push(read.line);
        }
    }
    let grammar = Grammar::of_set(start, rules);
    let leftovers = reading.leftovers;
    Stage { grammar, heading, lines, start_source, rule_lines, is_fragment: false, leftovers }
}

/// Whether a symbol other than the start has an ε rule, as in an input.
pub(crate) fn has_inner_epsilon(grammar: &Grammar) -> bool {
    grammar.rules().iter().any(|rule| rule.is_epsilon() && rule.left != *grammar.start())
}
