//! The text of an OpenDocument file, with its formulas.

use super::{Format, Nesting, Package, Styles, broken};
use crate::Obstacle;
use crate::extract::flow::Flow;
use crate::extract::look::Look;
use crate::extract::table::Parting;
use crate::extract::tag::{self, Tag, Visitor, Walk};
use crate::extract::{html, once, signs};

pub(super) const BODY: &str = "content.xml";

pub(super) fn write(package: &Package, flow: &mut Flow) -> Result<(), Obstacle> {
    let body = package.text(BODY)?;
    let mut styles = Styles::default();
    add_styles(&package.text("styles.xml").unwrap_or_default(), &mut styles);
    add_styles(&body, &mut styles);
    let mut reader = Reader { package, styles, flow, formats: Nesting::default(), paragraphs: 0 };
    tag::walk(&body, &mut reader).map_err(broken)
}

fn add_styles(xml: &str, styles: &mut Styles) {
    let mut open = None;
    tag::each(xml, |tag| match tag.name.as_str() {
        "style" => {
            open = tag.get("name").map(str::to_owned);
            let base = tag.get("parent-style-name").map(str::to_owned);
            styles.0.extend(open.clone().map(|name| (name, (Format::default(), base))));
        }
        "text-properties" => {
            let Some((format, _)) = open.take().and_then(|name| styles.0.get_mut(&name)) else {
                return;
            };
            let is_low = |position: &str| position.starts_with("sub") || position.starts_with('-');
            format.is_struck = tag.get("text-line-through-style").map(|line| line != "none");
            format.is_hidden = tag.get("display").map(|display| display == "none");
            format.colour = tag.get("color").map(Look::of_colour);
            format.is_subscript = tag.get("text-position").map(is_low);
        }
        "list-style" | "default-style" => open = None,
        _ => {}
    });
}

struct Reader<'a> {
    package: &'a Package,
    styles: Styles,
    flow: &'a mut Flow,
    formats: Nesting<Format>,
    /// How many paragraphs are open. One may have a frame with more in it.
    paragraphs: usize,
}

/// Comments, deleted text, what describes a picture, and a note's number.
const UNSEEN: [&str; 6] =
    ["annotation", "tracked-changes", "title", "desc", "note-citation", "binary-data"];

impl Visitor for Reader<'_> {
    fn open(&mut self, tag: &Tag) -> Walk {
        let target = tag.get("href").unwrap_or_default().trim_start_matches("./");
        if UNSEEN.contains(&&*tag.name) || tag.get("display") == Some("none") {
            return Walk::Skip;
        }
        let outside = self.formats.open.last().copied().unwrap_or_default();
        let is_text = matches!(&*tag.name, "p" | "h" | "span" | "a");
        let format = self.styles.get(tag.get("style-name").filter(|_| is_text)).over(outside);
        self.formats.push(format);
        self.flow.style = format.style();
        match tag.name.as_str() {
            "p" | "h" => {
                self.flow.end_line();
                self.paragraphs += 1;
                self.flow.level = tag.get("outline-level").and_then(|level| level.parse().ok());
            }
            "s" => self.flow.text(" "),
            "tab" => self.flow.text("\t"),
            "line-break" => self.flow.break_line(),
            "table" => self.flow.start_table(Parting::Borders),
            "table-row" => self.flow.start_row(),
            "table-cell" | "covered-table-cell" => self.flow.start_cell(),
            "a" => self.flow.link(target),
            "image" if !target.starts_with("ObjectReplacements") => {
                self.flow.picture(self.package.picture(target));
            }
            "object" => self.object(target.trim_end_matches('/')),
            "object-ole" => self.flow.unread("an embedded object"),
            _ => {}
        }
        Walk::Enter
    }

    fn close(&mut self, name: &str) {
        self.formats.pop();
        self.flow.style = self.formats.open.last().copied().unwrap_or_default().style();
        match name {
            "p" | "h" => {
                self.paragraphs -= 1;
                self.flow.break_line();
            }
            "table" => self.flow.end_table(),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        if self.paragraphs > 0 {
            self.flow.text(&signs::typed(&text.replace('\n', " ")));
        }
    }
}

impl Reader<'_> {
    fn object(&mut self, folder: &str) {
        let is_formula =
            |xml: &String| once!(r"^(?:\s*<[?!][^>]*>)*\s*<(?:\w+:)?math\b").is_match(xml);
        match self.package.text(&format!("{folder}/{BODY}")).ok().filter(is_formula) {
            Some(formula) => html::write(formula.replace("?>\n", "?>").trim(), self.flow),
            None => self.flow.unread("an embedded sheet or chart"),
        }
    }
}
