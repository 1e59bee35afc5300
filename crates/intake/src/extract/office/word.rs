//! The text of a Word document, with its equations, text boxes and notes.

use std::collections::BTreeMap;

use super::word_format::{self, Relation, relations};
use super::{Format, Nesting, Package, Styles, broken, embedded};
use crate::Obstacle;
use crate::extract::flow::Flow;
use crate::extract::table::Parting;
use crate::extract::tag::{self, Tag, Visitor, Walk};
use crate::extract::{Origin, links, signs};

pub(super) fn write(package: &Package, flow: &mut Flow) -> Result<(), Obstacle> {
    let main = relations(package, "").into_values().find(|it| it.kind == "officeDocument");
    let main = main.map_or("word/document.xml".into(), |main| main.target);
    let related = relations(package, &main);
    let parts = |kinds: &'static [&str]| related.values().filter(|it| kinds.contains(&&*it.kind));
    let styles = parts(&["styles"]).find_map(|part| package.text(&part.target).ok());
    let document = Document { package, styles: &word_format::styles(&styles.unwrap_or_default()) };
    document.write(&main, flow)?;
    for part in parts(&["footnotes", "endnotes", "header", "footer", "slide", "worksheet"]) {
        flow.reset();
        if part.kind == "worksheet" || document.write(&part.target, flow).is_err() {
            flow.unread("a part of the document");
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Document<'a> {
    package: &'a Package,
    styles: &'a Styles,
}

impl Document<'_> {
    fn write(self, part: &str, flow: &mut Flow) -> Result<(), Obstacle> {
        let xml = self.package.text(part)?;
        let relations = relations(self.package, part);
        let mut reader = Reader { document: self, relations, flow, elements: Nesting::default() };
        tag::walk(&xml, &mut reader).map_err(broken)
    }
}

struct Reader<'a> {
    document: Document<'a>,
    relations: BTreeMap<String, Relation>,
    flow: &'a mut Flow,
    elements: Nesting<Element>,
}

#[derive(Default)]
struct Element {
    name: String,
    format: Format,
    /// The signs of an equation's brackets or accent, which are in no text.
    open: String,
    separator: String,
    close: String,
    parts: usize,
}

/// Deleted text, earlier formatting, and the second copy of a drawing.
const UNSEEN: [&str; 8] =
    ["del", "moveFrom", "tabs", "Fallback", "rPrChange", "pPrChange", "ctrlPr", "phant"];

impl Visitor for Reader<'_> {
    fn open(&mut self, tag: &Tag) -> Walk {
        let name = tag.name.as_str();
        let parent = self.elements.open.last();
        // A paragraph's own `rPr` is that of its mark.
        if UNSEEN.contains(&name) || (name == "rPr" && parent.is_some_and(|it| it.name == "pPr")) {
            return Walk::Skip;
        }
        let format = parent.map(|it| it.format).unwrap_or_default();
        let mut element = Element { name: name.to_owned(), format, ..Element::default() };
        self.flow.style = format.style();
        self.property(tag);
        self.equation(&mut element);
        self.content(tag);
        self.elements.push(element);
        Walk::Enter
    }

    fn close(&mut self, name: &str) {
        let element = self.elements.pop().unwrap_or_default();
        self.flow.style = element.format.style();
        self.flow.text(&element.close);
        match name {
            "p" => {
                self.flow.level = element.format.heading;
                self.flow.break_line();
            }
            "tbl" | "eqArr" | "m" => self.flow.end_table(),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        let Some(element) = self.elements.open.last() else { return };
        let is_in_array = || self.elements.open.iter().any(|it| it.name == "eqArr");
        match element.name.as_str() {
            // An equation array aligns its rows at `&`, and has their numbers after `#`.
            "t" if is_in_array() => {
                let text = signs::typed(&text.replace(['&', '\n'], " "));
                let number = text.rsplit_once('#').filter(|it| it.1.starts_with('('));
                self.flow.text(number.map_or(&text, |(rule, _)| rule));
                if let Some((_, number)) = number {
                    self.flow.start_cell();
                    self.flow.text(number);
                }
            }
            "t" => self.flow.lines(&signs::typed(text)),
            "instrText" => links::spelled(text).for_each(|url| self.flow.link(url)),
            _ => {}
        }
    }
}

