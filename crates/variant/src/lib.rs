//! Lab variants: the TOML format, the built-in set, verifying and auditing.

mod assignment;
mod audit;
mod error;
mod fill;
mod id;
mod read;
mod set;
mod variant;
mod verify;
mod write;

pub use assignment::{Ask, Assignment, AssignmentFile, Problem, ProblemId};
pub use audit::{
    Audit, Census, LanguageFlaw, Sign, Trap, Weakness, audit, idle_steps, is_even, traps,
};
pub use error::{VariantError, VariantProblem};
pub use fill::fill;
pub use id::VariantId;
pub use read::VariantFile;
pub use set::{DuplicateId, UnknownVariant, VariantSet};
pub use variant::{Declared, Mending, Slip, Variant};
pub use verify::Verification;

use cnfgrade_settings::FORMAT;
