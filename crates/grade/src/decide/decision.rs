//! What is decided about a submission.

use super::shown::Reading;
use crate::PictureRef;
use crate::result::Assessment;

/// An assessment, and the parts of the work that a person should see beside it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// The verdict and its reasons.
    pub result: Assessment,
    /// The place among the sources of the one that was judged, or that shows the work.
    pub source: Option<usize>,
    /// The pictures that may show the result.
    pub pictures: Vec<PictureRef>,
    /// Whether the work is on any of the variants.
    pub bearing: Bearing,
    /// While it needs review, the ways to read the result that is shown.
    pub(crate) readings: Vec<Reading>,
}

/// How a submission's grammars bear on the variants in use, from the least telling to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Bearing {
    /// It has no grammar that could tell.
    Silent,
    /// It has grammars, and none is work on a variant.
    Unrelated,
    /// It also prints an input, which is no variant's.
    OtherInput,
    /// It has work on a variant.
    Related,
}
