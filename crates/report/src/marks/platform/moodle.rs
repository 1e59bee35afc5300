//! Moodle's grading worksheet and its zip of feedback files.

use std::io::{self, Cursor, Write};

use cnfgrade_intake::Platform;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::grid::{Grid, number};
use super::matching::{Listed, Matches, pair};
use super::{Filled, PlatformError, scaled};
use crate::marks::file_names::stem;
use crate::marks::html::prose;
use crate::marks::wording::phrases::code;
use crate::marks::{Detail, Row};
use crate::printable::is_steering;

const MAXIMUM: &[&str] = &["maximum grade", "bestwertung", "note maximale", "calificación máxima"];
const IDENTIFIER: &[&str] = &["identifier", "identifiant", "identificador"];
const GRADE: &[&str] = &["grade", "bewertung", "note", "calificación"];
const GROUP: &[&str] = &["group", "gruppe", "groupe", "grupo"];

/// A grading worksheet, as downloaded from an assignment.
#[derive(Clone, Debug)]
pub struct Worksheet {
    grid: Grid,
    identifier: usize,
    grade: usize,
    maximum: usize,
    comments: Option<usize>,
}

impl Worksheet {
    /// Reads one in any language, by the order of its columns where their titles are unknown.
    pub fn read(bytes: &[u8]) -> Result<Self, PlatformError> {
        let grid = Grid::read(bytes)?;
        // Only the times of change have brackets in their titles, and the grade's is the last.
        let modified = grid.header.iter().rposition(|title| title.contains(['(', '（']));
        let maximum = grid.column(MAXIMUM).or_else(|| constant_column(&grid, modified?));
        let maximum = maximum.ok_or(PlatformError::NotAWorksheet)?;
        let identifier = grid.column(IDENTIFIER).unwrap_or(0);
        let grade = grid.column(GRADE).or(maximum.checked_sub(1));
        let grade = grade.filter(|&it| it != identifier).ok_or(PlatformError::NotAWorksheet)?;
        for cells in grid.rows.iter().filter(|it| !participant(&it[identifier]).is_empty()) {
            if number(&cells[maximum]).is_none_or(|most| most <= 0.0) {
                return Err(PlatformError::NoMaximum(grid.header[maximum].clone()));
            }
            if cells[grade].contains(char::is_alphabetic) {
                return Err(PlatformError::NotGrades(grid.header[grade].clone()));
            }
        }
        let comments = modified.map(|column| column + 1);
        let comments = comments.filter(|&it| it > maximum && it < grid.header.len());
        Ok(Self {
            identifier,
            grade,
            maximum,
            comments: grid.column(&["feedback comments"]).or(comments),
            grid,
        })
    }

    /// Enters each mark and its [`moodle_comment`]. An answer that needs review gets neither.
    pub fn fill(&self, rows: &[Row], comments: &[String]) -> Filled {
        let Matches { owners, mut notices } = self.matches(rows);
        let mut grid = self.grid.clone();
        let mut has_zero = false;
        for (cells, owner) in grid.rows.iter_mut().zip(owners) {
            let Some((owner, score)) = owner.and_then(|it| Some((it, rows[it].score.as_ref()?)))
            else {
                continue;
            };
            let maximum = &cells[self.maximum];
            let most = number(maximum).unwrap_or(score.out_of);
            let grade = scaled(score, most);
            if grade > most {
                let name = code(&rows[owner].student);
                notices.push(format!(
                    "{name} has {grade}, entered as {most}: Moodle skips a grade over the maximum"
                ));
            }
            has_zero |= grade == 0.0;
            let mark = maximum.rmatches(['.', ',']).next().unwrap_or(".");
            cells[self.grade] = format!("{:.2}", grade.min(most)).replace('.', mark);
            if let Some(column) = self.comments {
                cells[column].clone_from(&comments[owner]);
            }
        }
        if has_zero {
            notices
                .push("check the zeros after the upload: some versions of Moodle skip them".into());
        }
        let csv = grid.write(&Vec::from_iter(0..grid.header.len()));
        Filled { csv, notices }
    }

    fn matches(&self, rows: &[Row]) -> Matches {
        let group = self.grid.column(GROUP);
        let listed = self.grid.rows.iter().map(|cells| Listed {
            id: participant(&cells[self.identifier]),
            names: cells[..self.grade].to_vec(),
            group: group.map(|column| cells[column].as_str()),
        });
        pair(Platform::Moodle, &listed.collect::<Vec<_>>(), rows)
    }
}

/// The digits that end the identifier, whose first word depends on the language.
fn participant(identifier: &str) -> &str {
    let identifier = identifier.trim();
    &identifier[identifier.trim_end_matches(|c: char| c.is_ascii_digit()).len()..]
}

/// The last column before `end` with the same decimal number in every row.
fn constant_column(grid: &Grid, end: usize) -> Option<usize> {
    let first = grid.rows.first()?;
    (0..end).rfind(|&column| {
        let cell = &first[column];
        cell.contains(['.', ','])
            && number(cell).is_some()
            && grid.rows.iter().all(|row| row[column] == *cell)
    })
}

/// The findings as HTML for the worksheet, from a detail that is worded for the student.
pub fn moodle_comment(detail: &Detail) -> String {
    let notes = detail.notes.iter().map(|note| {
        let place = note.place.as_ref().map(|place| format!(" ({place})"));
        let lesson = note.lesson.as_ref().map(|it| format!("<br>{}", prose(it)));
        prose(&(note.message.clone() + &place.unwrap_or_default())) + &lesson.unwrap_or_default()
    });
    let paragraphs = [format!("{}.", detail.verdict_name)].into_iter().chain(notes);
    let paragraphs = paragraphs.chain(detail.repair.as_deref().map(prose));
    let html: String = paragraphs.map(|it| format!("<p>{it}</p>")).collect();
    html.replace('\n', "<br>").replace(is_steering, " ")
}

/// The zip for "Upload multiple feedback files in a zip"; `None` if Moodle knows no student.
///
/// `page` gives the feedback for the row at an index. An answer that needs review is left out.
pub fn moodle_feedback_zip(
    rows: &[Row],
    worksheet: Option<&Worksheet>,
    mut page: impl FnMut(usize) -> io::Result<String>,
) -> io::Result<Option<Vec<u8>>> {
    let own = rows.iter().map(|row| row.identity.platform_id.as_ref());
    let own = own.map(|id| Some(id.filter(|it| it.platform == Platform::Moodle)?.id.as_str()));
    let mut numbers: Vec<_> = own.collect();
    if let Some(sheet) = worksheet {
        for (cells, owner) in sheet.grid.rows.iter().zip(sheet.matches(rows).owners) {
            if let Some(owner) = owner {
                numbers[owner].get_or_insert(participant(&cells[sheet.identifier]));
            }
        }
    }
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut is_empty = true;
    for (index, (row, number)) in rows.iter().zip(numbers).enumerate() {
        if let Some(number) = number.filter(|it| !it.is_empty() && row.score.is_some()) {
            // Moodle splits the path at `_`, and goes by the number alone.
            let name = stem(&row.student.replace('_', " ")).replace('-', " ");
            let path = format!("{name}_{number}_assignsubmission_file/feedback.html");
            zip.start_file(path, SimpleFileOptions::default())?;
            zip.write_all(page(index)?.as_bytes())?;
            is_empty = false;
        }
    }
    let bytes = zip.finish()?.into_inner();
    Ok((!is_empty).then_some(bytes))
}
