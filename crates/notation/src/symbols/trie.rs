//! A map by name that also finds every name with which a text begins.

/// No node has this place.
const NONE: u32 = u32::MAX;
/// A name's first node is found by the low bits of its first byte.
const ROOTS: usize = 64;

pub(super) struct Trie<V> {
    roots: [u32; ROOTS],
    nodes: Vec<Node>,
    values: Vec<V>,
    /// The place of the empty name's value.
    of_empty: u32,
}

/// One byte of some names.
struct Node {
    byte: u8,
    /// The value of the name that ends here.
    value: u32,
    child: u32,
    sibling: u32,
}

impl<V> Trie<V> {
    /// An empty map, with room for so many short names.
    pub(super) fn with_capacity(names: usize) -> Self {
        let (nodes, values) = (Vec::with_capacity(2 * names), Vec::with_capacity(names));
        Self { roots: [NONE; ROOTS], nodes, values, of_empty: NONE }
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn insert(&mut self, name: &str, value: V) {
        let mut parent = None;
        for byte in name.bytes() {
            parent = self.step(parent, byte).or_else(|| Some(self.grow(parent, byte)));
        }
        let place = parent.map_or(&mut self.of_empty, |node| &mut self.nodes[node].value);
        match self.values.get_mut(*place as usize) {
            Some(old) => *old = value,
            None => {
                *place = self.values.len() as u32;
                self.values.push(value);
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<&V> {
        let last = name.bytes().try_fold(None, |parent, byte| self.step(parent, byte).map(Some))?;
        self.values.get(last.map_or(self.of_empty, |node| self.nodes[node].value) as usize)
    }

    #[inline]
    pub(super) fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The length and the value of each name, but the empty one, that begins the text, shortest
    /// first. Only so many bytes are looked at.
    #[inline]
    pub(super) fn prefixes(&self, text: &str, most: usize) -> impl Iterator<Item = (usize, &V)> {
        let path = text.bytes().take(most).scan(None, |parent, byte| {
            *parent = self.step(*parent, byte);
            *parent
        });
        let value = |(at, node): (usize, usize)| {
            Some((at + 1, self.values.get(self.nodes[node].value as usize)?))
        };
        path.enumerate().filter_map(value)
    }

    #[inline]
    fn step(&self, parent: Option<usize>, byte: u8) -> Option<usize> {
        let root = || self.roots[usize::from(byte) % ROOTS];
        let mut place = parent.map_or_else(root, |it| self.nodes[it].child) as usize;
        loop {
            let node = self.nodes.get(place)?;
            if node.byte == byte {
                return Some(place);
            }
            place = node.sibling as usize;
        }
    }

    fn grow(&mut self, parent: Option<usize>, byte: u8) -> usize {
        let place = self.nodes.len();
        let root = &mut self.roots[usize::from(byte) % ROOTS];
        let first = parent.map_or(root, |it| &mut self.nodes[it].child);
        let sibling = std::mem::replace(first, place as u32);
        self.nodes.push(Node { byte, value: NONE, child: NONE, sibling });
        place
    }
}

#[cfg(test)]
mod tests {
    use super::Trie;

    #[test]
    fn names_are_found_whole_and_as_prefixes() {
        let mut trie = Trie::with_capacity(0);
        for (name, value) in [("X10", 0), ("X", 1), ("\u{18}", 2), ("", 3), ("X2", 4), ("X", 5)] {
            trie.insert(name, value);
        }
        let found = ["X", "X1", "X10", "X100", "\u{18}", ""].map(|name| trie.get(name).copied());
        assert_eq!(found, [Some(5), None, Some(0), None, Some(2), Some(3)]);
        assert_eq!(Vec::from_iter(trie.prefixes("X10B", 9)), [(1, &5), (3, &0)]);
        assert_eq!((trie.prefixes("X10B", 2).count(), trie.len()), (1, 5));
    }
}
