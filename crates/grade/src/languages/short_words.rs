//! How alike two languages are, by their first words.

use cnfgrade_grammar::{Grammar, Word};
use rustc_hash::FxHashSet;

/// The first words of a language, but for ε.
pub(crate) struct ShortWords {
    /// No word of this length or less is left out.
    length: usize,
    words: FxHashSet<Word>,
}

pub(crate) struct Kinship {
    /// The share of the short words of either that both have.
    pub(crate) shared: f32,
    /// Whether nearly all those of one are the other's.
    pub(crate) is_nested: bool,
    /// Whether the other has next to no words.
    pub(crate) is_scrap: bool,
}

impl ShortWords {
    const LONGEST: usize = 12;
    /// Enough to tell languages apart.
    const ENOUGH: usize = 30;
    const MOST: usize = 1_000;
    const FEWEST: usize = 3;

    pub(crate) fn of(grammar: &Grammar) -> Self {
        let mut listed = cnfgrade_equiv::words(grammar, 0);
        let mut lengths = 1..Self::LONGEST;
        let length =
            lengths.find(|&it| !listed.extend(it) || listed.iter().nth(Self::ENOUGH).is_some());
        let length = length.unwrap_or(Self::LONGEST);
        Self { length, words: Self::up_to(grammar, length).collect() }
    }

    fn up_to(grammar: &Grammar, length: usize) -> impl Iterator<Item = Word> {
        let listed = cnfgrade_equiv::words(grammar, length);
        listed
            .iter()
            .filter(|word| !word.is_empty())
            .take(Self::MOST)
            .collect::<Vec<_>>()
            .into_iter()
    }

    pub(crate) fn kinship(&self, grammar: &Grammar) -> Kinship {
        let others: Vec<_> = Self::up_to(grammar, self.length).collect();
        let both = others.iter().filter(|word| self.words.contains(*word)).count();
        let fewer = others.len().min(self.words.len());
        let is_scrap = others.len() < Self::FEWEST.min(self.words.len())
            && Self::up_to(grammar, Self::LONGEST).count() < Self::FEWEST;
        Kinship {
            shared: both as f32 / (others.len() + self.words.len() - both).max(1) as f32,
            is_nested: both >= 2 && 5 * both >= 4 * fewer,
            is_scrap,
        }
    }
}
