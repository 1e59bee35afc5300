//! The part of a source that was read from one picture, and where it may not be what was printed.

use std::ops::RangeInclusive;

use crate::{FigureId, Line};

/// The lines of a source that were read from one picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transcript {
    /// The picture's path, else that of the document that holds it.
    pub name: String,
    /// The figure that it was; `None` for a file that no document shows.
    pub figure: Option<FigureId>,
    /// Where its text is.
    pub lines: RangeInclusive<Line>,
    /// What is uncertain about each of those lines, in order.
    pub flaws: Vec<(Line, Flaw)>,
}

impl Transcript {
    /// A picture that was read without a flaw.
    pub fn new(name: String, figure: Option<FigureId>, lines: RangeInclusive<Line>) -> Self {
        Self { name, figure, lines, flaws: Vec::new() }
    }

    /// Whether any of these lines were read from it.
    pub fn overlaps(&self, lines: &RangeInclusive<Line>) -> bool {
        self.lines.start() <= lines.end() && lines.start() <= self.lines.end()
    }
}

/// A way in which a line of a picture may differ from what the console printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// A character may be another.
    Glyph {
        /// How many characters come before it.
        column: usize,
        /// What else it may be; `None` for anything.
        other: Option<char>,
    },
    /// The picture's edge goes through some of its letters.
    Cut,
    /// There is ink on it, or right above or below it, that was not read.
    Ink,
    /// The picture leaves no room for a line above it.
    OpenAbove,
    /// The picture leaves no room for a line below it.
    OpenBelow,
    /// The picture ends so soon after it that it may go on.
    OpenRight,
}
