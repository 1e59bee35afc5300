//! Comparisons, proofs, lists of words, derivations and CYK tables.

mod comparison;
mod list;
mod parse;
mod spell;

pub use comparison::{describe, difference_text, long_words_text, pairings_text};
pub use list::{WordWriter, write_counts_json, write_counts_text};
pub use parse::{Parse, derivation_text};
