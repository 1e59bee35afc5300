//! The list of a class's students, as people save it.

use std::collections::HashSet;

mod columns;
mod matching;
mod name;
mod prefix;
mod record;
mod role;
mod sheet;
mod workbook;

use columns::Columns;
pub use matching::{Matching, Pairing};
use name::Name;
pub use name::{group_key, name_key};
use record::{Extent, Record};

/// The students of a class, in the file's order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Roster {
    /// One for each student. A row that repeats another in full is left out.
    pub rows: Vec<Row>,
    /// Whether the file has a column of variants.
    pub has_variants: bool,
    /// Whether it has a column of links to repositories.
    pub has_repositories: bool,
}

/// One student of a roster.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The row's line in the file, from 1.
    pub line: usize,
    /// The student's name.
    pub student: String,
    /// The variant as it is typed, such as `07` or `Variant 7`.
    pub variant: Option<String>,
    /// The link to the student's repository.
    pub repository: Option<String>,
    /// What else the row calls the student: ids, logins and email addresses.
    pub aliases: Vec<String>,
    /// The student's group, which may be a team or a whole seminar.
    pub group: Option<String>,
    /// When the work was handed in, as the platform wrote it.
    pub handed_in: Option<String>,
}

/// A roster that cannot be read. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RosterError {
    /// It is neither text nor a spreadsheet.
    #[error("this is not a CSV, TSV or xlsx file ({0}); save the roster as one of those")]
    Unreadable(String),
    /// The workbook has too many cells.
    #[error("the workbook is too large; save the sheet with the roster alone, as CSV")]
    TooLarge,
    /// No row names the columns.
    #[error("no row has a `student` column; add a header row such as `student,variant`")]
    NoHeader,
    /// Two columns could hold the variant.
    #[error(
        "line {line}: the columns `{first}` and `{second}` could both hold the variant; name the right one `variant`, and no other"
    )]
    TwoVariantColumns {
        /// The header's line.
        line: usize,
        /// The first column's name.
        first: String,
        /// The second's.
        second: String,
    },
    /// A row has a variant or a link, and no student.
    #[error("line {0}: this row has no student; fill in the name or delete the row")]
    NoStudent(usize),
    /// A row has more cells than the header, so that its cells may have shifted.
    #[error(
        "line {0}: this row has more cells than the header; put quotes around a name that has a separator in it"
    )]
    TooManyCells(usize),
    /// A quote is never closed, and swallows the rows after it.
    #[error("line {0}: a quote opens here and runs over the next rows; close it or delete it")]
    OpenQuote(usize),
}

impl Roster {
    /// Reads CSV with any separator and encoding, or a spreadsheet, whatever the file is named.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, RosterError> {
        let mut best: Option<(Columns, Vec<Record>)> = None;
        for mut records in sheet::readings(bytes, Extent::Whole)? {
            let Some((place, columns)) = Columns::find(&records)? else {
                continue;
            };
            if best.as_ref().is_none_or(|(other, _)| columns.rank() > other.rank()) {
                best = Some((columns, records.split_off(place + 1)));
            }
        }
        let (columns, records) = best.ok_or(RosterError::NoHeader)?;
        let mut seen = HashSet::new();
        let mut rows = Vec::new();
        for record in &records {
            let row = columns.row(record)?;
            rows.extend(row.filter(|_| seen.insert(&record.cells)));
        }
        Ok(Self {
            rows,
            has_variants: columns.variant.is_some(),
            has_repositories: columns.repository.is_some(),
        })
    }

    /// Whether the file has a roster's header and no rules, as far as its first rows show.
    pub(crate) fn begins_like_one(bytes: &[u8]) -> bool {
        let readings = sheet::readings(bytes, Extent::Beginning).unwrap_or_default();
        let mut cells = readings.iter().flatten().flat_map(|record| &record.cells);
        let is_rule = |cell: &String| ["->", "→", "::="].iter().any(|arrow| cell.contains(arrow));
        readings.iter().any(|records| !matches!(Columns::find(records), Ok(None)))
            && !cells.any(is_rule)
    }

    /// Whether some row has this name, in any order and spelling of accents.
    pub(crate) fn lists(&self, name: &str) -> bool {
        let key = Name::new(name).key();
        self.rows.iter().any(|row| Name::new(&row.student).key() == key)
    }
}
