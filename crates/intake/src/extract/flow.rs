//! Running text in paragraphs and tables, as HTML and word processors have it.

use super::Extracted;
use super::code::Block;
use super::page::Page;
use super::{BREAK, table};
use crate::limits::TEXT_BYTES;
use crate::submission::Origin;

#[derive(Default)]
pub(super) struct Flow {
    page: Page,
    paragraph: String,
    /// The level of the heading that the paragraph is.
    pub(super) level: Option<u8>,
    /// The rows of the outermost open table.
    rows: Vec<Vec<String>>,
    table_depth: usize,
    size: usize,
}

impl Flow {
    pub(super) fn text(&mut self, text: &str) {
        self.paragraph.push_str(text);
    }

    /// Whether the paragraph has no text yet on its last line.
    pub(super) fn is_at_line_start(&self) -> bool {
        self.paragraph.is_empty() || self.paragraph.ends_with('\n')
    }

    pub(super) fn picture(&mut self, origin: Origin) {
        self.end_filled_paragraph(Block::Prose);
        self.page.picture(origin);
    }

    pub(super) fn end_filled_paragraph(&mut self, block: Block) {
        if self.paragraph.trim_ascii().is_empty() {
            self.paragraph.clear();
        } else {
            self.end_paragraph(block);
        }
    }

    pub(super) fn end_paragraph(&mut self, block: Block) {
        let paragraph = std::mem::take(&mut self.paragraph);
        let lines = paragraph.strip_suffix('\n').unwrap_or(&paragraph).split('\n');
        let lines: Vec<_> = lines.take(TEXT_BYTES as usize / 4).collect();
        let level = self.level.take();
        if let Some(cell) = self.rows.last_mut().and_then(|row| row.last_mut()) {
            if !cell.is_empty() {
                cell.push_str(BREAK);
            }
            cell.push_str(lines.join(BREAK).trim());
        } else if let Some(level) = level {
            self.page.heading(&lines.join(" "), level);
        } else if block == Block::Prose {
            lines.into_iter().for_each(|line| self.page.line(line));
        } else {
            self.page.block(&lines, block);
        }
    }

    pub(super) fn start_table(&mut self) {
        self.end_filled_paragraph(Block::Prose);
        self.table_depth += 1;
    }

    pub(super) fn start_row(&mut self) {
        self.end_filled_paragraph(Block::Prose);
        if self.table_depth == 1 && self.has_room() {
            self.rows.push(Vec::new());
        }
    }

    pub(super) fn start_cell(&mut self) {
        self.end_filled_paragraph(Block::Prose);
        if self.table_depth == 1
            && self.has_room()
            && let Some(row) = self.rows.last_mut()
        {
            row.push(String::new());
        }
    }

    pub(super) fn end_table(&mut self) {
        self.end_filled_paragraph(Block::Prose);
        self.table_depth = self.table_depth.saturating_sub(1);
        if self.table_depth == 0 {
            for row in table::lines(&std::mem::take(&mut self.rows)) {
                row.split(BREAK).for_each(|line| self.page.line(line));
            }
        }
    }

    pub(super) fn finish(mut self) -> Extracted {
        self.table_depth = 0;
        self.end_table();
        self.page.finish()
    }

    /// Past this many, further cells run on in the last one.
    fn has_room(&mut self) -> bool {
        self.size += 1;
        self.size < 200_000
    }
}
