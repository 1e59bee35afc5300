//! Formats with a fixed syntax: those that we write, and JFLAP's.

pub(crate) mod jflap;
pub(crate) mod json;
pub(crate) mod text;
pub(crate) mod toml;

use crate::Line;

/// The line of a byte in a text.
fn line_at(text: &str, offset: usize) -> Line {
    let before = &text.as_bytes()[..offset.min(text.len())];
    Line(1 + before.iter().filter(|&&byte| byte == b'\n').count() as u32)
}
