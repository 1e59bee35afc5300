//! A source under construction, line by line.

use cnfgrade_notation::{Figure, FigureId, Gap, GapKind, Line, Link, Section, Source};

use super::code::{self, Block, Role};
use super::{BREAK, Extracted, Origin};
use crate::limits::{LINK_BYTES, TEXT_BYTES};

/// How many lines are told apart as code or output together.
const WINDOW: usize = 2000;
/// How many figures, links and gaps a source may have, of each.
const MOST_NOTES: usize = 1000;

/// Where a line goes: to its number in the file, or else after the last one.
pub(super) type Position = Option<u32>;

#[derive(Default)]
pub(super) struct Page {
    source: Source,
    origins: Vec<Origin>,
    /// The number of the last line that has been put, and of the last that has been written.
    last: u32,
    written: u32,
    /// Lines that wait until it is known which of them are source code.
    pending: Vec<(u32, String)>,
    pending_bytes: usize,
    block: Block,
}

impl Page {
    /// Adds a line, and gives its number. Lines with one number are parted by [`BREAK`].
    pub(super) fn put(&mut self, at: Position, text: &str, block: Block) -> Line {
        if block != self.block || self.pending.len() == WINDOW {
            self.end_block();
            self.block = block;
        }
        let line = self.line(at);
        let is_padding = at.is_some() && line.0 > self.last && text.is_empty();
        if !self.is_full() && !is_padding {
            self.last = line.0;
            self.pending_bytes += text.len() + 1;
            self.pending.push((line.0, text.to_owned()));
        }
        line
    }

    pub(super) fn heading(&mut self, at: Position, text: &str, level: u8) -> Line {
        let line = self.put(at, text, Block::Output);
        if self.source.sections.last().is_none_or(|last| last.line != line) {
            self.source.sections.push(Section::new(line, level));
        }
        line
    }

    pub(super) fn picture(&mut self, at: Position, origin: Origin) {
        let line = self.put(at, "", self.block);
        if self.origins.len() < MOST_NOTES {
            self.source.figures.push(Figure::new(line, "", FigureId(self.origins.len())));
            self.origins.push(origin);
        } else {
            self.gap(Gap::new(line..=line, GapKind::Unread, "more pictures than any report has"));
        }
    }

    pub(super) fn link(&mut self, at: Position, url: &str) {
        if self.source.links.len() < MOST_NOTES && url.len() <= LINK_BYTES && url.contains("://") {
            self.source.links.push(Link::new(self.line(at), url.trim()));
        }
    }

    /// Past the limit, the last gap of the same kind grows instead.
    pub(super) fn gap(&mut self, gap: Gap) {
        let is_full = self.source.gaps.len() >= MOST_NOTES;
        let mut latest = self.source.gaps.iter_mut().rev().take(2);
        match latest.find(|last| last.kind == gap.kind && (is_full || **last == gap)) {
            Some(last) => last.lines = *last.lines.start()..=*gap.lines.end(),
            None => self.source.gaps.push(gap),
        }
    }

    /// The number that the next line will get.
    pub(super) fn line(&self, at: Position) -> Line {
        Line(at.map_or(self.last + 1, |line| line.max(self.last)))
    }

    /// A full page is past the limit and will be refused, so it need not grow.
    pub(super) fn is_full(&self) -> bool {
        let size = self.source.text.len() + self.source.code.len() + self.pending_bytes;
        size as u64 > TEXT_BYTES + u64::from(self.written)
    }

    /// Keeps the lines so far from being judged together with the next ones.
    pub(super) fn end_block(&mut self) {
        let pending = std::mem::take(&mut self.pending);
        self.pending_bytes = 0;
        let lines: Vec<_> = pending.iter().map(|(_, text)| text.as_str()).collect();
        for ((line, text), role) in pending.iter().zip(code::classify(&lines, self.block)) {
            self.advance(*line);
            match role {
                Role::Text => self.source.text += text,
                Role::Code => self.source.code += text,
                Role::Commented => self.source.text += code::uncommented(text),
            }
        }
    }

    /// Ends the source, with at least this many lines.
    pub(super) fn finish(mut self, lines: u32) -> Extracted {
        self.end_block();
        self.advance(self.written.max(lines) + 1);
        self.source.is_report = true;
        Extracted { source: self.source, origins: self.origins }
    }

    fn advance(&mut self, line: u32) {
        let ends = "\n".repeat((line - self.written.max(1)) as usize);
        if line == self.written {
            self.source.text += BREAK;
            self.source.code.push(' ');
        }
        self.source.text += &ends;
        self.source.code += &ends;
        self.written = line;
    }
}
