//! Parts in other formats, which Word shows as if they were the document's own text.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::extract::flow::Flow;
use crate::extract::tag::{self, Tag, Visitor, Walk};
use crate::extract::{html, once, rtf, signs};

/// A page, a web archive, rich text or plain text.
pub(super) fn write(bytes: Option<Vec<u8>>, flow: &mut Flow) {
    let text = bytes.filter(|bytes| !bytes.starts_with(b"PK")).and_then(|bytes| decoded(&bytes));
    flow.end_line();
    match text {
        None => flow.unread("an embedded document"),
        Some(text) if once!(r"(?i)^\s*(MIME-Version|From|Content-Type):").is_match(&text) => {
            web_archive(&text, flow);
        }
        Some(text) if text.starts_with("{\\rtf") => rtf::write(&text, flow),
        Some(text) if text.trim_start().starts_with('<') => html::write(&text, flow),
        Some(text) => flow.lines(&text),
    }
    flow.end_line();
}

fn decoded(bytes: &[u8]) -> Option<String> {
    cnfgrade_notation::decode(bytes).ok()
}

fn web_archive(archive: &str, flow: &mut Flow) {
    let boundary = once!(r#"(?i)boundary="?([^"\n;]+)"#).captures(archive);
    let boundary = format!("\n--{}", boundary.as_ref().map_or("--", |found| &found[1]));
    let mut parts = archive.split(&boundary).filter_map(|part| part.split_once("\n\n"));
    let is_page = |head: &str| once!(r"(?im)^Content-Type: *text/html").is_match(head);
    let page =
        parts.find(|(head, _)| is_page(head)).and_then(|(head, body)| match head.to_lowercase() {
            head if head.contains("base64") => {
                decoded(&STANDARD.decode(body.split_whitespace().collect::<String>()).ok()?)
            }
            head if head.contains("quoted-printable") => {
                let escaped = body.replace("=\n", "").replace('%', "%25");
                let escaped = once!("=([0-9A-F]{2})").replace_all(&escaped, "%$1");
                decoded(&percent_encoding::percent_decode_str(&escaped).collect::<Vec<_>>())
            }
            _ => Some(body.to_owned()),
        });
    match page {
        Some(page) => html::write(&page, flow),
        None => flow.unread("an embedded web archive"),
    }
}

/// The words in a SmartArt diagram.
pub(super) fn write_diagram(xml: Option<String>, flow: &mut Flow) {
    struct Words<'a>(&'a mut Flow);
    impl Visitor for Words<'_> {
        fn open(&mut self, tag: &Tag) -> Walk {
            if tag.name == "p" {
                self.0.end_line();
            }
            Walk::Enter
        }

        fn text(&mut self, text: &str) {
            self.0.text(&signs::typed(&text.replace('\n', "")));
            self.0.doubt("a diagram");
        }
    }
    if xml.is_none_or(|xml| tag::walk(&xml, &mut Words(flow)).is_err()) {
        flow.unread("a diagram");
    }
}
