//! Listing and counting words.

use cnfgrade_grammar::{Grammar, Terminal, Word};
use num_bigint::BigUint;

use crate::Limit;
use crate::binary::{Binary, Scope};
use crate::enumerate::{MAX_WORK, Set, Store, Table};
use crate::numbered::{Alphabet, Numbered};

/// The most lengths that [`Words::counts`] lists. Only a finite language gets so far.
const MAX_COUNTS: usize = 1_000_000;

/// The words of a language up to a length, in far less memory than a list of them would take.
#[derive(Debug)]
pub struct Words {
    alphabet: Alphabet,
    store: Store,
    /// The words of each length, up to the last that has any.
    sets: Vec<Set>,
    reached: usize,
}

/// The words up to `max_length`, or as far as the limit on work allows: see [`Words::reached`].
pub fn words(grammar: &Grammar, max_length: usize) -> Words {
    let alphabet = Alphabet::of(&[grammar]);
    let binary = Binary::new(Numbered::over(grammar, &alphabet), Scope::Accessible);
    let mut store = Store::new(alphabet.len(), MAX_WORK);
    let mut table = Table::new(&binary);
    table.extend(&binary, max_length, &mut store);
    let mut sets = Vec::from_iter(binary.is_nullable(binary.start()).then_some(Set::END));
    for &(length, set) in table.all(binary.start()) {
        sets.resize(length as usize, Set::EMPTY);
        sets.push(set);
    }
    Words {
        alphabet,
        store,
        sets,
        reached: table.reached().min(max_length),
    }
}

/// The number of words of each length from 0 to `max_length`.
pub fn counts(grammar: &Grammar, max_length: usize) -> Result<Vec<BigUint>, Limit> {
    let counts = words(grammar, max_length).counts();
    match counts.len() - 1 {
        reached if reached < max_length => Err(Limit::Length { reached }),
        _ => Ok(counts),
    }
}

impl Words {
    /// The greatest length covered. It is less than was asked for only if a limit was reached.
    pub fn reached(&self) -> usize {
        self.reached
    }

    /// The terminals that the grammar uses, in alphabetical order.
    pub fn alphabet(&self) -> &[Terminal] {
        self.alphabet.letters()
    }

    /// The number of words of each length from 0 to the length reached. The zeros that end a
    /// finite language are listed no further than length 1,000,000.
    pub fn counts(&self) -> Vec<BigUint> {
        let mut counts = self.store.counts(&self.sets);
        counts.resize(self.reached.min(MAX_COUNTS) + 1, BigUint::ZERO);
        counts
    }

    /// The words, by length and then alphabetically. Each is made when it is asked for.
    pub fn iter(&self) -> impl Iterator<Item = Word> {
        self.sets.iter().flat_map(move |&set| {
            let mut walk = self.store.words(set);
            std::iter::from_fn(move || Some(self.alphabet.word(walk.advance()?.0)))
        })
    }

    /// Visits the words of [`Words::iter`] without allocating, each as places in
    /// [`Words::alphabet`]. Stops at the first error.
    pub fn visit<E>(&self, mut visit: impl FnMut(&[u32]) -> Result<(), E>) -> Result<(), E> {
        for &set in &self.sets {
            let mut walk = self.store.words(set);
            while let Some((word, _)) = walk.advance() {
                visit(word)?;
            }
        }
        Ok(())
    }
}
