//! A graded class, for people and for platforms.
//!
//! A [`Record`] is all that is known of one student. A [`Dossier`] adds the evidence, and takes out
//! what a reader may not see. From that, a [`Detail`] is worded in full for the terminal and the
//! pages, and a [`Row`] keeps the little that the views of a whole class need.

mod cases;
mod detail;
mod dossier;
mod explain;
mod file_names;
mod html;
mod json;
mod legacy;
mod numbers;
mod platform;
mod queue;
mod record;
mod row;
mod runs;
mod sheet;
mod table;
mod tally;
mod told;
mod wording;

pub use detail::Detail;
pub use dossier::{Dossier, Reader};
pub use file_names::file_stems;
pub(crate) use file_names::unique_stems;
pub use html::{Card, PAGE_STYLE, class_page, student_page, student_view};
pub use json::{record_json, write_results, write_results_with_similar};
#[allow(deprecated, reason = "released")]
pub use legacy::{Entry, feedback_page, gradescope_results, result_json};
pub use platform::{
    Filled, Gradebook, PlatformError, Worksheet, gradescope_json, moodle_comment,
    moodle_feedback_zip,
};
pub use record::{Identity, Picture, Record};
pub use row::Row;
pub(crate) use sheet::csv_cell;
pub use sheet::{marks_csv, marks_xlsx};
pub use table::table;
pub(crate) use wording::{Terms, message};
