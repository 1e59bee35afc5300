//! Results as terminal text, HTML, tables and platform formats.
//!
//! Nothing here reads or writes a file, or decides a mark. [`marks`] shows graded students,
//! [`worked`] conversions, [`exam`] sheets and keys, [`language`] comparisons, [`verify`] checked
//! variants, [`run`] tested converters, and [`ci`] outcomes for a CI system.
//!
//! ```
//! use cnfgrade_grade::{Grader, Hints, Policy};
//! use cnfgrade_report::marks::{Dossier, Reader, Record};
//! use cnfgrade_variant::{VariantId, VariantSet};
//!
//! let variants = VariantSet::builtin();
//! let grader = Grader::new(&variants, Policy::default());
//! let answer = "S -> dB | d | QS | UV\nA -> d | QS | UV\nB -> a | PS | AC | d | QS | UV\n\
//!               C -> RC | b\nP -> a\nQ -> d\nR -> b\nU -> PB\nV -> QB\n";
//! let record = Record::new(grader.assess_text("one", &VariantId::new("5"), "one.txt", answer));
//!
//! let dossier = Dossier::new(&record, &grader);
//! assert!(dossier.detail().text().contains("`S -> dB` has a terminal in a pair"));
//! let feedback = dossier.told(Reader::Student, Some(Hints::Verdict));
//! assert!(!feedback.detail().text().contains("pair"));
//! ```

pub mod ci;
mod escape;
pub mod exam;
pub mod language;
pub mod marks;
mod printable;
pub mod run;
mod solution;
pub mod verify;
pub mod worked;

pub use printable::{printable, write_json};
