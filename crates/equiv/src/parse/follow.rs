//! Which symbols a letter may follow. It is worked out only for the letters that a word has.

use rustc_hash::FxHashMap;

use crate::numbered::{Id, Numbered};

pub(super) struct Follow<'a> {
    grammar: &'a Numbered,
    nullable: Vec<bool>,
    /// For each symbol, the left sides of the rules that can begin with it.
    begins: Vec<Vec<Id>>,
    /// For each symbol, the symbols that its rules can end with.
    ends_with: Vec<Vec<Id>>,
    known: FxHashMap<Option<Id>, Vec<bool>>,
}

impl<'a> Follow<'a> {
    pub(super) fn new(grammar: &'a Numbered, empty_rules: &[Option<u32>]) -> Self {
        let nullable: Vec<_> = empty_rules.iter().map(Option::is_some).collect();
        let mut begins = vec![Vec::new(); grammar.symbols];
        let mut ends_with = begins.clone();
        let is_nullable = |symbol: &&Id| nullable[**symbol as usize];
        for (left, right) in grammar.rules() {
            let leading = right.iter().take_while(is_nullable).count();
            for &symbol in right.iter().take(leading + 1) {
                begins[symbol as usize].push(left);
            }
            let trailing = right.iter().rev().take_while(is_nullable).count();
            ends_with[left as usize].extend(right.iter().rev().take(trailing + 1));
        }
        Self { grammar, nullable, begins, ends_with, known: FxHashMap::default() }
    }

    /// For each symbol, whether it can stand just before this letter, or at the end for `None`.
    pub(super) fn before(&mut self, next: Option<Id>, work: &mut usize) -> &[bool] {
        if !self.known.contains_key(&next) {
            let seeds = next.map_or(vec![self.grammar.start()], |next| self.left_of(next));
            self.known.insert(next, reach(seeds, &self.ends_with));
            *work += 4 * (self.grammar.symbols + self.grammar.rules().len());
        }
        &self.known[&next]
    }

    /// The symbols that some rule puts just before the letter.
    fn left_of(&self, letter: Id) -> Vec<Id> {
        let can_begin = reach(vec![letter], &self.begins);
        let mut found = Vec::new();
        for (_, right) in self.grammar.rules() {
            let mut follows = false;
            for &symbol in right.iter().rev() {
                found.extend(follows.then_some(symbol));
                follows = can_begin[symbol as usize] || follows && self.nullable[symbol as usize];
            }
        }
        found
    }
}

fn reach(mut pending: Vec<Id>, edges: &[Vec<Id>]) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut reached[symbol as usize], true) {
            pending.extend(&edges[symbol as usize]);
        }
    }
    reached
}
