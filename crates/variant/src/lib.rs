//! Lab variants: the TOML format, the built-in set, verifying and auditing.

mod error;
mod id;
mod read;
mod set;
mod variant;
mod write;

pub use error::{VariantError, VariantProblem};
pub use id::VariantId;
pub use read::VariantFile;
pub use set::{DuplicateId, VariantSet};
pub use variant::{Declared, Mending, Slip, Variant};

/// The newest `format` of a variant file that this version reads, and the one it writes.
const FORMAT: i64 = 1;
