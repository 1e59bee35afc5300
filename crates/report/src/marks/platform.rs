//! Marks in the forms that Moodle, Canvas and Gradescope take.

mod canvas;
mod gradescope;
mod grid;
mod matching;
mod moodle;

use cnfgrade_grade::Score;

pub use canvas::Gradebook;
pub use gradescope::gradescope_json;
pub use moodle::{Worksheet, moodle_comment, moodle_feedback_zip};

use super::numbers::hundredths;

/// A platform's file with the marks in it.
#[derive(Clone, Debug)]
pub struct Filled {
    /// The file to upload.
    pub csv: String,
    /// What the instructor should know before uploading it, such as who got no mark and why.
    pub notices: Vec<String>,
}

/// A platform's file that cannot be filled in. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlatformError {
    /// It is not text.
    #[error("this is not a CSV file; give the file as it was downloaded")]
    NotText,
    /// A row's cells do not line up with the header's.
    #[error("line {0}: this row does not have the header's columns; download the file again")]
    Ragged(u64),
    /// It is not Moodle's worksheet, or the assignment has no points.
    #[error(
        "there is no `Maximum grade` column; use \"Download grading worksheet\" in an assignment that is graded in points"
    )]
    NotAWorksheet,
    /// The column where the grades should be has something else.
    #[error("`{0}` should hold the grades, and has text; give the worksheet as it was downloaded")]
    NotGrades(String),
    /// It is not Canvas's gradebook.
    #[error(
        "the columns do not begin with the student, `ID` and `Section`; use \"Export\" in Canvas's gradebook"
    )]
    NotAGradebook,
    /// The column to fill is not clear. These are the assignments.
    #[error("name one assignment with --canvas-assignment; the gradebook has: {0}")]
    WhichAssignment(String),
    /// This column has no maximum to scale the marks to.
    #[error("`{0}` has no maximum above 0; give the assignment points and download the file again")]
    NoMaximum(String),
}

/// The score on a scale on which full marks are `most`.
fn scaled(score: &Score, most: f64) -> f64 {
    hundredths(score.points * most / score.out_of)
}
