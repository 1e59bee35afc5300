//! The roster that says who has which variant.

use cnfgrade_variant::VariantId;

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
        text += &(Vec::from_iter(record.into_iter().map(cell)).join(",") + "\r\n");
    }
    text
}

/// Quoted where need be, and never a formula.
fn cell(text: &str) -> String {
    let is_formula = text.starts_with(|c| "=+-@＝＋－＠".contains(c));
    let text = "'".repeat(is_formula.into()) + text;
    match is_formula || text.contains(|c: char| ",;\"".contains(c) || c.is_control()) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}
