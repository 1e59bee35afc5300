//! More sources for a student whose texts leave the result open.

use cnfgrade_grade::{Decision, Verdict};

use crate::Options;
use crate::material::Material;

/// A way to get sources that costs too much to try on everyone.
pub(crate) trait Supplier: Send + Sync {
    /// Whether to ask it, given the decision so far.
    fn is_wanted(&self, so_far: &Decision) -> bool {
        so_far.result.verdict == Verdict::NeedsReview
    }

    /// Adds to the material, and says whether that should be assessed again.
    fn supply(&self, material: &mut Material<'_>, so_far: &Decision) -> bool;
}

/// The suppliers that the options ask for, the cheapest first.
pub(crate) fn all(_options: &Options) -> Vec<Box<dyn Supplier>> {
    Vec::new()
}
