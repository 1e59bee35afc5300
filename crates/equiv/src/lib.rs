//! Words of a context-free language, comparison of two, proofs and parsing.
//!
//! Equivalence of context-free grammars is undecidable, so [`Reference::compare`] has three
//! outcomes: a word that differs, a proof, or a length up to which nothing differs. It draws on
//! three modules, which all see a grammar as `binary` rules over `numbered` symbols:
//!
//! - `sample` holds the shortest words as bit sets. Most differences show there.
//! - `proof` searches for a [`Certificate`], and checks it against the grammars as given.
//! - `enumerate` holds the words of each length as a shared automaton, to look deep.
//!
//! [`Reference::compare_deeply`] adds `long_words`, drawn at random from each grammar.
//!
//! ```
//! use cnfgrade_equiv::{Language, Options, compare, words};
//! use cnfgrade_notation::read_grammar;
//!
//! let nested = read_grammar("S -> aSbS | ε")?;
//! let joined = read_grammar("S -> SS | aSb | ε")?;
//! assert_eq!(compare(&nested, &joined, &Options::default()).language, Language::Proved);
//! assert_eq!(words(&nested, 4).iter().count(), 4); // ε, ab, aabb and abab
//! # Ok::<(), cnfgrade_notation::ReadError>(())
//! ```

mod binary;
mod compare;
mod enumerate;
mod fingerprint;
mod language;
mod limit;
mod long_words;
mod numbered;
mod options;
mod parse;
pub mod plain;
mod proof;
mod sample;
mod words;

pub use compare::{Comparison, Reference, compare};
pub use fingerprint::{Fingerprint, fingerprint, fingerprint_within, fingerprints};
pub use language::{DifferenceKind, Language};
pub use limit::Limit;
pub use long_words::LongWords;
pub use num_bigint::BigUint;
pub use options::{Budget, EmptyWord, Options};
pub use parse::{CykTable, Derivation, TreeNode, cyk, derive};
pub use proof::{Certificate, Pairing, Relation};
pub use words::{Words, counts, words};
