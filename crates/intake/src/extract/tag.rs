//! The tags of XML and HTML, and a walk over an XML file.

use quick_xml::events::{BytesStart, Event};

/// A start tag. Its names have no namespace prefix, since writers choose their own.
pub(super) struct Tag {
    pub(super) name: String,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub(super) fn new(name: &str, attributes: impl Iterator<Item = (String, String)>) -> Self {
        let attributes = attributes.map(|(key, value)| (local(&key).to_owned(), value)).collect();
        Self { name: local(name).to_owned(), attributes }
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    fn of_xml(tag: &BytesStart<'_>) -> Self {
        let mut attributes = tag.attributes();
        let attributes = attributes.with_checks(false).map_while(Result::ok);
        let pairs = attributes.map(|it| (it.key.0.to_owned(), unescaped(&it.value)));
        Self::new(tag.name().0, pairs)
    }
}

pub(super) fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

pub(super) fn unescaped(xml: &str) -> String {
    quick_xml::escape::unescape(xml).unwrap_or(xml.into()).into_owned()
}

/// Whether to go into an element.
pub(super) enum Walk {
    Enter,
    Skip,
}

pub(super) trait Visitor {
    fn open(&mut self, tag: &Tag) -> Walk;
    /// Is called for the elements that were entered.
    fn close(&mut self, _name: &str) {}
    fn text(&mut self, _text: &str) {}
}

/// Takes memory for the depth of the file, not for its length.
pub(super) fn walk(xml: &str, visitor: &mut impl Visitor) -> quick_xml::Result<()> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event()? {
            Event::Start(tag) => match visitor.open(&Tag::of_xml(&tag)) {
                Walk::Skip => _ = reader.read_to_end(tag.name())?,
                Walk::Enter => {}
            },
            Event::End(tag) => visitor.close(local(tag.name().0)),
            Event::Text(text) => visitor.text(&text),
            Event::CData(text) => visitor.text(&text),
            Event::GeneralRef(name) => visitor.text(&unescaped(&format!("&{};", &*name))),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Shows every start tag to `visit`, up to the first fault.
pub(super) fn each(xml: &str, visit: impl FnMut(&Tag)) {
    struct Each<F>(F);
    impl<F: FnMut(&Tag)> Visitor for Each<F> {
        fn open(&mut self, tag: &Tag) -> Walk {
            self.0(tag);
            Walk::Enter
        }
    }
    walk(xml, &mut Each(visit)).ok();
}
