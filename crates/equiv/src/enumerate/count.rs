//! Counting the words of sets.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::store::{Set, Store};

impl Store {
    /// The exact size of each set.
    pub(crate) fn counts(&self, sets: &[Set]) -> Vec<BigUint> {
        const KEPT: u32 = u32::MAX;
        let nodes = self.nodes();
        // A count can take kilobytes, so each is dropped after the last node that needs it.
        let mut last_user = vec![0; nodes.len()];
        for set in sets.iter().chain(&[Set::EMPTY, Set::END]) {
            last_user[set.index()] = KEPT;
        }
        for (node, branches) in nodes.iter().enumerate().rev() {
            if last_user[node] != 0 {
                for branch in branches {
                    last_user[branch.index()] = last_user[branch.index()].max(node as u32);
                }
            }
        }
        let mut counts = FxHashMap::from_iter([(0, BigUint::ZERO), (1, BigUint::from(1_u8))]);
        for (node, branches) in nodes.iter().enumerate().skip(2) {
            if last_user[node] != 0 {
                let [low, high] = branches.map(Set::index);
                counts.insert(node, &counts[&low] + &counts[&high]);
                for branch in [low, high] {
                    if last_user[branch] == node as u32 {
                        counts.remove(&branch);
                    }
                }
            }
        }
        let count = |set: &Set| counts[&set.index()].clone();
        sets.iter().map(count).collect()
    }
}
