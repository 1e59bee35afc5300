//! Work that was too much. Limits count work, not seconds.

/// A limit that stopped the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The words of some length were too costly to work out.
    #[error("the limit on work was reached after length {reached}; ask for at most that length")]
    Length {
        /// The greatest length that was done.
        reached: usize,
    },
    /// A word was too costly to parse.
    #[error("the limit on work was reached after {reached} letters; try a shorter word")]
    Parse {
        /// How many letters were read.
        reached: usize,
    },
    /// The word is in the language, but its derivation is too long to give.
    #[error("the grammar generates the word, but the derivation has more than {limit} steps")]
    Derivation {
        /// The most steps that a derivation may have.
        limit: usize,
    },
}
