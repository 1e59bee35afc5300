//! Running text in lines and tables. Every format is written into one of these.

use cnfgrade_notation::{Gap, GapKind, Line};
use unicode_normalization::UnicodeNormalization;

use super::code::Block;
use super::look::{self, Look, Style};
use super::open_line::OpenLine;
use super::page::{Page, Position};
use super::struck::{self, STRUCK_CELL};
use super::table::{self, Table};
use super::{Extracted, Origin, signs};
use crate::limits::TEXT_BYTES;

mod tables;

#[derive(Default)]
pub(super) struct Flow {
    pub(super) style: Style,
    /// The line of the file that is being read, if the format has lines.
    pub(super) position: Position,
    /// The level of the heading that the open line is.
    pub(super) level: Option<u8>,
    page: Page,
    block: Block,
    open: OpenLine,
    /// The open tables, innermost last.
    tables: Vec<Table>,
    cell_count: usize,
    /// They become gaps when the open line or table has its place.
    doubts: Vec<String>,
    last_rule_look: Option<Look>,
}

impl Flow {
    /// Adds text that has no line end in it.
    pub(super) fn text(&mut self, text: &str) {
        let Some(first) = text.chars().next().filter(|_| !self.style.is_ignored) else { return };
        let open = &mut self.open;
        if open.text.len() as u64 > TEXT_BYTES {
            return;
        }
        if open.text.is_empty() {
            open.position = self.position;
        }
        // Programs spell subscripts `X1` but `T_a`, and `X1 0` is not `X10`.
        let follows_name = open.text.ends_with(char::is_alphanumeric);
        match (open.style.is_subscript, self.style.is_subscript) {
            (false, true) if follows_name && !first.is_numeric() && !" |'".contains(first) => {
                open.text.push('_');
            }
            (true, false) if follows_name && first.is_numeric() => open.text.push(' '),
            _ => {}
        }
        if open.style.look != self.style.look {
            open.text.push(self.style.look.mark());
        }
        open.style = self.style;
        open.has_text |= !text.trim_ascii().is_empty();
        open.text += text;
    }

    /// Adds a blank, unless one is there already or the line is empty.
    pub(super) fn blank(&mut self) {
        if !self.open.text.ends_with(' ') && !self.is_at_line_start() {
            self.text(" ");
        }
    }

    /// Adds text in which `\n` ends a line.
    pub(super) fn lines(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.break_line();
            }
            self.text(line);
        }
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        !self.open.has_text
    }

    /// Ends the open line, if it has any text.
    pub(super) fn end_line(&mut self) {
        if self.is_at_line_start() {
            self.open = OpenLine::default();
        } else {
            self.break_line();
        }
    }

    /// Ends the open line, even an empty one.
    pub(super) fn break_line(&mut self) {
        let OpenLine { text, position, .. } = std::mem::take(&mut self.open);
        let was_blank = text.chars().all(|c| c.is_whitespace() || Look::of_mark(c).is_some());
        let text = self.settle(text);
        let is_struck = !was_blank && text.is_empty();
        let level = self.level.take().filter(|_| !text.is_empty() && !signs::starts_rule(&text));
        let position = position.or(self.position);
        if let Some(table) = self.tables.last_mut() {
            table.add(if is_struck { STRUCK_CELL } else { text.trim() }, position);
        } else if is_struck {
            let line = self.page.line(position);
            self.place_doubts(Line(line.0.saturating_sub(1).max(1)), line);
        } else {
            let line = match level {
                Some(level) => self.page.heading(position, text.trim(), level),
                None => self.page.put(position, &text, self.block),
            };
            self.place_doubts(line, line);
        }
    }

    /// Starts lines that the document sets apart, or goes back to prose.
    pub(super) fn set_block(&mut self, block: Block) {
        self.end_line();
        self.page.end_block();
        self.block = block;
    }

    pub(super) fn block(&self) -> Block {
        self.block
    }

    pub(super) fn picture(&mut self, origin: Origin) {
        if self.is_shown() {
            if self.position.is_none() {
                self.end_line();
                self.write_tables_so_far();
            }
            self.page.picture(self.position, origin);
        }
    }

    pub(super) fn link(&mut self, url: &str) {
        self.page.link(self.position, url);
    }

    /// Notes that the open line may mean something else than its text says.
    pub(super) fn doubt(&mut self, what: &str) {
        const MOST_DOUBTS: usize = 4;
        if self.doubts.len() < MOST_DOUBTS && !self.doubts.iter().any(|it| it == what) {
            self.doubts.push(what.to_owned());
        }
    }

    /// Notes that something here was not read.
    pub(super) fn unread(&mut self, what: &str) {
        if self.is_shown() {
            let line = self.next_line();
            self.page.gap(Gap::new(line..=line, GapKind::Unread, what));
        }
    }

    pub(super) fn next_line(&self) -> Line {
        self.page.line(self.position)
    }

    pub(super) fn is_full(&self) -> bool {
        self.page.is_full()
    }

    /// Ends whatever a part of the document has left open.
    pub(super) fn reset(&mut self) {
        while !self.tables.is_empty() {
            self.end_table();
        }
        self.set_block(Block::Prose);
        (self.style, self.level) = (Style::default(), None);
    }

    pub(super) fn finish(mut self) -> Extracted {
        self.reset();
        self.page.finish(self.position.unwrap_or(0))
    }

    fn is_shown(&self) -> bool {
        !self.style.is_ignored && self.style.look != Look::Gone
    }

    fn settle(&mut self, line: String) -> String {
        let is_decomposed = |c| matches!(c, '\u{300}'..='\u{36F}');
        let line = if !line.is_ascii() && line.contains(is_decomposed) {
            line.nfc().collect()
        } else {
            line
        };
        let has_marks = look::has_marks(&line);
        let struck::Settled { mut text, look, doubt } = struck::settle(line);
        text.truncate(text.trim_end().len());
        doubt.into_iter().for_each(|what| self.doubt(what));
        if has_marks && text.trim_start_matches([' ', '-', '*', '+', '•']).is_empty() {
            return String::new();
        }
        let is_in_table = !self.tables.is_empty();
        let is_cell = || is_in_table && look != Some(Look::Marked) && table::is_right_side(&text);
        if signs::has_arrow(&text) || is_cell() {
            if look.zip(self.last_rule_look).is_some_and(|(this, last)| this != last) {
                self.doubt("rules in different colours");
            }
            self.last_rule_look = look;
        } else if !is_in_table && !text.is_empty() {
            self.last_rule_look = None;
        }
        text
    }

    fn place_doubts(&mut self, first: Line, last: Line) {
        for what in self.doubts.drain(..) {
            self.page.gap(Gap::new(first..=last, GapKind::Flattened, what));
        }
    }
}
