//! The marks as a spreadsheet: `marks.csv` and `marks.xlsx`.

use cnfgrade_equiv::Language;
use cnfgrade_grade::Part;
use cnfgrade_variant::ProblemId;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use super::Row;
use super::json::part_code;
use super::tally::problem_ids;
use crate::printable::{clipped, is_steering};

/// The marks as CSV that Excel opens rightly.
pub fn marks_csv(rows: &[Row]) -> String {
    let (parts, problems) = (parts(rows), problem_ids(rows));
    let header: Vec<_> = header(&parts, &problems).iter().map(|it| csv_cell(it)).collect();
    let mut csv = format!("\u{feff}{}\r\n", header.join(","));
    for row in rows {
        let cells = cells(row, &parts, &problems).into_iter().map(|cell| match cell {
            Cell::Text(text) => csv_cell(&text),
            Cell::Number(number) => number.map(|it| it.to_string()).unwrap_or_default(),
        });
        csv += &cells.collect::<Vec<_>>().join(",");
        csv += "\r\n";
    }
    csv
}

/// The marks as an Excel workbook. Text is stored as text, so it is never a formula.
pub fn marks_xlsx(rows: &[Row]) -> Result<Vec<u8>, XlsxError> {
    let (parts, problems) = (parts(rows), problem_ids(rows));
    let header = header(&parts, &problems);
    let mut book = Workbook::new();
    // The same marks give the same bytes.
    let date = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&date));
    let sheet = book.add_worksheet().set_name("Marks")?;
    for (column, title) in (0..).zip(&header) {
        sheet.write_string_with_format(0, column, title, &Format::new().set_bold())?;
        let width = match title.as_str() {
            "reason" => 70,
            "student" | "file" => 26,
            _ => title.len().max(9) as u32 + 4,
        };
        sheet.set_column_width(column, width)?;
    }
    for (line, row) in (1..).zip(rows) {
        for (column, cell) in (0..).zip(cells(row, &parts, &problems)) {
            match cell {
                Cell::Text(text) => sheet.write_string(line, column, text)?,
                Cell::Number(Some(number)) => sheet.write_number(line, column, number)?,
                Cell::Number(None) => continue,
            };
        }
    }
    sheet.set_freeze_panes(1, 1)?;
    sheet.autofilter(0, 0, rows.len() as u32, header.len() as u16 - 1)?;
    book.save_to_buffer()
}

/// A CSV cell that stays text, whichever separator the spreadsheet splits at.
pub(crate) fn csv_cell(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r', '\n'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || text.contains([',', ';', '"', '\t', '\r', '\n']) {
        let guard = if is_formula { "'" } else { "" };
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        text.to_owned()
    }
}

enum Cell {
    Text(String),
    Number(Option<f64>),
}

/// The parts that some score has, each of which gets a column.
fn parts(rows: &[Row]) -> Vec<Part> {
    let mut parts = Vec::new();
    let scores = rows.iter().filter_map(|row| row.score.as_ref());
    for found in scores.flat_map(|score| &score.parts) {
        if found.part != Part::Whole && !parts.contains(&found.part) {
            parts.push(found.part);
        }
    }
    parts
}

fn header(parts: &[Part], problems: &[&ProblemId]) -> Vec<String> {
    let fixed = "student variant verdict score out_of reason language file line commit";
    let parts = parts.iter().map(|&it| format!("points_{}", part_code(it)));
    let problems = ["score", "verdict", "language"].into_iter().flat_map(|column| {
        problems.iter().map(move |id| format!("problem_{id}_{column}").replace(is_steering, " "))
    });
    fixed.split(' ').map(String::from).chain(parts).chain(problems).collect()
}

fn language(row: &Row) -> String {
    match &row.language {
        None => String::new(),
        Some(Language::Proved) => "proved".into(),
        Some(Language::SameUpTo { bound }) => format!("same-up-to {bound}"),
        Some(Language::Differs { .. }) => "differs".into(),
    }
}

fn cells(row: &Row, parts: &[Part], problems: &[&ProblemId]) -> Vec<Cell> {
    // Excel holds 32,767 UTF-16 units in a cell.
    let text = |text: &str| Cell::Text(clipped(text, 16_000).replace(is_steering, " "));
    let score = row.score.as_ref();
    let mut cells = vec![
        text(&row.student),
        text(&row.variant),
        text(row.verdict.code()),
        Cell::Number(row.points()),
        Cell::Number(score.map(|score| score.out_of)),
        text(&row.reason),
        Cell::Text(language(row)),
        text(row.file.as_deref().unwrap_or_default()),
        Cell::Number(row.line.map(|line| line.0.into())),
        text(row.commit.as_deref().unwrap_or_default()),
    ];
    let earned = |part| Some(score?.parts.iter().find(|it| it.part == part)?.earned);
    cells.extend(parts.iter().map(|&part| Cell::Number(earned(part))));
    let problems = || problems.iter().map(|id| row.problem(id));
    cells.extend(problems().map(|it| Cell::Number(it.and_then(Row::points))));
    cells.extend(problems().map(|it| text(it.map_or("", |it| it.verdict.code()))));
    cells.extend(problems().map(|it| Cell::Text(it.map(language).unwrap_or_default())));
    cells
}
