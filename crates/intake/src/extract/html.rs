//! Web pages, the online text of Moodle and Canvas, and the HTML and MathML in other formats.

use std::collections::HashSet;

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::code::Block;
use super::flow::Flow;
use super::look::Style;
use super::table::Parting;
use super::tag::{self, Tag};
use super::tex::{self, Tex};
use super::{Extracted, Origin, once, signs};

mod css;
mod mathml;

pub(super) fn extract(source: &str) -> Extracted {
    let mut flow = Flow::default();
    write(source, &mut flow);
    flow.finish()
}

/// Leaves the last line open, since a formula may stand within one.
pub(super) fn write(source: &str, flow: &mut Flow) {
    let mut html = Html::new(source);
    // In a page, unlike in Markdown, these are elements even if they are never closed.
    html.closed.extend("p dt dd col html head body tbody".split(' ').map(str::to_owned));
    html.feed(source, flow);
    html.close_to(0, flow);
}

const BLOCKS: &str = "p div li ul ol dl dt dd pre hr h1 h2 h3 h4 h5 h6 caption blockquote section \
    article details summary figure figcaption center body html head thead tbody textarea text";
const VOIDS: &str = "br hr img meta link col input wbr embed source";
const DEEPEST: usize = 256;

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

pub(super) struct Html {
    /// The elements that the file closes. `<b>` without `</b>` is a symbol.
    closed: HashSet<String>,
    sheet: css::Sheet,
    tex: Tex,
    open: Vec<Element>,
}

struct Element {
    name: String,
    /// The style around it.
    outside: Style,
    children: usize,
    math: mathml::Fences,
}

impl Html {
    /// A reader for this file, or for the tags in it.
    pub(super) fn new(source: &str) -> Self {
        let closings = once!(r"</[A-Za-z][A-Za-z0-9:-]{0,30}\s*>").find_iter(source);
        let names = closings.map(|tag| tag.as_str().trim_matches(['<', '/', '>']).trim_end());
        let closed = names.map(str::to_owned).collect();
        Self { closed, sheet: css::Sheet::of(source), tex: Tex::new(source), open: Vec::new() }
    }

    pub(super) fn feed(&mut self, html: &str, flow: &mut Flow) {
        let mut emitter = DefaultEmitter::<usize>::new_with_span();
        emitter.naively_switch_states(true);
        let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
            match token {
                _ if flow.is_full() => return,
                Token::StartTag(tag) => {
                    let written = html.get(tag.span.start..tag.span.end).unwrap_or_default();
                    let pairs = tag.attributes.iter().map(|(key, it)| (string(key), string(it)));
                    let start = Tag::new(&string(&tag.name), pairs);
                    if self.is_symbol(written, &start.name) {
                        flow.text(&written.replace('\n', " "));
                        continue;
                    }
                    self.start(&start, flow);
                    if tag.self_closing || is_in(VOIDS, &start.name) {
                        self.end(&start.name, flow);
                    }
                }
                Token::EndTag(tag) => self.end(tag::local(&string(&tag.name)), flow),
                Token::String(text) => self.text(&string(&text), flow),
                _ => {}
            }
        }
    }

    /// A non-terminal in angle brackets, which nobody escaped.
    fn is_symbol(&self, written: &str, name: &str) -> bool {
        let spelled = written.trim_start_matches('<').split(['>', ' ', '\n']).next();
        let needs_no_end = is_in("br hr wbr li tr td th", name);
        !(written.contains('=')
            || written.ends_with("/>")
            || needs_no_end
            || spelled.is_some_and(|spelled| self.closed.contains(spelled)))
    }

    fn text(&mut self, text: &str, flow: &mut Flow) {
        if flow.style.is_ignored || mathml::text(&self.open, text, flow) {
            return;
        }
        if flow.block() != Block::Prose {
            return flow.lines(text);
        }
        if tex::has_command(text) {
            return self.tex.write(text, tex::Mode::Text, flow);
        }
        // A browser would join lines that were pasted into a paragraph; their author meant lines.
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 && signs::starts_rule(line) {
                flow.end_line();
            } else if index > 0 {
                flow.text(" ");
            }
            flow.text(if index > 0 || flow.is_at_line_start() {
                line.trim_ascii_start()
            } else {
                line
            });
        }
    }

    fn start(&mut self, tag: &Tag, flow: &mut Flow) {
        let name = tag.name.as_str();
        if is_in("p li tr td th", name) {
            self.end_unclosed(name, flow);
        }
        if self.open.len() == DEEPEST {
            flow.end_line();
            return flow.doubt("elements that are nested too deeply");
        }
        let outside = flow.style;
        let math = mathml::start(tag, self.open.last_mut(), flow);
        self.open.push(Element { name: name.to_owned(), outside, children: 0, math });
        flow.style = self.sheet.style(tag, flow.style);
        match name {
            "br" => flow.break_line(),
            "img" | "image" => {
                flow.picture(
                    tag.get("src").or(tag.get("href")).map_or(Origin::Fixed, Origin::of_link),
                );
            }
            "a" => flow.link(tag.get("href").unwrap_or_default()),
            "meta" => flow.link(tag.get("content").and_then(refresh_target).unwrap_or_default()),
            "iframe" | "object" | "embed" => flow.unread("an embedded page"),
            "pre" | "textarea" => flow.set_block(Block::Listing),
            "code" if flow.block() != Block::Prose => {
                let language =
                    once!(r"lang(?:uage)?-(\w+)").captures(tag.get("class").unwrap_or(""));
                language.into_iter().for_each(|found| flow.set_block(Block::tagged(&found[1])));
            }
            "table" => {
                flow.end_line();
                flow.start_table(Parting::Borders);
            }
            "tr" => flow.start_row(),
            "td" | "th" => {
                flow.start_cell();
                flow.span_columns(tag.get("colspan").unwrap_or_default());
            }
            _ if is_in(BLOCKS, name) => {
                flow.end_line();
                flow.level = name.strip_prefix('h').and_then(|level| level.parse().ok());
            }
            _ => {}
        }
    }

    /// A paragraph, an item, a row or a cell ends where the next one starts.
    fn end_unclosed(&mut self, name: &str, flow: &mut Flow) {
        let mut near = self.open.iter().rev().take_while(|it| !is_in("table ul ol div", &it.name));
        if near.any(|element| element.name == name) {
            self.end(name, flow);
        }
    }

    fn end(&mut self, name: &str, flow: &mut Flow) {
        match self.open.iter().rposition(|element| element.name == name) {
            Some(depth) => self.close_to(depth, flow),
            None if name == "br" || is_in(BLOCKS, name) => flow.end_line(),
            None => {}
        }
    }

    pub(super) fn close_to(&mut self, depth: usize, flow: &mut Flow) {
        for element in self.open.drain(depth..).rev() {
            mathml::end(&element, flow);
            match element.name.as_str() {
                "table" => flow.end_table(),
                "pre" | "textarea" => flow.set_block(Block::Prose),
                name if is_in(BLOCKS, name) => {
                    flow.end_line();
                    flow.level = None;
                }
                _ => {}
            }
            flow.style = element.outside;
        }
    }
}

/// The address in `0; url=…`, by which Canvas keeps a submitted link.
fn refresh_target(content: &str) -> Option<&str> {
    Some(once!(r"(?i)^[0-9]+ *; *url *= *'?([^']+)").captures(content)?.get(1)?.as_str())
}
