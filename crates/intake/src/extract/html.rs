//! Web pages, and the online text of Moodle and Canvas.

use super::Extracted;
use super::code::Block;
use super::flow::Flow;
use super::{math, once};
use crate::submission::Origin;

pub(super) fn extract(source: &str) -> Extracted {
    let source = once!(r"(?is)<!--.*?(?:-->|$)|<script\b.*?(?:</script>|$)|<style\b.*?(?:</style>|$)|<title\b.*?(?:</title>|$)|<[!?][^>]*>").replace_all(source, "");
    let source = once!(r"(?i)<sub\b[^<>]*>([^<]*)</sub>")
        .replace_all(&source, |sub: &regex::Captures| subscript(&sub[1]));
    let mut reader = Reader::default();
    let mut end = 0;
    for tag in once!(r"<(/?)([A-Za-z][A-Za-z0-9:]*)([\s/][^<>]*|)>").captures_iter(&source) {
        let (whole, [slash, name, attributes]) = tag.extract();
        let start = tag.get_match().start();
        reader.text(&source[end..start]);
        reader.tag(&name.to_ascii_lowercase(), slash.is_empty(), attributes);
        end = start + whole.len();
    }
    reader.text(&source[end..]);
    reader.flow.finish()
}

/// A name with a subscript, as programs spell it: `X1`, but `T_a`.
pub(super) fn subscript(text: &str) -> String {
    let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
    format!("{}{text}", if is_number { "" } else { "_" })
}

pub(super) fn is_block(name: &str) -> bool {
    const NAMES: &str = "p div li ul ol dl dt dd pre hr h1 h2 h3 h4 h5 h6 tr td th table caption \
        blockquote section article details summary figure figcaption center body";
    NAMES.split(' ').any(|block| block == name)
}

#[derive(Default)]
struct Reader {
    flow: Flow,
    /// What the open `<pre>` holds.
    listing: Option<Block>,
}

impl Reader {
    fn text(&mut self, text: &str) {
        let text = html_escape::decode_html_entities(text);
        if self.listing.is_some() {
            return self.flow.text(&text);
        }
        // A browser would join lines that were pasted into a paragraph; their author meant lines.
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 && !self.flow.is_at_line_start() {
                let is_rule = once!(r"^\s*\S+\s*(->|→|=>|::=)").is_match(line);
                self.flow.text(if is_rule { "\n" } else { " " });
            }
            let line = if self.flow.is_at_line_start() { line.trim_ascii_start() } else { line };
            if math::has_command(line) {
                self.flow.text(&math::plain(line).replace(super::BREAK, "\n"));
            } else {
                self.flow.text(line);
            }
        }
    }

    fn tag(&mut self, name: &str, opens: bool, attributes: &str) {
        let block = self.listing.unwrap_or(Block::Prose);
        match (name, opens) {
            ("br", _) => self.flow.text("\n"),
            ("img", true) => {
                let link = once!(r#"(?i)\bsrc\s*=\s*["']?([^"']+)"#).captures(attributes);
                self.flow.picture(link.map_or(Origin::Fixed, |link| Origin::of_link(&link[1])));
            }
            ("code", true) if self.listing.is_some() => {
                let language = once!(r"lang(?:uage)?-(\w+)").captures(attributes);
                self.listing = Some(language.map_or(block, |tag| Block::tagged(&tag[1])));
            }
            ("table", true) => self.flow.start_table(),
            ("table", false) => self.flow.end_table(),
            ("tr", true) => self.flow.start_row(),
            ("td" | "th", true) => self.flow.start_cell(),
            _ if is_block(name) => {
                self.flow.end_filled_paragraph(block);
                self.flow.level =
                    name.strip_prefix('h').and_then(|n| n.parse().ok()).filter(|_| opens);
                if name == "pre" {
                    self.listing = opens.then_some(Block::Listing);
                }
            }
            _ => {}
        }
    }
}
