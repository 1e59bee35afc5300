//! The shortest words of a language as a bit set.
//!
//! Each length has its own 64-bit blocks. A word's bit is the word read as a number in the base
//! of the alphabet, so bits are in alphabetical order.

use std::ops::Range;

use crate::binary::Binary;
use crate::numbered::Id;

/// The most blocks that the samples of one grammar may fill, or its rules touch.
const MAX_BLOCKS: usize = 1 << 22;
/// Bounds the length where the alphabet has one letter.
const MAX_DEPTH: usize = 16;

/// Where the words of each length lie in a sample.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    letters: usize,
    /// For each length from 0, how many words there are and their blocks.
    levels: Vec<(usize, Range<usize>)>,
    /// The blocks of one sample.
    pub(crate) stride: usize,
}

impl Layout {
    /// The deepest layout with at most this many words of one length. Length 1 is always there.
    pub(crate) fn new(letters: usize, max_words: usize) -> Self {
        let letters = letters.max(1);
        let mut levels = vec![(1, 0..0)];
        let (mut words, mut stride) = (letters, 0);
        while levels.len() == 1 || words <= max_words && levels.len() <= MAX_DEPTH {
            levels.push((words, stride..stride + words.div_ceil(64)));
            stride += words.div_ceil(64);
            words = words.saturating_mul(letters);
        }
        Self { letters, levels, stride }
    }

    /// The greatest length that a sample has.
    pub(crate) fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// The sample with every word over these letters.
    pub(crate) fn all_words(&self, letters: &[Id]) -> Vec<u64> {
        let mut alone = vec![0; self.stride];
        for &letter in letters {
            alone[letter as usize / 64] |= 1 << (letter % 64);
        }
        let mut all = alone.clone();
        for (length, (_, blocks)) in self.levels.iter().enumerate().skip(2) {
            let (shorter, level) = all.split_at_mut(blocks.start);
            self.concatenate_at(length, &alone, shorter, &mut level[..blocks.len()]);
        }
        all
    }

    /// Adds every word of `first` followed by a word of `second`, as far as they fit.
    pub(crate) fn concatenate(&self, first: &[u64], second: &[u64], into: &mut [u64]) {
        for (length, (_, blocks)) in self.levels.iter().enumerate().skip(2) {
            self.concatenate_at(length, first, second, &mut into[blocks.clone()]);
        }
    }

    fn concatenate_at(&self, length: usize, first: &[u64], second: &[u64], into: &mut [u64]) {
        for split in 1..length {
            let heads = &first[self.levels[split].1.clone()];
            let (width, blocks) = &self.levels[length - split];
            for (place, &tails) in second[blocks.clone()].iter().enumerate() {
                if tails != 0 {
                    add_products(heads, *width, place * 64, tails, into);
                }
            }
        }
    }

    /// The least word of this length in just one sample, and whether the first has it.
    pub(crate) fn difference(
        &self,
        length: usize,
        a: &[u64],
        b: &[u64],
    ) -> Option<(Vec<Id>, bool)> {
        let blocks = self.levels[length].1.clone();
        let block = blocks.clone().find(|&block| a[block] != b[block])?;
        let bit = (a[block] ^ b[block]).trailing_zeros() as usize;
        let mut number = (block - blocks.start) * 64 + bit;
        let mut word = vec![0; length];
        for letter in word.iter_mut().rev() {
            *letter = (number % self.letters) as Id;
            number /= self.letters;
        }
        Some((word, a[block] >> bit & 1 != 0))
    }
}

/// For each bit `head` of `heads`, adds `tails` at bit `head * width + offset`.
fn add_products(heads: &[u64], width: usize, offset: usize, tails: u64, into: &mut [u64]) {
    if let ([heads], [into]) = (heads, &mut *into) {
        *into |= bits(*heads).fold(0, |all, head| all | tails << (head * width));
        return;
    }
    for (place, &heads) in heads.iter().enumerate() {
        for head in bits(heads) {
            let at = (place * 64 + head) * width + offset;
            let shifted = u128::from(tails) << (at % 64);
            into[at / 64] |= shifted as u64;
            if shifted >> 64 != 0 {
                into[at / 64 + 1] |= (shifted >> 64) as u64;
            }
        }
    }
}

fn bits(mut block: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (block != 0).then(|| block.trailing_zeros() as usize)?;
        block &= block - 1;
        Some(bit)
    })
}

/// The sample of each symbol of a grammar, filled one length at a time.
#[derive(Clone, Debug)]
pub(crate) struct Samples {
    pub(crate) blocks: Vec<u64>,
    stride: usize,
    sweeps_left: usize,
}

impl Samples {
    /// Samples of the letters alone, or `None` if the grammar is too large for the layout.
    pub(crate) fn new(grammar: &Binary, layout: &Layout) -> Option<Self> {
        let stride = layout.stride;
        let sweeps = MAX_BLOCKS.checked_div(grammar.size().saturating_mul(stride))?;
        let mut blocks = (sweeps > 0).then(|| vec![0; grammar.symbols() * stride])?;
        for letter in 0..grammar.letters() {
            blocks[letter * stride + letter / 64] = 1 << (letter % 64);
        }
        Some(Self { blocks, stride, sweeps_left: sweeps * 4 * layout.depth() })
    }

    pub(crate) fn complete(grammar: &Binary, layout: &Layout) -> Option<Self> {
        let mut samples = Self::new(grammar, layout)?;
        (1..=layout.depth()).try_for_each(|length| samples.fill(grammar, layout, length))?;
        Some(samples)
    }

    pub(crate) fn of(&self, symbol: Id) -> &[u64] {
        &self.blocks[symbol as usize * self.stride..][..self.stride]
    }

    /// Adds the words of the next length, or gives `None` if cycles make that too much work.
    pub(crate) fn fill(&mut self, grammar: &Binary, layout: &Layout, length: usize) -> Option<()> {
        let (level, stride) = (layout.levels[length].1.clone(), self.stride);
        let mut product = smallvec::SmallVec::<[u64; 4]>::from_elem(0, level.len());
        for same in grammar.pairs.chunk_by(|a, b| a.0 == b.0) {
            let [first, second] = same[0].0.map(|symbol| self.of(symbol));
            layout.concatenate_at(length, first, second, &mut product);
            for (block, words) in level.clone().zip(&mut product) {
                let words = std::mem::take(words);
                for &(_, left) in same {
                    self.blocks[left as usize * stride + block] |= words;
                }
            }
        }
        loop {
            let mut gained = 0;
            for block in level.clone() {
                for &(only, left) in &grammar.units {
                    let words = self.blocks[only as usize * stride + block];
                    let known = &mut self.blocks[left as usize * stride + block];
                    gained |= words & !*known;
                    *known |= words;
                }
            }
            if gained == 0 || !grammar.has_unit_cycle {
                return Some(());
            }
            self.sweeps_left = self.sweeps_left.checked_sub(1)?;
        }
    }
}
