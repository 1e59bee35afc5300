//! The roster that says who has which variant.

use cnfgrade_variant::VariantId;

use crate::marks::csv_cell;

/// One student of an exam.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RosterRow {
    /// The student's name.
    pub student: String,
    /// The variant that they are given.
    pub variant: VariantId,
    /// The link to their repository.
    pub repository: Option<String>,
    /// Their ids, logins and email addresses, by which `grade` also finds their work.
    pub aliases: Vec<String>,
}

/// The roster as CSV, for `grade` and for spreadsheets.
pub fn roster_csv(rows: &[RosterRow]) -> String {
    let has_links = rows.iter().any(|row| row.repository.is_some());
    let aliases = rows.iter().map(|row| row.aliases.len()).max().unwrap_or(0);
    let mut header = vec!["student", "variant"];
    header.extend(has_links.then_some("repository"));
    header.extend(std::iter::repeat_n("id", aliases));
    let records = rows.iter().map(|row| {
        let mut cells = vec![row.student.as_str(), row.variant.as_str()];
        cells.extend(has_links.then(|| row.repository.as_deref().unwrap_or_default()));
        cells.extend(row.aliases.iter().map(String::as_str));
        cells.resize(header.len(), "");
        cells
    });
    let mut text = String::from("\u{FEFF}");
    for record in [header.clone()].into_iter().chain(records) {
        text += &(Vec::from_iter(record.into_iter().map(csv_cell)).join(",") + "\r\n");
    }
    text
}
