//! Text that a format must show as it is.

mod latex;

pub(crate) use latex::escape_latex;

/// The text, safe as an element's content or as a quoted attribute.
pub(crate) fn escape_html(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}
