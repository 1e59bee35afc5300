//! Word's `.docx` and LibreOffice's `.odt`: a zip with the text in one XML file.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};

use super::Extracted;
use super::code::Block;
use super::flow::Flow;
use super::symbol_font;
use crate::Obstacle;
use crate::archive::Archive;
use crate::limits::DOCUMENT_BYTES;
use crate::submission::Origin;

pub(super) fn extract(bytes: Vec<u8>) -> Result<Extracted, Obstacle> {
    // Word keeps a document with a password in its older container.
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Obstacle::Locked);
    }
    let archive = Archive::in_memory(bytes)?;
    let part = |name| {
        let bytes = archive.find(name)?.read(DOCUMENT_BYTES / 2);
        Some(bytes.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()))
    };
    let body = part("word/document.xml").or_else(|| part("content.xml"));
    let body = body.ok_or_else(|| broken("it is a zip with no text part"))??;
    let links = part("word/_rels/document.xml.rels").and_then(Result::ok).unwrap_or_default();
    let mut reader = Reader {
        flow: Flow::default(),
        links: targets(&links),
        archive: &archive,
        is_in_text: false,
    };
    reader.read(&body).map_err(broken)?;
    Ok(reader.flow.finish())
}

fn broken(cause: impl ToString) -> Obstacle {
    Obstacle::broken("Word document", cause)
}

/// The files that the text refers to, by id.
fn targets(links: &str) -> HashMap<String, String> {
    let mut xml = quick_xml::Reader::from_str(links);
    let mut targets = HashMap::new();
    while let Ok(event) = xml.read_event() {
        match event {
            Event::Empty(tag) => {
                targets.extend(attribute(&tag, "Id").zip(attribute(&tag, "Target")))
            }
            Event::Eof => break,
            _ => {}
        }
    }
    targets
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.value.into_owned())
}

struct Reader<'a> {
    flow: Flow,
    archive: &'a Archive,
    links: HashMap<String, String>,
    is_in_text: bool,
}

/// What is not shown: deleted text, field codes, comments, and the second copy of a drawing.
const UNSEEN: [&str; 7] = [
    "w:del",
    "w:moveFrom",
    "w:instrText",
    "w:tabs",
    "mc:Fallback",
    "office:annotation",
    "text:tracked-changes",
];

impl Reader<'_> {
    fn read(&mut self, body: &str) -> quick_xml::Result<()> {
        let mut xml = quick_xml::Reader::from_str(body);
        loop {
            match xml.read_event()? {
                Event::Start(tag) if UNSEEN.contains(&tag.name().0) => {
                    xml.read_to_end(tag.name())?;
                }
                Event::Start(tag) => self.open(&tag),
                Event::Empty(tag) => {
                    self.open(&tag);
                    self.close(tag.name().0);
                }
                Event::End(tag) => self.close(tag.name().0),
                Event::Text(text) if self.is_in_text => {
                    self.flow.text(&text.chars().map(symbol_font::typed).collect::<String>());
                }
                Event::GeneralRef(name) if self.is_in_text => {
                    self.flow.text(&html_escape::decode_html_entities(&format!("&{};", &*name)));
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().0 {
            "w:t" | "m:t" | "text:p" => self.is_in_text = true,
            "text:h" => {
                self.is_in_text = true;
                self.flow.level = attribute(tag, "text:outline-level").and_then(|n| n.parse().ok());
            }
            "w:pStyle" => self.flow.level = attribute(tag, "w:val").and_then(|s| heading_level(&s)),
            "w:tab" | "text:tab" => self.flow.text("\t"),
            "w:br" | "w:cr" | "text:line-break" => self.flow.text("\n"),
            "w:noBreakHyphen" => self.flow.text("-"),
            "text:s" => self.flow.text(" "),
            "w:sym" => {
                let code =
                    attribute(tag, "w:char").and_then(|hex| u32::from_str_radix(&hex, 16).ok());
                let symbol = code.and_then(|code| char::from_u32(0xF000 | code));
                self.flow.text(&String::from_iter(symbol.map(symbol_font::typed)));
            }
            "w:tbl" | "table:table" => self.flow.start_table(),
            "w:tr" | "table:table-row" => self.flow.start_row(),
            "w:tc" | "table:table-cell" => self.flow.start_cell(),
            "a:blip" | "v:imagedata" | "draw:image" => self.picture(tag),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "w:t" | "m:t" => self.is_in_text = false,
            "w:p" | "text:p" | "text:h" => {
                self.is_in_text = false;
                self.flow.end_paragraph(Block::Prose);
            }
            "w:tbl" | "table:table" => self.flow.end_table(),
            _ => {}
        }
    }

    fn picture(&mut self, tag: &BytesStart) {
        let id = attribute(tag, "r:embed").or(attribute(tag, "r:id"));
        let in_word = id.and_then(|id| self.links.get(&id)).map(|target| format!("word/{target}"));
        let entry = in_word.or(attribute(tag, "xlink:href"));
        let place = entry.and_then(|entry| self.archive.find(&entry));
        self.flow.picture(place.map_or(Origin::Fixed, Origin::File));
    }
}

fn heading_level(style: &str) -> Option<u8> {
    if style == "Title" { Some(1) } else { style.strip_prefix("Heading")?.parse().ok() }
}
