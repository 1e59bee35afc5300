//! Numbers for non-terminals, in the order in which they are met.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::{NonTerminal, OrderedSet};

/// Room for the names of a usual grammar, so that a table of them need not grow.
pub(crate) const USUAL_NAMES: usize = 28;
const SLOTS: usize = 64;

pub(crate) struct Numbering<'a> {
    pub(crate) names: OrderedSet<&'a NonTerminal>,
    /// The number last given for each slot of hashes. A grammar has few names and many uses of
    /// them, so this spares most searches.
    recent: [u32; SLOTS],
}

impl<'a> Numbering<'a> {
    pub(crate) fn new() -> Self {
        let names = OrderedSet::with_capacity_and_hasher(USUAL_NAMES, FxBuildHasher);
        Self { names, recent: [u32::MAX; SLOTS] }
    }

    #[inline]
    pub(crate) fn number(&mut self, name: &'a NonTerminal) -> usize {
        let recent = &mut self.recent[FxBuildHasher.hash_one(name) as usize % SLOTS];
        if self.names.get_index(*recent as usize) != Some(&name) {
            *recent = self.names.insert_full(name).0 as u32;
        }
        *recent as usize
    }
}
