//! How a Word document says which parts it has, and how their text is set.

use std::collections::BTreeMap;

use super::{Format, Package, Styles};
use crate::extract::look::Look;
use crate::extract::tag::{self, Tag, Visitor, Walk};
use crate::limits::LINK_BYTES;

/// Another part, or an address, that a part refers to.
pub(super) struct Relation {
    /// The last word of its type, such as `image`.
    pub(super) kind: String,
    pub(super) target: String,
}

/// A part's relations by id. The package's own are those of the part with no name.
pub(super) fn relations(package: &Package, part: &str) -> BTreeMap<String, Relation> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
    let mut relations = BTreeMap::new();
    tag::each(&package.text(&format!("{folder}_rels/{name}.rels")).unwrap_or_default(), |tag| {
        let target = tag.get("Target").filter(|target| target.len() <= LINK_BYTES);
        let Some((id, target)) = tag.get("Id").zip(target) else { return };
        let kind = tag.get("Type").and_then(|it| it.rsplit('/').next()).unwrap_or_default();
        let is_external = tag.get("TargetMode") == Some("External");
        let target = if is_external { target.to_owned() } else { resolved(folder, target) };
        relations.insert(id.to_owned(), Relation { kind: kind.to_owned(), target });
    });
    relations
}

fn resolved(folder: &str, target: &str) -> String {
    let mut parts = Vec::new();
    for part in folder.split('/').filter(|_| !target.starts_with('/')).chain(target.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

pub(super) fn is_on(tag: &Tag) -> bool {
    !matches!(tag.get("val"), Some("0" | "false" | "off"))
}

/// Takes in one property of a run or a paragraph.
pub(super) fn apply(tag: &Tag, format: &mut Format) {
    let value = tag.get("val").unwrap_or_default();
    match tag.name.as_str() {
        "strike" => format.is_struck = Some(is_on(tag)),
        "dstrike" | "strikeH" | "strikeBLTR" | "strikeTLBR" if is_on(tag) => {
            format.is_struck = Some(true)
        }
        "vanish" => format.is_hidden = Some(is_on(tag)),
        "color" => format.colour = Some(Look::of_colour(value)),
        "highlight" if !matches!(value, "none" | "white") => format.colour = Some(Look::Marked),
        "vertAlign" => format.is_subscript = Some(value == "subscript"),
        "outlineLvl" => {
            format.heading = value.parse::<u8>().ok().filter(|it| *it < 9).map(|it| it + 1)
        }
        _ => {}
    }
}

/// By a style's id or its name, which is English in every language's Word.
pub(super) fn heading_level(style: &str) -> Option<u8> {
    let style = style.to_ascii_lowercase();
    if style == "title" { Some(1) } else { style.strip_prefix("heading")?.trim().parse().ok() }
}

pub(super) fn styles(xml: &str) -> Styles {
    struct Reader(Styles, String);
    impl Visitor for Reader {
        fn open(&mut self, tag: &Tag) -> Walk {
            if tag.name == "style" {
                self.1 = tag.get("styleId").unwrap_or_default().to_owned();
            }
            let (format, base) = self.0.0.entry(self.1.clone()).or_default();
            match tag.name.as_str() {
                "basedOn" => *base = tag.get("val").map(str::to_owned),
                "name" => format.heading = tag.get("val").and_then(heading_level),
                "rPrChange" | "pPrChange" | "tblStylePr" => return Walk::Skip,
                _ => apply(tag, format),
            }
            Walk::Enter
        }
    }
    let mut reader = Reader(Styles::default(), String::new());
    tag::walk(xml, &mut reader).ok();
    reader.0
}
