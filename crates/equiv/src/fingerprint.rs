//! Hashes of the short words of a language.

use std::hash::BuildHasher;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap};

use crate::{Limit, plain};

/// A hash of a language's words from length 1 up to some length; ε is left out.
///
/// Fingerprints taken to the same length compare across grammars. Different ones mean different
/// languages. Their values may change between releases, so do not store them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fingerprint(u64);

/// The fingerprint of the grammar's language.
pub fn fingerprint(grammar: &Grammar, max_length: usize) -> Result<Fingerprint, Limit> {
    let mut words = plain::words(grammar, max_length);
    words.retain(|word| !word.is_empty());
    Ok(Fingerprint(rustc_hash::FxBuildHasher.hash_one(words)))
}

/// The fingerprint of each non-terminal's language, useless ones included.
pub fn fingerprints(
    grammar: &Grammar,
    max_length: usize,
) -> Result<OrderedMap<NonTerminal, Fingerprint>, Limit> {
    let of = |name: &NonTerminal| {
        let grammar = grammar.clone().with_start(name.clone());
        Ok((name.clone(), fingerprint(&grammar, max_length)?))
    };
    grammar.nonterminals().into_iter().map(of).collect()
}
