//! Joins blocks that are parts of one grammar although a heading stands between them.

use std::ops::Range;

use cnfgrade_grammar::{NonTerminal, Symbol};
use rustc_hash::FxHashSet;

use super::declared::has_header;
use super::start::{resembles_start, usual_start};
use super::{Block, Text};
use crate::tables::set_of;

/// Goes from the end, so that the result gets the helpers printed just above it.
pub(super) fn across_headings(text: &Text<'_>, mut blocks: Vec<Block>) -> Vec<Block> {
    if blocks.len() < 2 {
        return blocks;
    }
    let start = usual_start(text.reader.variant);
    let mut joined = Vec::<Outline<'_>>::new();
    for block in blocks.iter().rev() {
        let outline = Outline::new(block, has_header(text, block.entries.start));
        match joined.last_mut() {
            Some(later) if outline.belongs_with(later, &start) => later.absorb(outline),
            _ => joined.push(outline),
        }
    }
    let ranges = reach_down(joined, &start).into_iter().rev();
    let take = |entries: Range<usize>| {
        while blocks.pop_if(|block| block.entries.end > entries.end).is_some() {}
        let same = blocks.pop_if(|block| block.entries == entries);
        same.unwrap_or_else(|| text.block(entries))
    };
    let mut merged: Vec<_> = ranges.map(take).collect();
    merged.reverse();
    merged
}

/// How many blocks below a grammar are searched for a name that it lacks.
const REACH: usize = 64;

/// Gives each grammar the blocks below it, as far as the last that it needs, although those
/// between may be unrelated to each other. Takes outlines last first, and gives ranges in order.
fn reach_down(mut rest: Vec<Outline<'_>>, start: &NonTerminal) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    while let Some(mut grammar) = rest.pop() {
        while grammar.lefts.contains(start) {
            let below = rest.iter().rev().take(REACH);
            let mut new =
                below.take_while(|part| !part.has_header && part.lefts.is_disjoint(&grammar.lefts));
            let Some(skipped) = new.position(|part| !part.lefts.is_disjoint(&grammar.used)) else {
                break;
            };
            for part in rest.drain(rest.len() - skipped - 1..) {
                grammar.absorb(part);
            }
        }
        ranges.push(grammar.entries);
    }
    ranges
}

struct Outline<'a> {
    entries: Range<usize>,
    /// A list of dropped ε rules defines nothing, so those are left out.
    lefts: FxHashSet<&'a NonTerminal>,
    used: FxHashSet<&'a NonTerminal>,
    has_header: bool,
    has_letters: bool,
    has_other_rules: bool,
}

impl<'a> Outline<'a> {
    fn new(block: &'a Block, has_header: bool) -> Self {
        let rules =
            || block.reading.rules.iter().map(|read| &read.rule).filter(|rule| !rule.is_epsilon());
        let is_letter = |right: &[Symbol]| matches!(right, [Symbol::Terminal(_)]);
        Self {
            entries: block.entries.clone(),
            has_header,
            lefts: set_of(rules().map(|rule| &rule.left)),
            used: set_of(rules().flat_map(|rule| rule.nonterminals())),
            has_letters: rules().any(|rule| rule.terminals().next().is_some()),
            has_other_rules: rules().any(|rule| !is_letter(&rule.right)),
        }
    }

    fn belongs_with(&self, later: &Self, start: &NonTerminal) -> bool {
        if self.has_header && later.has_header {
            return false;
        }
        if !self.lefts.is_disjoint(&later.lefts) {
            // "Terminal rules" and "Binary rules", printed apart.
            let halves =
                |letters: &Self, pairs: &Self| !letters.has_other_rules && !pairs.has_letters;
            return halves(self, later) || halves(later, self);
        }
        let needs = |one: &Self, other: &Self| !one.used.is_disjoint(&other.lefts);
        let is_new_start = |part: &Self| {
            part.lefts.len() == 1 && part.lefts.iter().all(|left| resembles_start(left, start))
        };
        // A list of dropped rules needs the grammar too, but the grammar does not need the list.
        match (self.lefts.contains(start), later.lefts.contains(start)) {
            (true, _) => needs(self, later) || is_new_start(later),
            (_, true) => {
                needs(later, self)
                    || (is_new_start(self) && !later.used.contains(start))
                    || (is_new_start(self) && needs(self, later))
            }
            _ => {
                needs(self, later)
                    || needs(later, self)
                    || (!self.has_other_rules && !later.has_other_rules)
            }
        }
    }

    fn absorb(&mut self, other: Self) {
        self.entries.start = self.entries.start.min(other.entries.start);
        self.entries.end = self.entries.end.max(other.entries.end);
        self.lefts.extend(other.lefts);
        self.used.extend(other.used);
        self.has_header |= other.has_header;
        self.has_letters |= other.has_letters;
        self.has_other_rules |= other.has_other_rules;
    }
}
