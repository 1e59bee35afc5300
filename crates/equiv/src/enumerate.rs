//! The words of each symbol and length, held as sets in a [`Store`] and never one by one.

mod count;
mod store;
mod walk;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) use self::store::{Set, Store};
use crate::Budget;
use crate::binary::Binary;
use crate::numbered::Id;

/// The work that a requested length may take: some seconds.
pub(crate) const MAX_WORK: usize = 150_000_000;
/// With no length requested, the work is spent in two parts: much to reach the least length,
/// and then the budget, which ends early at the greatest.
pub(crate) const LEAST_LENGTH: usize = 10;
const LEAST_LENGTH_WORK: usize = 3_000_000;
const GREATEST_LENGTH: usize = 200;
/// The greatest length that is worked out. It bounds the size of counts.
pub(crate) const MAX_LENGTH: usize = 10_000;
/// The most sets that a table may list.
const MAX_ENTRIES: usize = 1 << 23;

pub(crate) fn work_of(budget: Budget) -> usize {
    match budget {
        Budget::Small => 100_000,
        Budget::Large => 1_000_000,
    }
}

/// The words of one grammar's symbols, up to the length reached.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// For each symbol, the lengths at which it has words, in order, with those words.
    sets: Vec<Vec<(u32, Set)>>,
    /// For each symbol, the greatest length at which its words are needed.
    needed: Vec<usize>,
    entries: usize,
    reached: usize,
    /// The greatest length at which some symbol has a word.
    longest: usize,
}

impl Table {
    pub(crate) fn new(grammar: &Binary) -> Self {
        Self {
            sets: vec![Vec::new(); grammar.symbols()],
            needed: vec![usize::MAX; grammar.symbols()],
            entries: 0,
            reached: 0,
            longest: 0,
        }
    }

    /// A table that serves only for the start's words up to this length. The costliest lengths
    /// are the last, and a symbol that has letters around it is not needed at those.
    pub(crate) fn for_start(grammar: &Binary, max_length: usize) -> Self {
        let mut needed = vec![0; grammar.symbols()];
        let mut pending = BinaryHeap::from([(max_length, grammar.start())]);
        while let Some((length, symbol)) = pending.pop() {
            if length > needed[symbol as usize] {
                needed[symbol as usize] = length;
                for case in grammar.cases(symbol) {
                    pending.extend(case.iter().map(|&part| (length - (case.len() - 1), part)));
                }
            }
        }
        Self { needed, ..Self::new(grammar) }
    }

    /// The greatest length known. That is every length once the language has proved finite.
    pub(crate) fn reached(&self) -> usize {
        // A longer word would have two halves, one of them longer than `longest`.
        if self.reached >= (2 * self.longest).max(1) { usize::MAX } else { self.reached }
    }

    /// The greatest length so far at which the symbol has a word.
    pub(crate) fn longest_of(&self, symbol: Id) -> usize {
        let last = self.all(symbol).last();
        last.map_or(0, |&(length, _)| length as usize)
    }

    /// Whether it is known that the symbol has no word longer than this.
    pub(crate) fn ends_by(&self, symbol: Id, length: usize) -> bool {
        self.reached() == usize::MAX && self.longest_of(symbol) <= length
    }

    /// Goes as far as the budget allows, and gives that length.
    pub(crate) fn use_budget(
        &mut self,
        grammar: &Binary,
        budget: Budget,
        store: &mut Store,
    ) -> usize {
        store.allow(LEAST_LENGTH_WORK);
        if self.extend(grammar, LEAST_LENGTH, store) {
            store.allow(work_of(budget));
            self.extend(grammar, GREATEST_LENGTH, store);
        }
        store.allow(LEAST_LENGTH_WORK);
        self.reached().min(GREATEST_LENGTH)
    }

    /// The lengths from 1 at which the symbol has words, with those words.
    pub(crate) fn all(&self, symbol: Id) -> &[(u32, Set)] {
        &self.sets[symbol as usize]
    }

    pub(crate) fn get(&self, symbol: Id, length: usize) -> Set {
        let all = self.all(symbol);
        let found = all.binary_search_by_key(&length, |&(length, _)| length as usize);
        found.map_or(Set::EMPTY, |place| all[place].1)
    }

    /// Works out the lengths up to this one, and says whether the limits allowed it.
    pub(crate) fn extend(&mut self, grammar: &Binary, length: usize, store: &mut Store) -> bool {
        while self.reached() < length {
            if self.reached == MAX_LENGTH || self.entries > MAX_ENTRIES {
                return false;
            }
            let sets = self.next_sets(grammar, store);
            if store.is_exhausted() {
                return false;
            }
            self.reached += 1;
            for (all, set) in self.sets.iter_mut().zip(sets) {
                if set != Set::EMPTY {
                    all.push((self.reached as u32, set));
                    self.entries += 1;
                    self.longest = self.reached;
                }
            }
        }
        true
    }

    fn next_sets(&self, grammar: &Binary, store: &mut Store) -> Vec<Set> {
        let mut sets = vec![Set::EMPTY; grammar.symbols()];
        store.spend(grammar.size() / 4);
        if self.reached == 0 {
            for (letter, set) in (0..).zip(&mut sets[..grammar.letters()]) {
                *set = store.letter(letter);
            }
        }
        let is_needed = |symbol: Id| self.reached < self.needed[symbol as usize];
        let mut products = Vec::with_capacity(grammar.pairs.len());
        for same in grammar.pairs.chunk_by(|a, b| a.0 == b.0) {
            let users = same.iter().filter(|&&(_, left)| is_needed(left));
            let count = users.clone().count();
            if count > 0 {
                let product = self.product(same[0].0, store);
                if product != Set::EMPTY {
                    products.extend(users.map(|&(_, left)| (Reverse(count), product, left)));
                }
            }
        }
        // With the commonest first, symbols that share rules repeat unions that the store recalls.
        products.sort_unstable();
        for (_, product, left) in products {
            sets[left as usize] = store.union(sets[left as usize], product);
        }
        let mut grew = true;
        while std::mem::take(&mut grew) && !store.is_exhausted() {
            store.spend(grammar.units.len() / 4);
            for &(only, left) in grammar.units.iter().filter(|&&(_, left)| is_needed(left)) {
                let both = store.union(sets[left as usize], sets[only as usize]);
                grew |= grammar.has_unit_cycle && both != sets[left as usize];
                sets[left as usize] = both;
            }
        }
        sets
    }

    /// The words of the next length that a pair makes.
    fn product(&self, [first, second]: [Id; 2], store: &mut Store) -> Set {
        let length = self.reached + 1;
        let (heads, tails) = (self.all(first), self.all(second));
        if store.is_exhausted() {
            return Set::EMPTY;
        }
        store.spend(2 * heads.len().min(tails.len()));
        let mut product = Set::EMPTY;
        let mut add = |head, tail| {
            let words = store.concatenate(head, tail);
            product = store.union(product, words);
        };
        if heads.len() <= tails.len() {
            for &(used, head) in heads {
                add(head, self.get(second, length - used as usize));
            }
        } else {
            for &(used, tail) in tails.iter().rev() {
                add(self.get(first, length - used as usize), tail);
            }
        }
        product
    }
}
