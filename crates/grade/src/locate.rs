//! Picks the document and the variant in a submission.

/// What was noticed about a submission, a roster or an override.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The roster lists the student, who handed in nothing.
    NoSubmission,
}

impl Remark {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NoSubmission => "no-submission",
        }
    }
}
