//! Listing and counting words.

use cnfgrade_grammar::{Grammar, Word};
use num_bigint::BigUint;

use crate::{Limit, plain};

/// The words of a language up to a length.
#[derive(Debug)]
pub struct Words {
    words: Vec<Word>,
    reached: usize,
}

/// The words up to `max_length`, or as far as the limit on work allows: see [`Words::reached`].
pub fn words(grammar: &Grammar, max_length: usize) -> Words {
    let reached = max_length.min(12);
    let words = plain::words(grammar, reached);
    Words { words, reached }
}

/// The number of words of each length from 0 to `max_length`.
pub fn counts(grammar: &Grammar, max_length: usize) -> Result<Vec<BigUint>, Limit> {
    let words = words(grammar, max_length);
    match words.reached() {
        reached if reached < max_length => Err(Limit::Length { reached }),
        _ => Ok(words.counts()),
    }
}

impl Words {
    /// The greatest length covered. It is less than was asked for only if a limit was reached.
    pub fn reached(&self) -> usize {
        self.reached
    }

    /// The number of words of each length from 0.
    pub fn counts(&self) -> Vec<BigUint> {
        let count = |length| {
            self.words
                .iter()
                .filter(|word| word.len() == length)
                .count()
        };
        (0..=self.reached).map(count).map(BigUint::from).collect()
    }

    /// The words, by length and then alphabetically.
    pub fn iter(&self) -> impl Iterator<Item = Word> {
        self.words.iter().cloned()
    }
}
