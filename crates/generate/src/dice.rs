//! Random choices that are the same on every machine and in every release.
//!
//! Only ChaCha8's raw output is used: the ways in which `rand` samples from it change over time.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};

use crate::Span;

pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    /// Each attempt has a stream of its own, so attempts can run in any order.
    pub(crate) fn new(seed: u64, attempt: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut rng = ChaCha8Rng::from_seed(key);
        rng.set_stream(attempt);
        Self(rng)
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub(crate) fn within(&mut self, span: Span) -> usize {
        span.min + self.below(span.max - span.min + 1)
    }

    pub(crate) fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
