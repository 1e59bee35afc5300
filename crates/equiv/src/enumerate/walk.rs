//! Reading words out of the store.

use std::ops::Range;

use super::store::{Set, Store, halves};
use crate::numbered::Id;

impl Store {
    /// The words of a set, in alphabetical order.
    pub(crate) fn words(&self, set: Set) -> Walk<'_> {
        Walk::new(self, set, usize::MAX)
    }

    /// Each first letter of a set's words, in order, with the set of what follows it.
    pub(crate) fn steps(&self, set: Set) -> impl Iterator<Item = (Id, Set)> {
        let mut walk = Walk::new(self, set, 1);
        std::iter::from_fn(move || {
            let (word, rest) = walk.advance()?;
            Some((*word.first()?, rest))
        })
    }

    /// The least word in just one of two sets of the same length, and whether the first has it.
    pub(crate) fn difference(&self, mut a: Set, mut b: Set) -> Option<(Vec<Id>, bool)> {
        if a == b {
            return None;
        }
        let (mut word, mut among) = (Vec::new(), self.alphabet());
        while a != Set::END && b != Set::END {
            let (of_a, of_b) = (self.branches(a), self.branches(b));
            let side = usize::from(of_a[0] == of_b[0]);
            (a, b, among) = (of_a[side], of_b[side], halves(&among)[side].clone());
            if among.len() == 1 {
                word.push(among.start);
                among = self.alphabet();
            }
        }
        Some((word, a == Set::END))
    }
}

/// A walk over a set's words, or their beginnings, that holds one word at a time.
#[derive(Debug)]
pub(crate) struct Walk<'a> {
    store: &'a Store,
    max_length: usize,
    word: Vec<Id>,
    /// Branches not yet taken: the set, the letters it may begin with, and the letters before.
    pending: Vec<(Set, Range<Id>, usize)>,
}

impl<'a> Walk<'a> {
    fn new(store: &'a Store, set: Set, max_length: usize) -> Self {
        let root = (set != Set::EMPTY).then(|| (set, store.alphabet(), 0));
        Self { store, max_length, word: Vec::new(), pending: Vec::from_iter(root) }
    }

    /// The next word, and the set of what may follow it.
    pub(crate) fn advance(&mut self) -> Option<(&[Id], Set)> {
        let (mut set, mut among, length) = self.pending.pop()?;
        self.word.truncate(length);
        loop {
            if among.len() == 1 {
                self.word.push(among.start);
                among = self.store.alphabet();
            }
            if set == Set::END || self.word.len() == self.max_length {
                return Some((&self.word, set));
            }
            let ([low, high], [lower, upper]) = (self.store.branches(set), halves(&among));
            (set, among) = if low == Set::EMPTY {
                (high, upper)
            } else {
                let later = (high != Set::EMPTY).then_some((high, upper, self.word.len()));
                self.pending.extend(later);
                (low, lower)
            };
        }
    }
}
