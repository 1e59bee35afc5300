//! A graded class, for people and for platforms.
//!
//! An [`Entry`] is all that is known of one student. A [`Detail`] words it in full for the terminal
//! and the pages, and a [`Row`] keeps the little that the views of a whole class need.

mod detail;
mod entry;
mod file_names;
mod html;
mod json;
mod platform;
mod row;
mod sheet;
mod table;
mod wording;

pub use detail::{Detail, Reader};
pub use entry::{Entry, Identity, Picture};
pub use file_names::file_stems;
pub use html::{Card, class_page, feedback_page};
pub use json::{result_json, write_results};
pub use platform::{
    Filled, Gradebook, PlatformError, Worksheet, gradescope_results, moodle_comment,
    moodle_feedback_zip,
};
pub use row::Row;
pub(crate) use sheet::csv_cell;
pub use sheet::{marks_csv, marks_xlsx};
pub use table::table;
pub(crate) use wording::message;
