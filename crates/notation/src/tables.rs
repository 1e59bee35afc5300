//! Hash tables that start with room for a usual grammar, since growing costs more than filling.

use std::hash::Hash;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

const ROOM: usize = 28;

pub(crate) fn new_map<K, V>() -> FxHashMap<K, V> {
    FxHashMap::with_capacity_and_hasher(ROOM, FxBuildHasher)
}

pub(crate) fn new_set<T>() -> FxHashSet<T> {
    FxHashSet::with_capacity_and_hasher(ROOM, FxBuildHasher)
}

pub(crate) fn set_of<T: Hash + Eq>(members: impl Iterator<Item = T>) -> FxHashSet<T> {
    let mut set = new_set();
    members.for_each(|member| _ = set.insert(member));
    set
}
