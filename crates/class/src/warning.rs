//! What the instructor should know about a run, apart from the marks.

use std::path::PathBuf;

/// Something that did not stop the run. Its wording can quote students' text as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// This entry of the class is the instructor's own.
    #[error("passed over `{0}`, which is a roster, overrides or earlier marks, not a submission")]
    PassedOver(String),
    /// This entry of the class's zip belongs to nobody.
    #[error("skipped the zip entry `{0}`: its unsafe path leads outside the zip")]
    UnsafeEntry(String),
    /// This roster gives no variants, and nothing else does.
    #[error("{} has no `variant` column, so variants are taken from the submissions", .0.display())]
    NoVariantColumn(PathBuf),
    /// This many submissions, of that many with a grammar, are work on none of the variants.
    #[error(
        "{0} of {1} submissions with a grammar are work on none of the variants in use, so these \
         marks may be wrong; name your course's own with --variants DIR or --assignment FILE, and \
         check the roster"
    )]
    OtherVariants(usize, usize),
    /// The same for the problems of an assignment.
    #[error(
        "{0} of {1} submissions with a grammar are work on none of the problems, so these marks \
         may be wrong; check that --assignment names this homework, and its grammars"
    )]
    OtherAssignment(usize, usize),
    /// The outcomes file has students whom the class has not.
    #[error("{}: no bonus for {}, as no submission here has that name", .0.display(), .1.join(", "))]
    UnknownOutcomes(PathBuf, Vec<String>),
    /// The overrides file has a name that no student has.
    #[error("{}: the override for `{}` matches no student; spell the name as the marks do", .0.display(), .1)]
    UnknownOverride(PathBuf, String),
    /// The overrides file has a name that several students, or several overrides, share.
    #[error("{}: the override for `{}` is not applied: it is not the only one with that name", .0.display(), .1)]
    AmbiguousOverride(PathBuf, String),
    /// This student's override was made for other files.
    #[error("the submission of `{0}` has changed since its override was made")]
    StaleOverride(String),
    /// The overrides file could not be written, for this reason.
    #[error("{}: cannot add `seen` ({}), so a change to these submissions will not be flagged", .0.display(), .1)]
    NotPinned(PathBuf, String),
    /// The folder of marks has this overrides file, and another was named.
    #[error("{} is not applied, because --overrides names another file", .0.display())]
    UnusedOverrides(PathBuf),
    /// The policy has a deadline, and this many submissions have no time.
    #[error(
        "{0} of the submissions have no time of handing in, so the deadline costs them nothing"
    )]
    NoTimes(usize),
    /// What to know before uploading the file of this name.
    #[error("{0}: {1}")]
    Upload(&'static str, String),
    /// What was done with a file that a person had changed in the folder of marks.
    #[error("{0}")]
    Kept(String),
}