impl Reader<'_> {
    /// Properties stand in a list, such as `rPr`, at the start of the element that they are of.
    fn property(&mut self, tag: &Tag) {
        let [.., owner, list] = self.elements.open.as_mut_slice() else { return };
        if !list.name.ends_with("Pr") {
            return;
        }
        let value = tag.get("val");
        let sign = || signs::typed(value.filter(|sign| sign.len() <= 4).unwrap_or_default());
        match tag.name.as_str() {
            "pStyle" | "rStyle" => {
                let mut named = self.document.styles.get(value);
                named.heading = named.heading.or(value.and_then(word_format::heading_level));
                owner.format = named.over(owner.format);
            }
            "begChr" => owner.open = sign(),
            "sepChr" => owner.separator = sign(),
            "endChr" => owner.close = sign(),
            "chr" if owner.name == "acc" => {
                owner.close = sign().chars().map(|c| signs::accent(c).unwrap_or(c)).collect();
            }
            "gridSpan" => self.flow.span_columns(value.unwrap_or_default()),
            _ => word_format::apply(tag, &mut owner.format),
        }
    }

    fn equation(&mut self, element: &mut Element) {
        let parent = self.elements.open.last_mut();
        match element.name.as_str() {
            "d" => {
                (element.open, element.separator, element.close) =
                    ("(".into(), "|".into(), ")".into())
            }
            "acc" => element.close = "\u{302}".into(),
            "bar" => element.close = "\u{304}".into(),
            "sub" => element.format.is_subscript = Some(true),
            "den" => self.flow.text("/"),
            "lim" => self.flow.doubt("a label on a formula"),
            "eqArr" | "m" => self.flow.start_table(Parting::Space),
            "mr" => self.flow.start_row(),
            "oMath" if parent.as_ref().is_some_and(|it| it.name == "oMathPara") => {
                self.flow.end_line()
            }
            "e" => match parent.as_ref().map(|parent| parent.name.as_str()) {
                Some("eqArr") => self.flow.start_row(),
                Some("mr") => self.flow.start_cell(),
                _ => {
                    let Some(parent) = parent else { return };
                    self.flow.text(if parent.parts == 0 {
                        &parent.open
                    } else {
                        &parent.separator
                    });
                    parent.parts += 1;
                }
            },
            _ => {}
        }
    }

    fn content(&mut self, tag: &Tag) {
        let id = tag.get("embed").or(tag.get("link")).or(tag.get("dm")).or(tag.get("id"));
        let target = id.and_then(|id| self.relations.get(id)).map(|it| it.target.as_str());
        let Document { package, .. } = self.document;
        match tag.name.as_str() {
            "tab" => self.flow.text("\t"),
            "br" | "cr" => self.flow.break_line(),
            "brk" | "txbxContent" => self.flow.end_line(),
            "noBreakHyphen" => self.flow.text("-"),
            "sym" => {
                let code = tag.get("char").and_then(|hex| u32::from_str_radix(hex, 16).ok());
                let symbol = code.and_then(|code| char::from_u32(0xF000 | code));
                self.flow.text(&signs::typed(&String::from_iter(symbol)));
            }
            "tbl" => self.flow.start_table(Parting::Borders),
            "tr" => self.flow.start_row(),
            "tc" => self.flow.start_cell(),
            "hyperlink" => self.flow.link(target.unwrap_or_default()),
            "blip" | "imagedata" => {
                self.flow.picture(target.map_or(Origin::Fixed, |it| package.picture(it)))
            }
            "OLEObject" => {
                self.flow.unread("an embedded object, such as an old equation or a sheet")
            }
            "contentPart" => self.flow.unread("handwriting"),
            "altChunk" => embedded::write(target.and_then(|it| package.bytes(it).ok()), self.flow),
            "relIds" => {
                embedded::write_diagram(target.and_then(|it| package.text(it).ok()), self.flow)
            }
            _ => {}
        }
    }
}
