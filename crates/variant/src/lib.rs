//! What an instructor sets: variants and assignments, their files, and the checks on them.
//!
//! A [`Variant`] is one student's grammar, a [`VariantSet`] has one for each, and an [`Assignment`]
//! has a set for each of its problems. Callers read the files, and pass their text.
//!
//! ```
//! use cnfgrade_variant::{Variant, fill};
//!
//! let text = "id = 7\n[grammar]\nrules = ['S -> a S b | a b']";
//! let filled = fill(text, None, None)?.expect("it had no expected CNF");
//! let variant = Variant::from_toml(&filled)?;
//! assert!(variant.warnings.is_empty() && variant.verify(&Default::default()).passed());
//! # Ok::<(), cnfgrade_variant::VariantError>(())
//! ```

mod assignment;
mod audit;
mod error;
mod fill;
mod id;
mod kind;
mod read;
mod set;
mod variant;
mod verify;
mod write;

pub use assignment::{
    Ask, Assignment, AssignmentFile, Flaw, Inspection, Problem, ProblemAudit, ProblemId,
};
pub use audit::{
    Audit, Census, LanguageFlaw, Sign, Trap, Weakness, audit, idle_steps, is_even, traps,
};
pub use error::{VariantError, VariantProblem};
pub use fill::fill;
pub use id::VariantId;
pub use kind::FileKind;
pub use read::VariantFile;
pub use set::{DuplicateId, UnknownVariant, VariantSet};
pub use variant::{Declared, Mending, Slip, Variant};
pub use verify::Verification;

use cnfgrade_settings::FORMAT;
