//! A text with its origin, and with what its format knew about it.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::Line;

mod transcript;

pub use transcript::{Flaw, Transcript};

/// Something that may hold an answer: a file, a report with its pictures read, a program's output.
///
/// It has the text as a person sees it. Struck and hidden spans are gone, and the columns of a
/// table stand one after the other.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Source {
    /// Its path in the submission, with `/` between the parts.
    pub path: String,
    /// How its text was obtained.
    pub kind: SourceKind,
    /// Its prose, headings and program output. U+2028 is a break that does not count as a line.
    pub text: String,
    /// The file as it was written, if `text` differs from it and has its line numbers.
    pub original: Option<String>,
    /// Its source code, on the lines that it has or would have in `text`. Code never holds the
    /// answer, but may name the lab or the variant.
    pub code: String,
    /// The lines that are marked up as headings, in order.
    pub sections: Vec<Section>,
    /// The pictures that it shows, in order.
    pub figures: Vec<Figure>,
    /// The pictures whose text it holds, in order. They are no longer among `figures`.
    pub transcripts: Vec<Transcript>,
    /// The addresses that it links to or spells out, in order.
    pub links: Vec<Link>,
    /// Where `text` may not be what a person sees.
    pub gaps: Vec<Gap>,
    /// Whether it had markup, as a report has and a program's output has not.
    pub is_report: bool,
}

impl Source {
    /// A plain text.
    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self { path: path.into(), text: text.into(), ..Self::default() }
    }

    /// How the result on these lines was obtained. A report with pictures has text of its own too.
    pub fn kind_at(&self, lines: Option<&RangeInclusive<Line>>) -> SourceKind {
        let is_read = |lines| self.transcripts.iter().any(|it| it.overlaps(lines));
        match self.kind {
            SourceKind::Picture if !lines.is_some_and(is_read) => SourceKind::Text,
            kind => kind,
        }
    }
}

/// How a source's text was obtained.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SourceKind {
    /// It was handed in as text.
    #[default]
    Text,
    /// It was read from pictures.
    Picture,
    /// The student's program printed it.
    Program,
    /// The instructor typed it.
    Override,
}

/// A line that is marked up as a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// The line.
    pub line: Line,
    /// 1 for a title, more for the sections under it.
    pub level: u8,
}

impl Section {
    /// A heading of this level.
    pub fn new(line: Line, level: u8) -> Self {
        Self { line, level }
    }
}

/// A picture in a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// The line on which it stands.
    pub line: Line,
    /// Its file's path in the submission, else its link, else the path of the document.
    pub name: String,
    /// The number by which the submission's reader gives its bytes.
    pub id: FigureId,
}

/// Tells apart the pictures in one submission's documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FigureId(pub usize);

impl Figure {
    /// A picture on this line.
    pub fn new(line: Line, name: impl Into<String>, id: FigureId) -> Self {
        Self { line, name: name.into(), id }
    }
}

/// An address in a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The line on which it stands.
    pub line: Line,
    /// The address.
    pub url: String,
}

impl Link {
    /// An address on this line.
    pub fn new(line: Line, url: impl Into<String>) -> Self {
        Self { line, url: url.into() }
    }
}

/// A part of a source that was not read, or not surely.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// Where it is.
    pub lines: RangeInclusive<Line>,
    /// What it could hide.
    pub kind: GapKind,
    /// What it is, as a phrase such as "an embedded spreadsheet" or "the command `\foo`".
    pub what: String,
}

/// What a gap could hide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GapKind {
    /// A whole result. It rules out `no-answer` and `incorrect`.
    Unread,
    /// Another meaning of its own lines, as colour can. It rules out `incorrect` for a result there.
    Flattened,
}

impl Gap {
    /// A gap on these lines.
    pub fn new(lines: RangeInclusive<Line>, kind: GapKind, what: impl Into<String>) -> Self {
        Self { lines, kind, what: what.into() }
    }
}
