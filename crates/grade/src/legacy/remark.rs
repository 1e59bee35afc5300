//! What can be noticed about a submission, a roster or an override.

use cnfgrade_variant::VariantId;

use crate::Verdict;

/// What was noticed about a submission, a roster or an override.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated(note = "use `result::FindingKind`")]
pub enum Remark {
    /// The roster lists the student, who handed in nothing.
    NoSubmission,
    /// No row of the roster goes with the submission.
    NotInRoster,
    /// This row of the roster may go with a submission of one of these names.
    PerhapsSubmitted(Vec<String>),
    /// This submission may go with one of these rows of the roster.
    PerhapsListed(Vec<String>),
    /// The platform marks the submission as late.
    Late,
    /// A file was not read.
    Unread {
        /// The stable name of the cause.
        code: &'static str,
        /// The cause and the remedy, in words.
        cause: String,
    },
    /// The repository could not be fetched, for this reason.
    NotCollected(String),

    /// The result may be in a picture, and is not there as text.
    Screenshot,
    /// The last grammar may be an example or a part of the working, and not the result.
    PerhapsNotResult,
    /// The only result is in a file that looks like a test's data or an example.
    OnlyInTests,
    /// This file has another result, with this other verdict.
    RivalAnswer {
        /// The file.
        file: String,
        /// Its verdict.
        verdict: Verdict,
    },

    /// Nothing says which variant the student has.
    NoVariant {
        /// The variant that the work looks like.
        likely: Option<VariantId>,
    },
    /// The submission points to each of these variants.
    VariantConflict(Vec<VariantId>),
    /// The report names this variant, and prints the grammar of the one that was used.
    OtherVariantStated(VariantId),

    /// The instructor has set these.
    Override(Vec<Overridden>),
    /// The instructor's comment.
    Comment(String),
    /// The submission has changed since the override was made.
    StaleOverride,
    /// The override names this file, which the submission does not have.
    NoSuchFile(String),
}

/// What an override can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[deprecated(note = "use `result::Overridden`")]
pub enum Overridden {
    /// The variant.
    Variant,
    /// The file that holds the answer.
    File,
    /// The final grammar.
    Grammar,
    /// The verdict, in place of this one.
    Verdict(Verdict),
    /// The score.
    Score,
}

impl Remark {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        super::FindingKind::from(self.clone()).code()
    }
}
