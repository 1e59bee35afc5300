//! The net under unknown notations: every mark on and around a grammar's lines is accounted for.
//!
//! A token is in a right side, in a left side, in a declaration, or in none of them. `symbols` has
//! reported on the right sides, `names` looks at the symbols that came out, and `margins` and
//! `lines` judge each run of tokens that nothing took. So what an earlier layer skipped, for
//! whatever reason, is still seen here.

mod lines;
mod margins;
mod names;
mod stretch;

use std::ops::Range;

use cnfgrade_grammar::{Rule, Symbol};
use rustc_hash::FxHashSet;

use super::split::has_normal_shape;
use super::{Candidate, Text, gap};
use crate::Leftover;
use crate::structure::{Kind, Tokens};

/// One is enough to stop a verdict, and a person needs only the first few.
const MOST: usize = 16;

/// What took a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Nobody,
    Rule,
    Declaration,
}

/// A text, and what became of each of its tokens.
struct Ledger<'t, 'a> {
    text: &'t Text<'a>,
    tokens: &'a Tokens,
    owners: Vec<Owner>,
}

pub(super) fn account(text: &Text<'_>, printed: &mut [Candidate]) {
    if printed.is_empty() {
        return;
    }
    let ledger = Ledger::new(text);
    let census = names::Census::new(text, printed);
    let own = |candidate: &Candidate| {
        let mut found = census.strangers(candidate);
        if !candidate.entries.is_empty() {
            found.extend(margins::leftovers(&ledger, candidate));
            found.extend(lines::leftovers(&ledger, candidate));
        }
        found
    };
    let found = printed.iter().map(own).collect();
    record(printed, found);
    let beside = |(place, candidate): (usize, &Candidate)| {
        let neighbours = [place.wrapping_sub(1), place + 1].map(|place| printed.get(place));
        neighbours.into_iter().flatten().filter_map(|it| other_part(text, candidate, it)).collect()
    };
    let found = printed.iter().enumerate().map(beside).collect();
    record(printed, found);
}

fn record(printed: &mut [Candidate], found: Vec<Vec<Leftover>>) {
    for (candidate, found) in printed.iter_mut().zip(found) {
        let leftovers = &mut candidate.stage.leftovers;
        leftovers.extend(found);
        leftovers.sort_by_key(|leftover| leftover.line);
        let mut seen = FxHashSet::default();
        leftovers.retain(|leftover| seen.len() < MOST && seen.insert(leftover.text.clone()));
    }
}

/// New rules in normal form close by, which only a remark or odd layout may part from these.
fn other_part(text: &Text<'_>, candidate: &Candidate, other: &Candidate) -> Option<Leftover> {
    let (own, rules) = (candidate.grammar().rules(), other.grammar().rules());
    let is_below = other.entries.start >= candidate.entries.end;
    let is_garbled = !other.stage.leftovers.is_empty();
    let slips = if is_garbled { 2 } else { 0 };
    let is_normal = rules.iter().filter(|rule| !has_normal_shape(rule)).count() <= slips;
    let is_idle = |rule: &Rule| rule.is_epsilon() || (rules.len() > 1 && is_definition(rule));
    if own.is_empty()
        || other.entries.is_empty()
        || !is_normal
        || (rules.iter().all(is_idle) && !is_garbled)
    {
        return None;
    }
    let between = gap::items_before(text, candidate.entries.start.max(other.entries.start));
    let mut remarks = between.iter().filter(|item| gap::prose(text.document, item).is_some());
    // A grammar that stands on its own under a heading is a part of no other.
    let is_whole = other.grammar().by_left().len() >= 3 && other.grammar().undefined().is_empty();
    if is_whole && !other.stage.is_fragment && remarks.clone().next().is_some() {
        return None;
    }
    let shared = rules.intersection(own).count();
    let is_new = rules.is_empty()
        || shared * 2 < rules.len().min(own.len())
        || (is_below && (other.stage.is_fragment || is_garbled) && shared < rules.len());
    let entry = &text.entries[other.entries.start];
    let written = text.document.tokens.source(entry.group.first..entry.right.end);
    (is_new && remarks.nth(2).is_none()).then(|| Leftover::new(written, entry.group.line))
}

/// The rules with which every book defines the normal form.
fn is_definition(rule: &Rule) -> bool {
    let right = || rule.right.iter().map(Symbol::name);
    rule.left.name() == "A" && (right().eq(["B", "C"]) || right().eq(["a"]))
}

impl<'t, 'a> Ledger<'t, 'a> {
    fn new(text: &'t Text<'a>) -> Self {
        let tokens = &text.document.tokens;
        let mut owners = vec![Owner::Nobody; tokens.len()];
        for declaration in text.document.declarations() {
            owners[declaration.tokens.clone()].fill(Owner::Declaration);
        }
        for entry in &text.entries {
            owners[entry.group.first..entry.right.end].fill(Owner::Rule);
        }
        Self { text, tokens, owners }
    }

    /// Whether nothing took this token, and it is no line end.
    fn is_free(&self, index: usize) -> bool {
        self.owners.get(index) == Some(&Owner::Nobody) && self.tokens.kind(index) != Kind::Newline
    }

    fn is_in_rule(&self, index: usize) -> bool {
        self.owners.get(index) == Some(&Owner::Rule)
    }

    /// The free tokens from this one on.
    fn free_from(&self, start: usize) -> Range<usize> {
        start..(start..).find(|&index| !self.is_free(index)).unwrap_or(start)
    }

    /// The free tokens before this one.
    fn free_before(&self, end: usize) -> Range<usize> {
        (0..end).rev().take_while(|&index| self.is_free(index)).last().unwrap_or(end)..end
    }

    fn leftover(&self, range: Range<usize>) -> Leftover {
        Leftover::new(self.tokens.source(range.clone()), self.tokens.line(range.start))
    }
}
