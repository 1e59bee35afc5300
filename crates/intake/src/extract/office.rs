//! Word's `.docx` and LibreOffice's `.odt`: a zip with the text in XML parts.

use std::cell::Cell;
use std::collections::HashMap;

use super::flow::Flow;
use super::look::{Look, Style};
use super::{Extracted, Origin};
use crate::Obstacle;
use crate::archive::Archive;
use crate::file::Place;
use crate::limits::DOCUMENT_BYTES;

mod embedded;
mod odt;
mod word;
mod word_format;

pub(super) fn extract(bytes: Vec<u8>) -> Result<Extracted, Obstacle> {
    // Word keeps a document with a password in its older container.
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Obstacle::Locked);
    }
    let package = Package { archive: Archive::in_memory(bytes)?, room: Cell::new(DOCUMENT_BYTES) };
    let mut flow = Flow::default();
    if package.archive.index_of(odt::BODY).is_some() {
        odt::write(&package, &mut flow)?;
    } else {
        word::write(&package, &mut flow)?;
    }
    Ok(flow.finish())
}

fn broken(cause: impl ToString) -> Obstacle {
    Obstacle::broken("Word document", cause)
}

struct Package {
    archive: Archive,
    /// How much may still be inflated.
    room: Cell<u64>,
}

impl Package {
    fn bytes(&self, name: &str) -> Result<Vec<u8>, Obstacle> {
        const LEAST_COST: u64 = 1 << 12;
        let place = Place::in_zip(&self.archive, name)
            .ok_or_else(|| broken("it is a zip with no text part"))?;
        let limit = self.room.get().min(DOCUMENT_BYTES / 2);
        let bytes = place.read(limit);
        let cost = bytes.as_ref().map_or(limit, |bytes| bytes.len() as u64);
        self.room.set(self.room.get().saturating_sub(cost.max(LEAST_COST)));
        bytes
    }

    fn text(&self, name: &str) -> Result<String, Obstacle> {
        cnfgrade_notation::decode(&self.bytes(name)?).map_err(|_| broken("a part is not text"))
    }

    fn picture(&self, name: &str) -> Origin {
        Place::in_zip(&self.archive, name).map_or_else(|| Origin::of_link(name), Origin::File)
    }
}

/// What a named style, or direct formatting, says. `None` leaves a thing as it is around it.
#[derive(Clone, Copy, Default)]
struct Format {
    is_struck: Option<bool>,
    is_hidden: Option<bool>,
    colour: Option<Look>,
    is_subscript: Option<bool>,
    heading: Option<u8>,
}

impl Format {
    fn over(self, base: Self) -> Self {
        Self {
            is_struck: self.is_struck.or(base.is_struck),
            is_hidden: self.is_hidden.or(base.is_hidden),
            colour: self.colour.or(base.colour),
            is_subscript: self.is_subscript.or(base.is_subscript),
            heading: self.heading.or(base.heading),
        }
    }

    fn style(self) -> Style {
        let is_gone = self.is_struck == Some(true) || self.is_hidden == Some(true);
        let look = if is_gone { Look::Gone } else { self.colour.unwrap_or_default() };
        Style { look, is_subscript: self.is_subscript == Some(true), is_ignored: false }
    }
}

/// The named styles, each with the name of the one that it is based on.
#[derive(Default)]
struct Styles(HashMap<String, (Format, Option<String>)>);

impl Styles {
    fn get(&self, name: Option<&str>) -> Format {
        const LONGEST_CHAIN: usize = 10;
        let chain = std::iter::successors(name.and_then(|name| self.0.get(name)), |(_, base)| {
            self.0.get(base.as_ref()?)
        });
        chain.take(LONGEST_CHAIN).fold(Format::default(), |format, (base, _)| format.over(*base))
    }
}

/// The formats of the open elements. Deeper ones than any document has share the last.
#[derive(Default)]
struct Nesting<T> {
    open: Vec<T>,
    too_deep: usize,
}

impl<T> Nesting<T> {
    fn push(&mut self, element: T) {
        if self.open.len() < 256 { self.open.push(element) } else { self.too_deep += 1 }
    }

    fn pop(&mut self) -> Option<T> {
        let was_too_deep = self.too_deep > 0;
        self.too_deep = self.too_deep.saturating_sub(1);
        if was_too_deep { None } else { self.open.pop() }
    }
}
