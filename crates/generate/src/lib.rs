//! Random grammars and fair exam variants from a seed.
//!
//! [`random_grammar`] draws one grammar of a [`Profile`]. An [`Exam`] is an endless series of
//! variants that take the same work, have different languages, and each invite the known mistakes.
//! The same seed gives the same grammars on any machine. `cnfgrade-exam` writes an exam's files.
//!
//! ```
//! use cnfgrade_convert::Method;
//! use cnfgrade_generate::{Difficulty, Exam, ExamProfile, Feature, Profile, random_grammar};
//!
//! let mut profile = Profile::default();
//! profile.features = vec![Feature::UnitCycle];
//! assert!(Feature::UnitCycle.occurs_in(&random_grammar(7, &profile)?));
//!
//! let method = Method::lab();
//! let exam = Exam::new(7, &ExamProfile::new(Difficulty::Easy, &method), &method)?;
//! let drawn = exam.take(2).collect::<Result<Vec<_>, _>>()?;
//! assert_ne!(drawn[0].variant.grammar, drawn[1].variant.grammar);
//! # Ok::<(), cnfgrade_generate::ProfileError>(())
//! ```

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
