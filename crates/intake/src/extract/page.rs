//! A document under construction, line by line.

use cnfgrade_notation::{Figure, FigureId, Line, Section, Source};

use super::Extracted;
use super::code::{self, Block};
use crate::limits::TEXT_BYTES;
use crate::submission::Origin;

#[derive(Default)]
pub(super) struct Page {
    document: Source,
    origins: Vec<Origin>,
    lines: u32,
    /// Lines that wait until it is known which of them are source code.
    pending: Vec<String>,
    pending_bytes: usize,
}

impl Page {
    /// Adds a line of prose, output or source code that is in no block of its own.
    pub(super) fn line(&mut self, line: impl Into<String>) {
        if !self.is_full() {
            let line = line.into();
            self.pending_bytes += line.len() + 1;
            self.pending.push(line);
        }
    }

    /// Adds lines that the document sets apart, as it does code and output.
    pub(super) fn block(&mut self, lines: &[impl AsRef<str>], block: Block) {
        self.flush();
        let is_code = code::classify(lines, block);
        for (line, is_code) in lines.iter().zip(is_code) {
            if self.is_full() {
                return;
            }
            let Source { text, code, .. } = &mut self.document;
            if is_code { &mut *code } else { &mut *text }.push_str(line.as_ref());
            text.push('\n');
            code.push('\n');
            self.lines += 1;
        }
    }

    pub(super) fn heading(&mut self, line: &str, level: u8) {
        self.block(&[line], Block::Output);
        let line = self.lines;
        self.document.sections.push(Section::new(Line(line), level));
    }

    /// Puts a picture on the next line.
    pub(super) fn picture(&mut self, origin: Origin) {
        const MOST_PICTURES: usize = 1000;
        let line = self.lines + self.pending.len() as u32 + 1;
        if self.origins.len() < MOST_PICTURES {
            self.document.figures.push(Figure::new(Line(line), "", FigureId(self.origins.len())));
            self.origins.push(origin);
        }
    }

    pub(super) fn finish(mut self) -> Extracted {
        self.flush();
        self.document.is_report = true;
        Extracted { source: self.document, origins: self.origins }
    }

    /// A full page is past the limit and will be refused, so it need not grow.
    pub(super) fn is_full(&self) -> bool {
        let size = self.document.text.len() + self.document.code.len() + self.pending_bytes;
        size as u64 > TEXT_BYTES
    }

    fn flush(&mut self) {
        if !self.pending.is_empty() {
            let pending = std::mem::take(&mut self.pending);
            self.pending_bytes = 0;
            self.block(&pending, Block::Prose);
        }
    }
}
