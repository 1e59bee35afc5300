//! PDFs that have text.

use pdf_extract::{MediaBox, OutputDev, OutputError, Transform};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::Extracted;
use super::page::Page;
use super::symbol_font;
use crate::Obstacle;
use crate::limits::{PDF_PAGES, TEXT_BYTES};
use crate::submission::Origin;

/// Gives what [`pdf_text`] gives for these bytes, from a place where it can do no harm.
pub type PdfReader<'a> = &'a (dyn Fn(&[u8]) -> PdfText + Sync);

/// What came of reading a PDF.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PdfText {
    /// Each page's text, and whether the page has a picture.
    Pages(Vec<(String, bool)>),
    /// It needs a password.
    Locked,
    /// It has more pages than any report.
    TooLong,
    /// It cannot be read, for this reason.
    Broken(String),
}

/// Reads a PDF.
///
/// On a hostile file the PDF library can panic, overflow the stack, loop or take any amount of
/// memory. Call this in a process of its own, with limits.
pub fn pdf_text(bytes: &[u8]) -> PdfText {
    let mut pdf = match pdf_extract::Document::load_mem(bytes) {
        Ok(pdf) => pdf,
        Err(error) => return PdfText::Broken(error.to_string()),
    };
    if pdf.is_encrypted() && pdf.decrypt("").is_err() {
        return PdfText::Locked;
    }
    let ids = pdf.get_pages();
    if ids.len() > PDF_PAGES {
        return PdfText::TooLong;
    }
    let mut pages = Vec::new();
    for (number, id) in ids {
        let mut printer = Printer::default();
        if let Err(error) = pdf_extract::output_doc_page(&pdf, &mut printer, number) {
            return PdfText::Broken(error.to_string());
        }
        let has_picture = pdf.get_page_images(id).is_ok_and(|images| !images.is_empty());
        pages.push((printer.text(), has_picture));
    }
    if pages.is_empty() {
        return PdfText::Broken("it has no pages".into());
    }
    PdfText::Pages(pages)
}

pub(super) fn extract(bytes: &[u8], reader: PdfReader<'_>) -> Result<Extracted, Obstacle> {
    let pages = match reader(bytes) {
        PdfText::Pages(pages) => pages,
        PdfText::Locked => return Err(Obstacle::Locked),
        PdfText::TooLong => return Err(Obstacle::TooManyPages(PDF_PAGES)),
        PdfText::Broken(cause) => return Err(Obstacle::broken("PDF", cause)),
    };
    if pages.iter().all(|(text, _)| text.trim().is_empty()) {
        return Err(Obstacle::NoText);
    }
    let mut page = Page::default();
    for (text, has_picture) in pages {
        text.lines().take(TEXT_BYTES as usize).for_each(|line| page.line(line));
        if has_picture {
            page.picture(Origin::Fixed);
        }
    }
    Ok(page.finish())
}

/// Gathers characters into lines.
///
/// The library's own output puts an empty line between any two that are widely spaced, and an
/// empty line can end a grammar.
#[derive(Default)]
struct Printer {
    /// Each line with the height of its baseline.
    lines: Vec<(f64, String)>,
    /// Where the last character ended.
    end: f64,
    /// The largest type on the line.
    size: f64,
}

impl Printer {
    fn text(mut self) -> String {
        let is_page_number = |(_, line): &mut (f64, String)| line.trim().parse::<u16>().is_ok();
        self.lines.pop_if(is_page_number);
        let gaps: Vec<_> =
            self.lines.windows(2).map(|pair| (pair[0].0 - pair[1].0).abs()).collect();
        let mut text = String::new();
        for (index, (_, line)) in self.lines.iter().enumerate() {
            // Mathematical italics and ligatures become plain letters.
            text.extend(line.chars().map(symbol_font::typed).nfkc());
            text.push('\n');
            let near = gaps.iter().take(index + 2).skip(index.saturating_sub(1));
            if gaps.get(index).is_some_and(|gap| near.into_iter().any(|near| *gap > 1.4 * near)) {
                text.push('\n');
            }
        }
        text
    }
}

impl OutputDev for Printer {
    fn output_character(
        &mut self,
        at: &Transform,
        width: f64,
        _: f64,
        size: f64,
        text: &str,
    ) -> Result<(), OutputError> {
        let size = size * (at.m11 * at.m22 - at.m12 * at.m21).abs().sqrt();
        let (x, y) = (at.m31, at.m32);
        match self.lines.last_mut() {
            Some((baseline, line)) if (y - *baseline).abs() < 0.6 * self.size.max(size) => {
                if x > self.end + 0.18 * self.size.max(size) && !line.ends_with(' ') && text != " "
                {
                    line.push(' ');
                }
                line.push_str(text);
                self.size = self.size.max(size);
            }
            _ => {
                self.lines.push((y, text.to_owned()));
                self.size = size;
            }
        }
        self.end = x + width * size;
        Ok(())
    }

    fn begin_page(
        &mut self,
        _: u32,
        _: &MediaBox,
        _: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn begin_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), OutputError> {
        Ok(())
    }
}
