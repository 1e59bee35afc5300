//! A document under construction, line by line.

use super::code::{self, Block};
use crate::document::Origin;
use crate::limits::TEXT_BYTES;
use crate::{Document, Heading, Picture};

#[derive(Default)]
pub(super) struct Page {
    document: Document,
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
            let Document { text, code, .. } = &mut self.document;
            if is_code { &mut *code } else { &mut *text }.push_str(line.as_ref());
            text.push('\n');
            code.push('\n');
            self.lines += 1;
        }
    }

    pub(super) fn heading(&mut self, line: &str, level: u8) {
        self.block(&[line], Block::Output);
        let line = self.lines;
        self.document.headings.push(Heading { line, level });
    }

    /// Puts a picture on the next line.
    pub(super) fn picture(&mut self, origin: Origin) {
        const MOST_PICTURES: usize = 1000;
        let line = self.lines + self.pending.len() as u32 + 1;
        if self.document.pictures.len() < MOST_PICTURES {
            self.document.pictures.push(Picture::new(line, origin));
        }
    }

    pub(super) fn finish(mut self) -> Document {
        self.flush();
        Document { is_report: true, ..self.document }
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
