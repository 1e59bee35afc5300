//! The context-free grammar model that every other crate shares.
//!
//! ```
//! use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Terminal};
//!
//! // S -> a S | ε
//! let start = NonTerminal::new("S");
//! let longer = Rule::new(start.clone(), [Terminal::new("a").into(), start.clone().into()]);
//! let grammar = Grammar::new(start.clone(), [longer, Rule::new(start, [])]);
//! assert!(grammar.has_empty_word() && !grammar.is_cnf());
//! ```
//!
//! # Glossary
//!
//! - A **terminal** is a letter of the alphabet. A **word** is a sequence of them, and **ε** is
//!   the empty word.
//! - A **non-terminal** stands for a set of words. The **start**'s set is the grammar's
//!   **language**.
//! - A **rule** `A -> a B` has a **left side** and a **right side**. A **unit rule** has one
//!   non-terminal on the right, and an **ε rule** has nothing.
//! - A non-terminal is **nullable** if it derives ε, **productive** if it derives any word, and
//!   **accessible** if the start reaches it. It is **useless** if no derivation of a word uses it.
//! - A grammar is in **Chomsky normal form (CNF)** if each rule is `A -> B C` or `A -> a`. A start
//!   that is on no right side may also have an ε rule.
//! - A **helper** is a non-terminal that a conversion introduces.
//! - A **variant** is the grammar set to one student. A **step** is one pass of a conversion, a
//!   **method** is a list of steps, and a **stage** is a grammar that a student printed.

mod grammar;
mod graph;
mod json;
mod name;
mod rule;
mod sets;
mod shape;
mod symbol;

pub use grammar::Grammar;
pub use rule::Rule;
pub use sets::SymbolSet;
pub use shape::{ShapeFault, ShapeFaultKind};
pub use symbol::{NonTerminal, Symbol, Terminal, Word};

/// A set that keeps the order of insertion, so that results never depend on hashing.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
/// A map that keeps the order of insertion.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
