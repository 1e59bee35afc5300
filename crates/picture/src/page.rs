//! What was read.

/// The character of a cell whose ink is none that the network knows.
pub const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

/// The text of one picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// From the top down, and one pane after another where they stand side by side.
    pub lines: Vec<Line>,
    /// Ink that is in no line and is no frame: drawings, other type, halves of letters.
    pub unread: Vec<Area>,
}

/// Glyphs on one baseline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// One for each cell from the first ink to the last, spaces included.
    pub glyphs: Vec<Glyph>,
    /// The empty cells before it, counted from the leftmost line of its pane.
    pub indent: usize,
    /// Whether a blank line, or the start of a pane, comes before it.
    pub after_gap: bool,
    /// The cells, as high as a capital letter.
    pub area: Area,
    /// The width of a cell in pixels.
    pub pitch: f32,
    /// How far its pane goes on around it.
    pub room: Room,
}

impl Line {
    /// The characters, after the indent.
    pub fn text(&self) -> String {
        let characters = self.glyphs.iter().map(|glyph| glyph.character);
        std::iter::repeat_n(' ', self.indent).chain(characters).collect()
    }
}

/// One cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Glyph {
    /// The likeliest character, which may be a space or [`UNKNOWN`].
    pub character: char,
    /// Its probability.
    pub confidence: f32,
    /// The next likeliest character.
    pub runner_up: char,
    /// Its probability.
    pub runner_up_confidence: f32,
    /// The cell, as high as a capital letter.
    pub area: Area,
    /// Whether the picture's edge goes through the letter, and not merely its tail.
    pub cut: bool,
}

impl Glyph {
    pub(crate) const SPACE: Self = Self {
        character: ' ',
        confidence: 1.0,
        runner_up: UNKNOWN,
        runner_up_confidence: 0.0,
        area: Area { left: 0, top: 0, right: 0, bottom: 0 },
        cut: false,
    };
}

/// The pixels between a line and the picture's edge, a frame or another background.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the sides need no words")]
pub struct Room {
    pub left: u32,
    pub above: u32,
    pub right: u32,
    pub below: u32,
}

/// A rectangle of pixels, counted from the top left. `right` and `bottom` lie just outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the sides need no words")]
pub struct Area {
    pub left: u32,
    pub top: u32,
    pub right: u32,
    pub bottom: u32,
}

impl Area {
    /// The least area that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// In pixels.
    pub fn width(self) -> f32 {
        (self.right - self.left) as f32
    }

    /// In pixels.
    pub fn height(self) -> f32 {
        (self.bottom - self.top) as f32
    }

    pub(crate) fn centre_x(self) -> f32 {
        (self.left + self.right) as f32 / 2.0
    }

    pub(crate) fn centre_y(self) -> f32 {
        (self.top + self.bottom) as f32 / 2.0
    }
}
