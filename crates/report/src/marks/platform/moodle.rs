//! Moodle's grading worksheet.

mod feedback;

use std::collections::{HashMap, HashSet};

use cnfgrade_intake::{Platform, Submission, group_key};

use super::grid::{Grid, number};
use super::matching::{Listed, Matches, find_by_names, pair};
use super::{Filled, PlatformError, scaled};
use crate::marks::Row;
use crate::marks::wording::phrases::code;
pub use feedback::{moodle_comment, moodle_feedback_zip};

const MAXIMUM: &[&str] = &["maximum grade", "bestwertung", "note maximale", "calificación máxima"];
const IDENTIFIER: &[&str] = &["identifier", "identifiant", "identificador"];
const GRADE: &[&str] = &["grade", "bewertung", "note", "calificación"];
const GROUP: &[&str] = &["group", "gruppe", "groupe", "grupo", "grup", "группа"];

/// A grading worksheet, as downloaded from an assignment.
#[derive(Clone, Debug)]
pub struct Worksheet {
    grid: Grid,
    identifier: usize,
    grade: usize,
    maximum: usize,
    /// When the submission was last changed.
    submitted: Option<usize>,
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
        let submitted = modified.and_then(|column| column.checked_sub(1));
        // Online text may stand between the two times.
        let submitted = submitted.and_then(|last| {
            (maximum + 1..=last).rfind(|&it| grid.header[it].contains(['(', '（']))
        });
        Ok(Self {
            submitted,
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

    /// Whether the assignment is handed in by groups.
    pub fn is_for_groups(&self, submissions: &[Submission]) -> bool {
        self.group_column(submissions.iter().map(|it| it.name.as_str())).is_some()
    }

    /// The group of each row of a roster, where the worksheet has that student beyond doubt.
    pub fn groups_of(
        &self,
        roster: &[cnfgrade_intake::Row],
        submissions: &[Submission],
    ) -> Vec<Option<&str>> {
        let Some(column) = self.group_column(submissions.iter().map(|it| it.name.as_str())) else {
            return vec![None; roster.len()];
        };
        let listed = self.listed(Some(column));
        let names = roster.iter().map(|row| [&row.student].into_iter().chain(&row.aliases));
        find_by_names(&listed, names).into_iter().map(|place| listed[place?].group).collect()
    }

    /// When each of these submissions was last changed, as the worksheet writes it.
    pub fn times_of(&self, submissions: &[&Submission]) -> Vec<Option<&str>> {
        let group = self.group_column(submissions.iter().map(|it| it.name.as_str()));
        let key = |cells: &[String]| match group {
            Some(column) => group_key(&cells[column]),
            None => participant(&cells[self.identifier]).to_owned(),
        };
        let rows: HashMap<_, _> = self.grid.rows.iter().map(|cells| (key(cells), cells)).collect();
        let time = |found: &&Submission| {
            let id = found.platform_id.as_ref().filter(|it| it.platform == Platform::Moodle)?;
            let key = group.map_or_else(|| id.id.clone(), |_| group_key(&found.name));
            Some(rows.get(&key)?[self.submitted?].as_str())
        };
        submissions.iter().map(time).collect()
    }

    /// It has a known title, or else holds more of the submissions' names than the names' column.
    fn group_column<'n>(&self, submitted_as: impl Iterator<Item = &'n str>) -> Option<usize> {
        let is_filled = |&column: &usize| self.grid.rows.iter().any(|it| !it[column].is_empty());
        if let Some(titled) = self.grid.column(GROUP) {
            return Some(titled).filter(is_filled);
        }
        let names: HashSet<_> = submitted_as.map(group_key).filter(|it| !it.is_empty()).collect();
        // Members share a group's name, and a login or a number is one student's.
        let is_shared = |&column: &usize| {
            let cells =
                self.grid.rows.iter().map(|cells| &cells[column]).filter(|it| !it.is_empty());
            cells.clone().collect::<HashSet<_>>().len() < cells.count()
        };
        let found = |&column: &usize| {
            let keys = self.grid.rows.iter().map(|cells| group_key(&cells[column]));
            keys.filter(|key| names.contains(key)).collect::<HashSet<_>>().len()
        };
        let best = (2..self.grade).filter(is_shared).max_by_key(found)?;
        (found(&best) > found(&1)).then_some(best)
    }

    fn listed(&self, group: Option<usize>) -> Vec<Listed<'_>> {
        let has_digits = |cell: &String| cell.contains(char::is_numeric);
        let listed = self.grid.rows.iter().map(|cells| Listed {
            id: participant(&cells[self.identifier]),
            names: cells[..self.grade].to_vec(),
            group: group.map(|column| cells[column].as_str()).filter(|it| !it.is_empty()),
            has_work: number(&cells[self.grade]).is_some_and(|mark| mark != 0.0)
                || self.submitted.is_some_and(|column| has_digits(&cells[column])),
        });
        listed.collect()
    }

    fn matches(&self, rows: &[Row]) -> Matches {
        pair(Platform::Moodle, &self.listed(self.group_column(names_of(rows))), rows)
    }
}

/// The names under which the rows' work was handed in.
fn names_of(rows: &[Row]) -> impl Iterator<Item = &str> {
    let present = rows.iter().filter(|row| !row.is_absent);
    present.map(|row| row.identity.submitted_as.as_deref().unwrap_or(&row.student))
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
