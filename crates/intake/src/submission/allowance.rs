//! Reading files within what one submission may make us read.

use cnfgrade_notation::Source;

use crate::extract::{self, Extracted};
use crate::file::File;
use crate::kind::Kind;
use crate::{Obstacle, PdfReader, limits};

/// What is left.
pub(super) struct Allowance {
    bytes: u64,
    text: u64,
    pdfs: usize,
    pdf_failures: usize,
}

impl Allowance {
    pub(super) fn new() -> Self {
        Self {
            bytes: limits::SUBMISSION_BYTES,
            text: limits::SUBMISSION_TEXT_BYTES,
            pdfs: limits::PDF_FILES,
            pdf_failures: limits::PDF_FAILURES,
        }
    }

    pub(super) fn read(&mut self, file: &File, limit: u64) -> Result<Vec<u8>, Obstacle> {
        self.admit(limit, || file.place.read(limit))
    }

    /// Counts what `read` gives, which is at most `limit`.
    pub(super) fn admit(
        &mut self,
        limit: u64,
        read: impl FnOnce() -> Result<Vec<u8>, Obstacle>,
    ) -> Result<Vec<u8>, Obstacle> {
        if self.bytes == 0 || self.text == 0 {
            return Err(Obstacle::TooMuch);
        }
        let bytes = read();
        let cost = match &bytes {
            Ok(bytes) => bytes.len() as u64,
            // A zip can lie about a size, and then the refusal has cost the inflating.
            Err(Obstacle::Swells(_) | Obstacle::Broken { .. }) => limit,
            Err(_) => 0,
        };
        self.bytes = self.bytes.saturating_sub(cost);
        bytes
    }

    pub(super) fn extract(
        &mut self,
        file: &File,
        kind: Kind,
        bytes: Vec<u8>,
        pdf: PdfReader<'_>,
    ) -> Result<Extracted, Obstacle> {
        let kind = kind.proved_by(&bytes);
        match kind {
            Kind::Pdf if self.pdfs == 0 || self.pdf_failures == 0 => return Err(Obstacle::TooMuch),
            Kind::Pdf => self.pdfs -= 1,
            // Its text is inflated from the bytes that were counted.
            Kind::Office => self.bytes = self.bytes.saturating_sub(limits::TEXT_BYTES),
            _ => {}
        }
        let document = extract::document(file, kind, bytes, pdf).inspect_err(|obstacle| {
            let has_failed = kind == Kind::Pdf && matches!(obstacle, Obstacle::Broken { .. });
            self.pdf_failures -= usize::from(has_failed);
        })?;
        self.count(&document.source);
        Ok(document)
    }

    pub(super) fn code(&mut self, file: &File) -> Option<Source> {
        let bytes = self.read(file, limits::SOURCE_BYTES).ok()?;
        let mut source = Source::new(&file.path, "");
        source.code = cnfgrade_notation::decode(&bytes).ok()?;
        self.count(&source);
        Some(source)
    }

    fn count(&mut self, source: &Source) {
        self.text = self.text.saturating_sub((source.text.len() + source.code.len()) as u64);
    }
}
