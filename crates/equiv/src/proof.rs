//! Proofs that two grammars have the same non-empty words.
//!
//! `certificate` says what a proof is and `check` decides whether one holds. Those two and
//! `reshape` are all that must be trusted: they use nothing else in this crate. The other modules
//! only search.

mod certificate;
mod check;
mod forms;
mod moves;
mod outline;
mod pairing;
mod reshape;
mod search;
mod symbols;
#[cfg(test)]
mod tests;

pub use self::certificate::Certificate;
pub use self::pairing::{Pairing, Relation};
pub(crate) use self::reshape::reshaped;
pub(crate) use self::search::{EXPLORING, MATCHING, PERSISTING, Round, search};
pub(crate) use self::symbols::Sampled;
