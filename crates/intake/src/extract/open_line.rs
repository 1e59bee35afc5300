//! The line that is being written. A table holds it back if it starts a rule.

use super::look::Style;
use super::page::Position;

#[derive(Default)]
pub(super) struct OpenLine {
    pub(super) text: String,
    pub(super) position: Position,
    pub(super) style: Style,
    /// Whether it has more than blanks and marks.
    pub(super) has_text: bool,
}
