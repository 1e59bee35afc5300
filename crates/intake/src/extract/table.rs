//! Tables as lines of text.
//!
//! Rules that a table spreads over cells are put together again, columns that are stages stand one
//! after the other, and remarks beside a rule are left out.

use super::open_line::OpenLine;
use super::page::Position;
use super::signs::has_arrow;
use super::{BREAK, once};
use crate::limits::TEXT_BYTES;

mod cells;
mod columns;
mod rows;

pub(super) use cells::is_right_side;

/// The most columns that are told apart as stages.
pub(super) const WIDEST: usize = 32;

/// What parts a table's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Parting {
    /// Borders, so that each cell stands for itself.
    Borders,
    /// Only space, as in a formula or a PDF, so that a row may be one line.
    Space,
}

pub(super) struct Table {
    parting: Parting,
    rows: Vec<Vec<String>>,
    positions: Vec<Position>,
    /// The start of a rule that stands just before it.
    pub(super) left_side: Option<OpenLine>,
    /// How many more columns the open cell takes.
    pub(super) spanned: usize,
    pub(super) depth: usize,
    /// How many tables are open inside it that are nested too deeply to count.
    pub(super) ignored_inside: usize,
}

impl Table {
    pub(super) fn new(parting: Parting) -> Self {
        let (rows, positions) = (Vec::new(), Vec::new());
        Self { parting, rows, positions, left_side: None, spanned: 0, depth: 0, ignored_inside: 0 }
    }

    pub(super) fn emptied(&self) -> Self {
        Self { depth: self.depth, ignored_inside: self.ignored_inside, ..Self::new(self.parting) }
    }

    pub(super) fn start_row(&mut self) {
        self.rows.push(Vec::new());
        self.positions.push(None);
        self.spanned = 0;
    }

    pub(super) fn start_cell(&mut self) {
        if self.rows.is_empty() {
            self.start_row();
        }
        let count = 1 + std::mem::take(&mut self.spanned);
        self.rows
            .last_mut()
            .into_iter()
            .for_each(|row| row.resize(row.len() + count, String::new()));
    }

    /// Adds a line to the open cell.
    pub(super) fn add(&mut self, line: &str, position: Position) {
        if self.rows.last().is_none_or(Vec::is_empty) {
            self.start_cell();
        }
        let cell = self.rows.last_mut().and_then(|row| row.last_mut());
        if let Some((cell, first)) = cell.zip(self.positions.last_mut())
            && cell.len() as u64 <= TEXT_BYTES
        {
            *first = first.or(position);
            *cell += if cell.is_empty() { "" } else { BREAK };
            *cell += line;
        }
    }

    /// The text just before the open line, in the same row.
    pub(super) fn last_full_cell(&self) -> Option<&str> {
        self.rows.last()?.iter().rev().take(2).map(String::as_str).find(|cell| !cell.is_empty())
    }

    /// Its rows as the alternatives of one rule, as in a formula's cases, unless it has rules.
    pub(super) fn alternatives(&self) -> Option<String> {
        let first_cells = self.rows.iter().filter_map(|row| row.iter().find(|it| !it.is_empty()));
        let alternatives = first_cells.flat_map(|cell| cell.split(BREAK));
        let text = cells::with_bars(alternatives);
        (!has_arrow(&text)).then_some(text)
    }

    /// The text of each row that has any, and what may have been lost.
    pub(super) fn into_lines(mut self) -> (Vec<(Position, String)>, Option<&'static str>) {
        for cell in self.rows.iter_mut().flatten() {
            cell.truncate(cell.trim_end().len());
        }
        columns::join_rules(&mut self.rows);
        let doubt = self.rows.iter_mut().fold(None, |doubt, row| drop_remarks(row).or(doubt));
        let names_left_sides = columns::names_left_sides(&self.rows);
        if let Some(stages) = columns::stages(&self.rows, names_left_sides) {
            return (vec![(self.positions.iter().find_map(|first| *first), stages)], doubt);
        }
        let text = |row: &Vec<String>| rows::text(row, self.parting, names_left_sides);
        let lines = self.positions.iter().copied().zip(self.rows.iter().map(text));
        (lines.filter(|(_, text)| !text.is_empty()).collect(), doubt)
    }
}

/// Empties the cells that only comment on a rule to their left, or number it.
fn drop_remarks(row: &mut [String]) -> Option<&'static str> {
    let is_one_rule = |cell: &String| cells::is_rules(cell) && !cell.contains(BREAK);
    let rule = row.iter().position(is_one_rule)?;
    // Between an action and its reason, a rule is commentary too.
    if matches!(row, [action, _, reason] if cells::is_action(action) && cells::is_remark(reason)) {
        return None;
    }
    let mut doubt = None;
    for cell in &mut row[rule + 1..] {
        if once!(r"^\([0-9]+(\.[0-9]+)*[a-z]?\)$").is_match(cell) {
            cell.clear();
        } else if cells::is_remark(cell) {
            doubt = doubt.or(may_matter(cell).then_some("a remark beside a rule"));
            cell.clear();
        }
    }
    doubt
}

/// It may add a rule, withdraw the one beside it, or be an alternative with a word in it.
fn may_matter(remark: &str) -> bool {
    let withdraws = once!(
        r"(?i)^\W*(\S+ )?(remov|delet|drop|elimin|useless|unreach|inacces|wrong|old|[sșş]ters|удал)"
    );
    has_arrow(remark) || withdraws.is_match(remark) || cells::words(remark).count() < 2
}
