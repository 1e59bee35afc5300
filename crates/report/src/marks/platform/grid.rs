//! The cells of a platform's CSV file.

use super::PlatformError;

/// A header, and rows that each have as many cells.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Grid {
    /// Reads the file, even after a spreadsheet has saved it in its own way.
    pub(super) fn read(bytes: &[u8]) -> Result<Self, PlatformError> {
        // Decoding tidies line ends, which would change a comment that goes back unmarked.
        let text = match str::from_utf8(bytes) {
            Ok(text) if !text.contains('\0') => text.trim_start_matches('\u{feff}').to_owned(),
            _ => cnfgrade_notation::decode(bytes).map_err(|_| PlatformError::NotText)?,
        };
        let readings = [b'\t', b';', b','].map(|separator| records(&text, separator));
        let width = |records: &Vec<(_, Vec<_>)>| records.first().map(|(_, cells)| cells.len());
        let mut records = readings.into_iter().max_by_key(width).into_iter().flatten();
        let (_, mut header) = records.next().unwrap_or_default();
        while header.pop_if(|title| title.trim().is_empty()).is_some() {}
        let aligned = |(line, mut cells): (_, Vec<String>)| {
            if cells.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
                return Err(PlatformError::Ragged(line));
            }
            cells.resize(header.len(), String::new());
            Ok(cells)
        };
        let rows = records.map(aligned).collect::<Result<_, _>>()?;
        Ok(Self { header, rows })
    }

    /// The first column with one of these lower-case titles.
    pub(super) fn column(&self, titles: &[&str]) -> Option<usize> {
        let is_named = |title: &String| titles.contains(&title.trim().to_lowercase().as_str());
        self.header.iter().position(is_named)
    }

    /// These columns in UTF-8 with commas, which is what the upload forms expect.
    pub(super) fn write(&self, columns: &[usize]) -> String {
        // No `'` guards a formula here: the platform would store it as a part of the cell.
        let cell = |text: &String| match text.contains([',', ';', '"', '\t', '\r', '\n']) {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text.clone(),
        };
        let mut csv = String::from("\u{feff}");
        for row in [&self.header].into_iter().chain(&self.rows) {
            let cells: Vec<_> = columns.iter().map(|&column| cell(&row[column])).collect();
            csv.extend([&cells.join(","), "\r\n"]);
        }
        csv
    }
}

/// A number whose last `.` or `,` is its decimal mark.
pub(super) fn number(text: &str) -> Option<f64> {
    let (whole, fraction) = text.trim().rsplit_once(['.', ',']).unwrap_or((text, "0"));
    let whole = whole.replace(|c: char| c.is_whitespace() || ".,'".contains(c), "");
    format!("{whole}.{fraction}").parse().ok().filter(|it: &f64| it.is_finite())
}

/// The rows from the header on, with their lines. Blank rows and titles are left out.
fn records(text: &str, separator: u8) -> Vec<(u64, Vec<String>)> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    let filled =
        |record: &csv::StringRecord| record.iter().filter(|it| !it.trim().is_empty()).count();
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let records = records.skip_while(|it| filled(it) < 3).filter(|it| filled(it) > 0);
    let placed = |record: csv::StringRecord| {
        let line = record.position().map_or(0, csv::Position::line);
        (line, record.iter().map(String::from).collect())
    };
    records.map(placed).collect()
}
