//! Sets of words of one length, as nodes of one acyclic automaton.
//!
//! A letter is spelt in bits, by halving the alphabet until it alone is left. That keeps the
//! alphabetical order, and gives every node just two branches whatever the alphabet. Equal nodes
//! are stored once, so two sets are equal exactly when their numbers are.

use std::ops::Range;

use crate::numbered::Id;

/// Bounds memory to about 200 MB.
const MAX_NODES: usize = 1 << 23;
const MAX_MEMOS: usize = 1 << 21;
/// Bounds recursion to a few hundred kilobytes of stack.
const MAX_DEPTH: u32 = 4096;
/// Marks the memo of a concatenation. No node's number has this bit.
const CONCATENATION: u32 = 1 << 31;

/// A set of words of one length. A node's number is greater than those of its branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Set(u32);

impl Set {
    pub(crate) const EMPTY: Self = Self(0);
    /// The set that has only ε.
    pub(crate) const END: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Store {
    letters: Id,
    nodes: Vec<[Set; 2]>,
    /// An open hash table of the nodes. `EMPTY` marks a free slot.
    slots: Vec<Set>,
    /// Recent results by their operands. A newer one overwrites an older, so the size is fixed.
    memos: Vec<([u32; 2], Set)>,
    work_left: usize,
}

/// The lower and upper halves of a range of letters.
pub(super) fn halves(letters: &Range<Id>) -> [Range<Id>; 2] {
    let middle = letters.start.midpoint(letters.end);
    [letters.start..middle, middle..letters.end]
}

fn slot_of([a, b]: [u32; 2], slots: usize) -> usize {
    let key = u64::from(a) << 32 | u64::from(b);
    let mixed = (key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> (64 - slots.trailing_zeros())) as usize
}

impl Store {
    pub(crate) fn new(letters: usize, work: usize) -> Self {
        Self {
            letters: letters.max(2) as Id,
            nodes: vec![[Set::EMPTY; 2]; 2],
            slots: vec![Set::EMPTY; 512],
            memos: vec![([0; 2], Set::EMPTY); 512],
            work_left: work,
        }
    }

    /// Whether a limit was reached. Results since then mean nothing; earlier ones stay good.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.work_left == 0
    }

    pub(crate) fn work_left(&self) -> usize {
        self.work_left
    }

    pub(crate) fn allow(&mut self, work: usize) {
        self.work_left = work;
    }

    pub(crate) fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    pub(super) fn alphabet(&self) -> Range<Id> {
        0..self.letters
    }

    pub(super) fn nodes(&self) -> &[[Set; 2]] {
        &self.nodes
    }

    pub(super) fn branches(&self, set: Set) -> [Set; 2] {
        self.nodes[set.index()]
    }

    pub(crate) fn letter(&mut self, letter: Id) -> Set {
        self.spell(letter, self.alphabet())
    }

    fn spell(&mut self, letter: Id, among: Range<Id>) -> Set {
        if among.len() == 1 {
            return Set::END;
        }
        let branches = halves(&among).map(|half| match half.contains(&letter) {
            true => self.spell(letter, half),
            false => Set::EMPTY,
        });
        self.node(branches)
    }

    /// The union of two sets of the same length.
    pub(crate) fn union(&mut self, a: Set, b: Set) -> Set {
        self.union_within(a, b, MAX_DEPTH)
    }

    /// Each word of `heads` followed by each word of `tails`.
    pub(crate) fn concatenate(&mut self, heads: Set, tails: Set) -> Set {
        match tails {
            Set::EMPTY => Set::EMPTY,
            _ => self.concatenate_within(heads, tails, MAX_DEPTH),
        }
    }

    #[inline(always)]
    fn union_within(&mut self, a: Set, b: Set, depth: u32) -> Set {
        let (a, b) = (a.min(b), a.max(b));
        if a == Set::EMPTY || a == b {
            return b;
        }
        let known = self.recall([a.0, b.0]);
        known.unwrap_or_else(|| self.new_union(a, b, depth))
    }

    fn new_union(&mut self, a: Set, b: Set, depth: u32) -> Set {
        if !self.may_descend(depth) {
            return Set::EMPTY;
        }
        let (of_a, of_b) = (self.branches(a), self.branches(b));
        let low = self.union_within(of_a[0], of_b[0], depth - 1);
        let high = self.union_within(of_a[1], of_b[1], depth - 1);
        let result = match [low, high] {
            same if same == of_a => a,
            same if same == of_b => b,
            branches => self.node(branches),
        };
        self.remember([a.0, b.0], result)
    }

    #[inline(always)]
    fn concatenate_within(&mut self, heads: Set, tails: Set, depth: u32) -> Set {
        match heads {
            Set::EMPTY => Set::EMPTY,
            Set::END => tails,
            _ => {
                let known = self.recall([heads.0 | CONCATENATION, tails.0]);
                known.unwrap_or_else(|| self.new_concatenation(heads, tails, depth))
            }
        }
    }

    fn new_concatenation(&mut self, heads: Set, tails: Set, depth: u32) -> Set {
        if !self.may_descend(depth) {
            return Set::EMPTY;
        }
        let [low, high] = self.branches(heads);
        let low = self.concatenate_within(low, tails, depth - 1);
        let high = self.concatenate_within(high, tails, depth - 1);
        let result = self.node([low, high]);
        self.remember([heads.0 | CONCATENATION, tails.0], result)
    }

    fn may_descend(&mut self, depth: u32) -> bool {
        self.spend(if depth == 0 { usize::MAX } else { 1 });
        !self.is_exhausted()
    }

    fn recall(&self, key: [u32; 2]) -> Option<Set> {
        let (stored, result) = self.memos[slot_of(key, self.memos.len())];
        (stored == key).then_some(result)
    }

    fn remember(&mut self, key: [u32; 2], result: Set) -> Set {
        if !self.is_exhausted() {
            let slot = slot_of(key, self.memos.len());
            self.memos[slot] = (key, result);
        }
        result
    }

    fn node(&mut self, branches: [Set; 2]) -> Set {
        if self.nodes.len() == MAX_NODES || self.is_exhausted() {
            self.work_left = 0;
            return Set::EMPTY;
        }
        let mut slot = slot_of(branches.map(|set| set.0), self.slots.len());
        while self.slots[slot] != Set::EMPTY {
            if self.branches(self.slots[slot]) == branches {
                return self.slots[slot];
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let set = Set(self.nodes.len() as u32);
        self.slots[slot] = set;
        self.nodes.push(branches);
        if self.nodes.len() * 2 > self.slots.len() {
            self.grow();
        }
        set
    }

    #[cold]
    fn grow(&mut self) {
        let size = self.slots.len() * 2;
        self.slots = vec![Set::EMPTY; size];
        for (number, branches) in (0..).zip(&self.nodes).skip(2) {
            let mut slot = slot_of(branches.map(|set| set.0), size);
            while self.slots[slot] != Set::EMPTY {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = Set(number);
        }
        if size <= MAX_MEMOS {
            let older = std::mem::replace(&mut self.memos, vec![([0; 2], Set::EMPTY); size]);
            for (key, result) in older {
                self.memos[slot_of(key, size)] = (key, result);
            }
        }
    }
}
