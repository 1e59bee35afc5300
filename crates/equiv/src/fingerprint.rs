//! Hashes of the short words of a language.

use std::hash::{DefaultHasher, Hash, Hasher};

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap};
use rustc_hash::FxHashMap;

use crate::Limit;
use crate::binary::{Binary, Scope};
use crate::enumerate::{MAX_WORK, Set, Store, Table};
use crate::numbered::{Alphabet, Numbered};

const WORK: usize = MAX_WORK / 10;

/// A hash of a language's words from length 1 up to some length; ε is left out.
///
/// Fingerprints taken to the same length compare across grammars. Different ones mean different
/// languages. Their values may change between releases, so do not store them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fingerprint(u64);

/// The fingerprint of the grammar's language.
pub fn fingerprint(grammar: &Grammar, max_length: usize) -> Result<Fingerprint, Limit> {
    fingerprint_within(grammar, max_length, &mut { WORK })
}

/// As [`fingerprint`], for a search that takes many under one limit. The work done is taken off
/// `work`, of which a million take some tens of milliseconds.
pub fn fingerprint_within(
    grammar: &Grammar,
    max_length: usize,
    work: &mut usize,
) -> Result<Fingerprint, Limit> {
    Ok(take(grammar, max_length, Scope::Accessible, work)?[0])
}

/// The fingerprint of each non-terminal's language, useless ones included.
pub fn fingerprints(
    grammar: &Grammar,
    max_length: usize,
) -> Result<OrderedMap<NonTerminal, Fingerprint>, Limit> {
    take(grammar, max_length, Scope::All, &mut { WORK })
}

fn take(
    grammar: &Grammar,
    max_length: usize,
    scope: Scope,
    work: &mut usize,
) -> Result<OrderedMap<NonTerminal, Fingerprint>, Limit> {
    let alphabet = Alphabet::of(&[grammar]);
    let binary = Binary::new(Numbered::over(grammar, &alphabet), scope);
    let mut store = Store::new(alphabet.len(), *work);
    let mut table = Table::new(&binary);
    let is_done = table.extend(&binary, max_length, &mut store);
    *work = store.work_left();
    if !is_done {
        let reached = table.reached();
        return Err(Limit::Length { reached });
    }
    let mut hashes = Hashes::new(&store, &alphabet);
    let of = |(symbol, name)| {
        let each = table.all(symbol).iter().map(|&(_, set)| hashes.of(set));
        (name, Fingerprint(each.fold(0, mix)))
    };
    let names = binary.source.names.iter().cloned();
    Ok((binary.start()..).zip(names).map(of).collect())
}

/// Hashes of sets that depend on the names of the letters, and not on the rest of the alphabet.
struct Hashes<'a> {
    store: &'a Store,
    letters: Vec<u64>,
    known: FxHashMap<Set, u64>,
}

impl<'a> Hashes<'a> {
    fn new(store: &'a Store, alphabet: &Alphabet) -> Self {
        let hash = |letter| {
            let mut hasher = DefaultHasher::new();
            Hash::hash(letter, &mut hasher);
            hasher.finish()
        };
        Self {
            store,
            letters: alphabet.letters().iter().map(hash).collect(),
            known: FxHashMap::from_iter([(Set::END, 1)]),
        }
    }

    fn of(&mut self, root: Set) -> u64 {
        let mut pending = Vec::from_iter((!self.known.contains_key(&root)).then_some(root));
        while let Some(&set) = pending.last() {
            let (before, mut hash) = (pending.len(), 0);
            for (letter, rest) in self.store.steps(set) {
                match self.known.get(&rest) {
                    Some(&rest) => hash = mix(mix(hash, self.letters[letter as usize]), rest),
                    None => pending.push(rest),
                }
            }
            if pending.len() == before {
                self.known.insert(set, hash);
                pending.pop();
            }
        }
        self.known[&root]
    }
}

fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ value) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}
