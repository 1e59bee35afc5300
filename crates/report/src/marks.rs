//! A graded class, for people and for platforms.

mod entry;
mod json;
mod row;
mod sheet;
mod table;
mod wording;

pub use entry::{Entry, Identity, Picture};
pub use json::{result_json, write_results};
pub use row::Row;
pub use sheet::{marks_csv, marks_xlsx};
pub use table::{table, totals};
