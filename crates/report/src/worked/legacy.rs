//! Helpers that the first release exported.

use crate::escape;

/// The text with HTML's special characters escaped.
#[deprecated(note = "not part of the interface; use an HTML library")]
#[doc(hidden)]
pub fn escape_html(text: &str) -> String {
    escape::escape_html(text)
}

/// The text with LaTeX's special characters escaped.
#[deprecated(note = "not part of the interface; use a LaTeX library")]
#[doc(hidden)]
pub fn escape_latex(text: &str) -> String {
    escape::escape_latex(text)
}
