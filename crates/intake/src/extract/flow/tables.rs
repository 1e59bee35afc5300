//! Gathering the cells of tables, which may stand inside each other.

use super::Flow;
use crate::extract::open_line::OpenLine;
use crate::extract::table::{self, Parting, Table};
use crate::extract::{BREAK, look, signs};

/// Past this many in one document, cells and tables are plain lines.
const MOST_CELLS: usize = 200_000;
const DEEPEST: usize = 16;

impl Flow {
    pub(in crate::extract) fn start_table(&mut self, parting: Parting) {
        let open = look::without_marks(
            &self.open.text
                [self.open.text.ceil_char_boundary(self.open.text.len().saturating_sub(40))..],
        );
        let last_cell = self.tables.last().and_then(Table::last_full_cell).unwrap_or_default();
        let before = if self.is_at_line_start() { last_cell } else { &open };
        let follows_arrow = signs::ends_with_arrow(before.trim_end_matches([' ', '{']));
        let mut table = Table::new(parting);
        if follows_arrow {
            table.left_side = Some(std::mem::take(&mut self.open));
        }
        self.end_line();
        match self.tables.last_mut() {
            Some(outer) if outer.depth == DEEPEST => outer.ignored_inside += 1,
            outer => {
                table.depth = outer.map_or(0, |outer| outer.depth + 1);
                self.tables.push(table);
            }
        }
    }

    pub(in crate::extract) fn start_row(&mut self) {
        self.end_line();
        if self.has_room()
            && let Some(table) = self.tables.last_mut()
        {
            table.start_row();
        }
    }

    pub(in crate::extract) fn start_cell(&mut self) {
        self.end_line();
        if self.has_room()
            && let Some(table) = self.tables.last_mut()
        {
            table.start_cell();
        }
    }

    /// Widens the open cell, so that those after it keep their columns.
    pub(in crate::extract) fn span_columns(&mut self, count: &str) {
        if let Some((table, count)) = self.tables.last_mut().zip(count.trim().parse::<u8>().ok()) {
            table.spanned = usize::from(count).clamp(1, table::WIDEST) - 1;
            self.cell_count += table.spanned;
        }
    }

    pub(in crate::extract) fn end_table(&mut self) {
        self.end_line();
        if let Some(table) = self.tables.last_mut().filter(|table| table.ignored_inside > 0) {
            table.ignored_inside -= 1;
        } else if let Some(mut table) = self.tables.pop() {
            self.open = table.left_side.take().unwrap_or_default();
            match table.alternatives().filter(|_| self.continues_rule()) {
                Some(alternatives) => {
                    self.blank();
                    self.text(&alternatives);
                }
                None => self.write(table),
            }
        }
    }

    /// A table with a picture in it lays out the page, and its text has to keep its order.
    pub(super) fn write_tables_so_far(&mut self) {
        let emptied: Vec<_> = self.tables.iter().map(Table::emptied).collect();
        while let Some(table) = self.tables.pop() {
            self.write(table);
        }
        self.tables = emptied;
    }

    fn continues_rule(&self) -> bool {
        let last_cell = self.tables.last().and_then(Table::last_full_cell);
        !self.is_at_line_start() || last_cell.is_some_and(signs::ends_with_arrow)
    }

    fn write(&mut self, table: Table) {
        self.end_line();
        let (rows, doubt) = table.into_lines();
        doubt.into_iter().for_each(|what| self.doubt(what));
        let first = self.page.line(rows.first().and_then(|(position, _)| *position));
        let (doubts, level) = (std::mem::take(&mut self.doubts), self.level.take());
        let mut last = first;
        for (position, row) in rows {
            for text in row.split(BREAK) {
                last = self.page.line(position);
                self.open = OpenLine { text: text.to_owned(), position, ..OpenLine::default() };
                self.break_line();
            }
        }
        self.level = level;
        doubts.iter().for_each(|what| self.doubt(what));
        if self.tables.is_empty() {
            self.place_doubts(first, last);
        }
    }

    fn has_room(&mut self) -> bool {
        self.cell_count += 1;
        if self.cell_count > MOST_CELLS {
            self.doubt("a table with too many cells");
        }
        self.cell_count <= MOST_CELLS
    }
}
