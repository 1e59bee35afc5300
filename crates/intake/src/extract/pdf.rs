//! PDFs: their text as it lies on the page, and their pictures.
//!
//! [`pdf_text`] and this module's children run in the reader's process, and `extract` and `picture`
//! in the caller's. What the caller wants is a comment after the end of the PDF.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};

use super::flow::Flow;
use super::table::Parting;
use super::{Extracted, Origin, look};
use crate::Obstacle;
use crate::file::Place;
use crate::limits::PDF_PAGES;
use crate::pdf_reader::{Item, PdfLayout, PdfReader, PdfText};

mod canvas;
mod columns;
mod layout;
mod margins;
mod pixels;
mod rows;
mod spelling;

const REQUEST: &str = "\n%cnfgrade ";
const LAYOUT: &str = "layout";

/// Reads a PDF.
///
/// On a hostile file the PDF library can panic, overflow the stack, loop or take any amount of
/// memory. Call this in a process of its own, with limits.
pub fn pdf_text(bytes: &[u8]) -> PdfText {
    let ending = String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(64)..]);
    let request = ending.rsplit_once(REQUEST).map(|(_, request)| request);
    let pdf = match Pdf::new(bytes.to_vec()) {
        Ok(pdf) if pdf.pages().len() > PDF_PAGES => return PdfText::TooLong,
        Ok(pdf) if pdf.pages().is_empty() => return PdfText::Broken("it has no pages".into()),
        Ok(pdf) => pdf,
        Err(LoadPdfError::Decryption(DecryptionError::PasswordProtected)) => {
            return PdfText::Locked;
        }
        Err(_) => return PdfText::Broken("its structure is damaged".into()),
    };
    if let Some((page, number)) = request.and_then(|request| request.split_once(' ')) {
        let wanted = page.parse().ok().zip(number.parse().ok());
        let bytes = wanted.and_then(|(page, number)| canvas::picture(&pdf, page, number));
        return PdfText::Picture(STANDARD.encode(bytes.unwrap_or_default()));
    }
    let mut pages: Vec<_> = canvas::pages(&pdf).map(layout::items).collect();
    margins::drop_running_lines(&mut pages);
    match request {
        Some(_) => PdfText::Layout(PdfLayout(pages)),
        None => PdfText::Pages(pages.iter().map(|page| plain(page)).collect()),
    }
}

fn plain(page: &[Item]) -> (String, bool) {
    let lines = page.iter().flat_map(|item| match item {
        Item::Line(line) => vec![format!("{line}\n")],
        Item::Table(rows) => rows.iter().map(|row| row.join(" ") + "\n").collect(),
        _ => Vec::new(),
    });
    let has_picture = page.iter().any(|item| matches!(item, Item::Picture(_)));
    (look::without_marks(&lines.collect::<String>()), has_picture)
}

fn ask(mut pdf: Vec<u8>, request: &str, reader: PdfReader<'_>) -> PdfText {
    pdf.extend(REQUEST.bytes().chain(request.bytes()));
    reader(&pdf)
}

pub(super) fn picture(
    pdf: Vec<u8>,
    [page, number]: [usize; 2],
    reader: PdfReader<'_>,
) -> Option<Vec<u8>> {
    match ask(pdf, &format!("{page} {number}"), reader) {
        PdfText::Picture(data) => STANDARD.decode(data).ok().filter(|bytes| !bytes.is_empty()),
        _ => None,
    }
}

pub(super) fn extract(
    place: &Place,
    bytes: Vec<u8>,
    reader: PdfReader<'_>,
) -> Result<Extracted, Obstacle> {
    let pages = match ask(bytes, LAYOUT, reader) {
        PdfText::Layout(PdfLayout(pages)) => pages,
        PdfText::Pages(pages) => pages.into_iter().map(items_of_plain).collect(),
        PdfText::Locked => return Err(Obstacle::Locked),
        PdfText::TooLong => return Err(Obstacle::TooManyPages(PDF_PAGES)),
        PdfText::Broken(cause) => return Err(Obstacle::broken("PDF", cause)),
        PdfText::Picture(_) => return Err(Obstacle::NoText),
    };
    let mut flow = Flow::default();
    for (page, items) in pages.into_iter().enumerate() {
        for item in items {
            match item {
                Item::Line(line) => {
                    flow.text(&line);
                    flow.break_line();
                }
                Item::Table(rows) => table(&rows, &mut flow),
                Item::Picture(number) => flow.picture(Origin::Pdf(place.clone(), [page, number])),
                Item::Link(url) => flow.link(&url),
                Item::Unread(what) => flow.unread(&what),
            }
        }
    }
    let document = flow.finish();
    let is_blank = document.source.text.trim().is_empty() && document.source.code.trim().is_empty();
    if is_blank && document.origins.is_empty() { Err(Obstacle::NoText) } else { Ok(document) }
}

/// What a reader gives that knows nothing of requests.
fn items_of_plain((text, has_picture): (String, bool)) -> Vec<Item> {
    let lines = text.lines().map(|line| Item::Line(line.to_owned()));
    lines.chain(has_picture.then_some(Item::Picture(0))).collect()
}

fn table(rows: &[Vec<String>], flow: &mut Flow) {
    flow.start_table(Parting::Space);
    for row in rows {
        flow.start_row();
        for cell in row {
            flow.start_cell();
            flow.text(cell);
        }
    }
    flow.end_table();
}
