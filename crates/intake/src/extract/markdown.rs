//! Markdown, line for line.
//!
//! Students leave fences open, paste output with no fence, and put formulas anywhere. So `pieces`
//! first finds what they meant as listings, formulas and lines, and CommonMark reads the rest.

use std::collections::HashMap;
use std::ops::Range;

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::code::Block;
use super::flow::Flow;
use super::html::Html;
use super::look::{Look, Style};
use super::table::Parting;
use super::tex::{self, Tex};
use super::{Extracted, Origin, graph, once, signs};

mod fence;
mod formula;
mod lookahead;
mod mask;
mod pieces;
mod quotation;

use fence::Fence;
use mask::Prose;
use pieces::{Piece, Pieces};

pub(super) fn extract(source: &str) -> Extracted {
    let mut flow = Flow::default();
    write(source, HashMap::new(), &mut flow);
    flow.position = Some(source.lines().count() as u32);
    flow.finish()
}

/// Starts on the next line of the flow. `pictures` are those that a notebook's cell has, by link.
pub(super) fn write(source: &str, mut pictures: HashMap<String, Origin>, flow: &mut Flow) {
    let definitions = source.lines().filter_map(pieces::definition);
    let targets: HashMap<_, _> =
        definitions.map(|(name, url)| (name.to_lowercase(), url)).collect();
    pictures.extend(targets.iter().map(|(name, url)| (name.clone(), Origin::of_link(url))));
    let mut pieces = Pieces::new(source, flow.next_line().0);
    let (html, tex) = (Html::new(source), Tex::new(source));
    let mut reader = Reader { flow, html, tex, targets: &targets, pictures, spans: Vec::new() };
    while let Some(piece) = pieces.next().filter(|_| !reader.flow.is_full()) {
        match piece {
            Piece::Fence(fence, line) => reader.fence(&fence, line),
            Piece::Prose(prose) => reader.prose(&prose),
        }
    }
    reader.html.close_to(0, flow);
    flow.reset();
    flow.position = None;
}

struct Reader<'a> {
    flow: &'a mut Flow,
    html: Html,
    tex: Tex,
    /// What the names in `[text][name]` stand for, as links and as pictures.
    targets: &'a HashMap<String, &'a str>,
    pictures: HashMap<String, Origin>,
    /// For each open span, the style around it and the text that closes it.
    spans: Vec<(Style, String)>,
}

