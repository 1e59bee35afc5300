//! Facts about all the words of a set, for those too long for a sample.

use crate::binary::{Binary, Case};

/// The most cases to visit before giving up on a grammar.
const MAX_WORK: usize = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outline {
    pub(super) shortest: u32,
    /// The letters that words begin with and end with. Letters 64 apart share a bit.
    first: u64,
    last: u64,
}

impl Outline {
    pub(super) const NO_WORDS: Self = Self { shortest: u32::MAX, first: 0, last: 0 };

    /// The outline of each symbol.
    pub(super) fn of_all(grammar: &Binary) -> Option<Vec<Self>> {
        let mut outlines = vec![Self::NO_WORDS; grammar.symbols()];
        for (letter, outline) in outlines[..grammar.letters()].iter_mut().enumerate() {
            let bit = 1 << (letter % 64);
            (outline.shortest, outline.first, outline.last) = (1, bit, bit);
        }
        for _ in 0..MAX_WORK / grammar.size() {
            let mut changed = false;
            for &symbol in &grammar.order {
                let of = |id: u32| outlines[id as usize];
                let each = grammar.cases(symbol).iter().map(|case| match *case {
                    Case::Unit([only]) => of(only),
                    Case::Pair([first, second]) => of(first).then(of(second)),
                });
                let outline = each.fold(Self::NO_WORDS, Self::or);
                changed |= std::mem::replace(&mut outlines[symbol as usize], outline) != outline;
            }
            if !changed {
                return Some(outlines);
            }
        }
        None
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self {
            shortest: self.shortest.min(other.shortest),
            first: self.first | other.first,
            last: self.last | other.last,
        }
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self {
            shortest: self.shortest.saturating_add(next.shortest),
            first: self.first,
            last: next.last,
        }
    }

    pub(super) fn may_be_within(self, other: Self) -> bool {
        self.or(other) == other
    }
}
