//! Random grammars and fair exam variants from a seed.

mod dice;
mod feature;
mod profile;
mod random;
mod sketch;

pub use feature::Feature;
pub use profile::{Profile, ProfileError, Span};
pub use random::random_grammar;