impl Reader<'_> {
    fn fence(&mut self, fence: &Fence<'_>, first: u32) {
        self.flow.position = Some(first);
        if matches!(fence.tag, "math" | "latex" | "tex") && fence.lines().any(tex::has_command) {
            let formula = fence.lines().fold(String::new(), |text, line| text + line + "\n");
            self.tex.write(&formula, tex::Mode::Math, self.flow);
            return self.flow.end_line();
        }
        let is_graph = matches!(fence.tag, "dot" | "graphviz" | "mermaid");
        self.flow.set_block(Block::tagged(fence.tag));
        for (text, line) in fence.lines().zip(first..) {
            self.flow.position = Some(line);
            match fence.tag {
                _ if is_graph => self.flow.lines(&graph::labels(text).replace(super::BREAK, "\n")),
                "diff" if text.starts_with("- ") => self.flow.doubt("lines that a diff removes"),
                _ => self.flow.text(text),
            }
            self.flow.break_line();
        }
        self.flow.set_block(Block::Prose);
    }

    fn prose(&mut self, prose: &Prose<'_>) {
        let targets = self.targets;
        let mut options = Options::ENABLE_STRIKETHROUGH;
        options.set(Options::ENABLE_TABLES, prose.is_table);
        let resolve = |link: BrokenLink<'_>| {
            let name = link.reference.to_lowercase();
            targets.contains_key(&name).then(|| (name.into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(&prose.text, options, Some(resolve));
        let starts: Vec<_> = prose.text.match_indices('\n').map(|(at, _)| at + 1).collect();
        let line =
            |offset| Some(prose.first_line + starts.partition_point(|&it| it <= offset) as u32);
        for (event, range) in parser.into_offset_iter() {
            if !matches!(event, Event::End(_)) {
                self.flow.position = line(range.start);
            }
            let written = &prose.text[range.clone()];
            match event {
                Event::Start(tag) => self.start(tag, &prose.text, range),
                Event::End(tag) => self.end(tag),
                Event::Code(_) if written.contains('\n') => {
                    for (index, text) in written.trim_matches('`').split('\n').enumerate() {
                        if index > 0 {
                            self.flow.end_line();
                            self.flow.position = self.flow.position.map(|line| line + 1);
                        }
                        self.text(text, prose);
                    }
                }
                Event::Text(text) | Event::Code(text) => self.text(&text, prose),
                Event::Html(html) | Event::InlineHtml(html) => {
                    self.html.feed(&mask::unmasked(&html), self.flow);
                }
                _ => self.flow.end_line(),
            }
        }
    }

    fn text(&mut self, text: &str, prose: &Prose<'_>) {
        for part in text.split_inclusive(|c| prose.formula(c).is_some()) {
            let mut chars = part.chars();
            let Some(formula) = chars.next_back().and_then(|c| prose.formula(c)) else {
                return self.flow.lines(&mask::unmasked(part));
            };
            self.flow.lines(&mask::unmasked(chars.as_str()));
            formula.write(&mut self.tex, self.flow);
        }
    }

    fn start(&mut self, tag: Tag<'_>, text: &str, range: Range<usize>) {
        let (outside, mut closer) = (self.flow.style, String::new());
        let written = &text[range.clone()];
        match tag {
            Tag::Heading { level, .. } => self.flow.level = Some(level as u8),
            Tag::Table(_) => self.flow.start_table(Parting::Borders),
            Tag::TableHead | Tag::TableRow => self.flow.start_row(),
            Tag::TableCell => self.flow.start_cell(),
            Tag::Emphasis | Tag::Strikethrough if is_sign(&text[..range.start], written) => {
                closer = written[..1].to_owned();
                self.flow.text(&closer);
            }
            Tag::Emphasis if text[..range.start].ends_with(char::is_uppercase) => {
                self.flow.doubt("stars that may be symbols or italics");
            }
            Tag::Strikethrough => self.flow.style.look = Look::Gone,
            Tag::Link { link_type: LinkType::Inline, dest_url, .. }
                if !dest_url.contains(['.', '/', '#']) =>
            {
                self.flow.text("[");
                closer = format!("]({dest_url})");
            }
            Tag::Link { dest_url, .. } => {
                self.flow.link(self.targets.get(&*dest_url).copied().unwrap_or(&dest_url))
            }
            Tag::Image { dest_url, .. } => {
                let known = self.pictures.get(&*dest_url).cloned();
                self.flow.picture(known.unwrap_or_else(|| Origin::of_link(&dest_url)));
                self.flow.style.is_ignored = true;
            }
            _ => {}
        }
        self.spans.push((outside, closer));
    }

    fn end(&mut self, tag: TagEnd) {
        let (outside, closer) = self.spans.pop().unwrap_or_default();
        self.flow.text(&closer);
        match tag {
            TagEnd::Strikethrough | TagEnd::Image => self.flow.style = outside,
            TagEnd::Table => self.flow.end_table(),
            TagEnd::Heading(_) => {
                self.flow.end_line();
                self.flow.level = None;
            }
            TagEnd::Paragraph => self.flow.end_line(),
            _ => {}
        }
    }
}

/// Whether a span's `*`, `_` or `~` is a symbol of the grammar, as in `T*F | F*T` or `['_', '_']`.
fn is_sign(before: &str, span: &str) -> bool {
    let inside = &span[1..span.len() - 1];
    let is_glued = before.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    let is_quoted = ['\'', '"'].iter().any(|&it| before.ends_with(it) && inside.starts_with(it));
    let is_name = || once!(r"^\w{1,3}'?$").is_match(inside);
    let is_arrow = inside.starts_with('>') || (before.ends_with('_') && signs::has_arrow(inside));
    !inside.starts_with('~')
        && (is_quoted
            || is_arrow
            || inside.starts_with([',', ')', ']', '}'])
            || (is_glued && !is_name()))
}
