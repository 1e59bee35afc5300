//! Words of a context-free language, comparison of two, proofs and parsing.

mod compare;
mod fingerprint;
mod language;
mod limit;
mod numbered;
mod options;
mod parse;
pub mod plain;
mod words;

pub use compare::{Comparison, Reference, compare};
pub use fingerprint::{Fingerprint, fingerprint, fingerprints};
pub use language::{DifferenceKind, Language};
pub use limit::Limit;
pub use num_bigint::BigUint;
pub use options::{EmptyWord, Options};
pub use parse::{Derivation, TreeNode, derive};
pub use words::{Words, counts, words};
