//! Canvas's gradebook.

use std::collections::HashMap;

use cnfgrade_intake::{Platform, Submission, group_key};

use super::grid::{Grid, number};
use super::matching::{Listed, pair};
use super::{Filled, PlatformError, scaled};
use crate::marks::Row;
use crate::printable;

/// An exported gradebook, and the assignment in it that gets the marks.
#[derive(Clone, Debug)]
pub struct Gradebook {
    grid: Grid,
    id: usize,
    /// The last of the columns that say who a student is.
    section: usize,
    assignment: usize,
    points_possible: f64,
}

impl Gradebook {
    /// Reads an export. `assignment` is a title or an id, and is needed if there are several.
    pub fn read(bytes: &[u8], assignment: Option<&str>) -> Result<Self, PlatformError> {
        let grid = Grid::read(bytes)?;
        let columns = grid.column(&["id"]).zip(grid.column(&["section"]));
        let columns = columns.filter(|(id, section)| id < section);
        let (id, section) = columns.ok_or(PlatformError::NotAGradebook)?;
        let assignment = find_assignment(&grid.header, section + 1, assignment)?;
        let mut headings = grid.rows.iter().take_while(|row| row[id].trim().is_empty());
        let points = headings.find_map(|row| number(&row[assignment]));
        let no_points = || PlatformError::NoMaximum(grid.header[assignment].clone());
        let points_possible = points.filter(|it| *it > 0.0).ok_or_else(no_points)?;
        Ok(Self { grid, id, section, assignment, points_possible })
    }

    /// Whether some submission is a group's: it has a student's id, and another name.
    pub fn is_for_groups(&self, submissions: &[Submission]) -> bool {
        // The gradebook may have the parts of a name in either order.
        let letters = |name: &str| {
            let mut letters: Vec<_> = group_key(name).chars().collect();
            letters.sort_unstable();
            letters
        };
        let rows = self.grid.rows.iter();
        let names: HashMap<_, _> = rows.map(|it| (it[self.id].trim(), &it[..self.id])).collect();
        submissions.iter().any(|found| {
            let id = found.platform_id.as_ref().filter(|it| it.platform == Platform::Canvas);
            let name = id.and_then(|it| names.get(it.id.as_str()));
            name.is_some_and(|name| letters(&name.concat()) != letters(&found.name))
        })
    }

    /// Enters each mark, unless the answer needs review or the student is excused.
    ///
    /// Other assignments are left out, so that the import cannot put old marks back into them.
    pub fn fill(&self, rows: &[Row]) -> Filled {
        let is_student = |cells: &[String]| !cells[self.id].trim().is_empty();
        let students = self.grid.rows.iter().filter(|cells| is_student(cells));
        let listed = students.map(|cells| Listed {
            // Some programs save 301 as 301.0.
            id: cells[self.id].trim().trim_end_matches(".0"),
            // The name may be in two columns.
            names: [&[cells[..self.id].join(" ")], &cells[self.id..self.section]].concat(),
            group: None,
            has_work: number(&cells[self.assignment]).is_some_and(|mark| mark != 0.0),
        });
        let matches = pair(Platform::Canvas, &listed.collect::<Vec<_>>(), rows);
        let mut grid = self.grid.clone();
        let students = grid.rows.iter_mut().filter(|cells| is_student(cells));
        for (cells, owner) in students.zip(matches.owners) {
            let cell = &mut cells[self.assignment];
            if let Some(score) = owner.and_then(|owner| rows[owner].score.as_ref())
                && !matches!(cell.trim(), "EX" | "N/A")
            {
                *cell = format!("{:.2}", scaled(score, self.points_possible));
            }
        }
        let columns: Vec<_> = (0..=self.section).chain([self.assignment]).collect();
        Filled { csv: grid.write(&columns), notices: matches.notices }
    }
}

/// Assignments are titled `Title (id)`; the totals have no id.
fn find_assignment(
    header: &[String],
    first: usize,
    wanted: Option<&str>,
) -> Result<usize, PlatformError> {
    let assignment = |column: usize| {
        let whole = header[column].trim();
        let (title, id) = whole.strip_suffix(')')?.rsplit_once('(')?;
        id.parse::<u64>().is_ok().then(|| (column, [whole, title.trim(), id]))
    };
    let assignments: Vec<_> = (first..header.len()).filter_map(assignment).collect();
    let is_wanted =
        |name: &&str| wanted.is_none_or(|it| it.trim().to_lowercase() == name.to_lowercase());
    let mut found = assignments.iter().filter(|(_, names)| names.iter().any(is_wanted));
    if let (Some((column, _)), None) = (found.next(), found.next()) {
        return Ok(*column);
    }
    let titles: Vec<_> = assignments.iter().map(|(_, names)| printable(names[0])).collect();
    let titles = Some(titles.join(", ")).filter(|titles| !titles.is_empty());
    Err(PlatformError::WhichAssignment(titles.unwrap_or("none".into())))
}
