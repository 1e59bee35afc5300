//! Random grammars and fair exam variants from a seed.

mod dice;
mod exam;
mod feature;
mod profile;
mod random;
mod sketch;

pub use exam::{Difficulty, Exam, ExamProfile, ExamVariant};
pub use feature::Feature;
pub use profile::{Profile, ProfileError, Span};
pub use random::random_grammar;
