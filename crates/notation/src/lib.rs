//! Text to grammars and back, keeping positions.
//!
//! Students share no format, so one tolerant reader serves them all, in three layers:
//!
//! 1. `structure` finds `left: alternatives` groups in rule lines and collections alike.
//! 2. `stages` joins groups into grammars, and accounts for every mark on their lines.
//! 3. `symbols` cuts right sides into symbols, against the names that are known.
//!
//! [`choose`] then says which of a submission's grammars is the answer, and [`read_grammar`] reads
//! an instructor's grammar, in which nothing may be unclear.
//!
//! ```
//! use cnfgrade_notation::{read_answer, read_grammar};
//!
//! let variant = read_grammar("S -> aSb | ab")?;
//! let printed = "In normal form:\n{'S': ['AX', 'AB'], 'X': ['SB'], 'A': ['a'], 'B': ['b']}";
//! let answer = read_answer(printed, Some(&variant))?;
//! assert!(answer.result().is_some_and(|it| it.grammar.is_cnf() && it.leftovers().is_empty()));
//! # Ok::<(), cnfgrade_notation::ReadError>(())
//! ```

mod answer;
pub mod choose;
mod decode;
mod error;
mod formats;
mod limits;
mod lines;
mod read;
mod source;
mod stages;
mod strict;
mod structure;
mod symbols;
mod tables;
pub mod vocabulary;
mod word_class;

pub use answer::{Answer, Doubt, DoubtKind, Heading, Leftover, Line, Stage, StartSource};
pub use choose::answer::read_answer;
pub use decode::decode;
pub use error::{Problem, ReadError};
pub use formats::jflap::write::{JflapError, write_jff};
pub use formats::text::{
    show_right, show_rule, show_word, write_rule_list, write_rules, write_text,
};
pub use formats::toml::write_toml;
pub use limits::{MAX_ANSWER_BYTES, MAX_GRAMMAR_BYTES};
pub use read::Scan;
pub use source::{
    Figure, FigureId, Flaw, Gap, GapKind, Link, Section, Source, SourceKind, Transcript,
};
pub use strict::{
    CheckedGrammar, Warning, WarningKind, check_grammar, check_rule_list, read_grammar,
    read_rule_list,
};
