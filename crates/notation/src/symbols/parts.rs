//! What a right side is made of, before its symbols are known.

use std::borrow::Cow;

use crate::Line;

/// Text with no blank in it, or a string.
#[derive(Clone, Debug)]
pub(super) struct Chunk<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
    /// The width of the blank before it.
    pub(super) gap: usize,
}

/// What stands between two separators.
#[derive(Clone, Debug)]
pub(super) struct Phrase<'a> {
    pub(super) chunks: Vec<Chunk<'a>>,
    pub(super) line: Line,
}

#[derive(Clone, Debug)]
pub(super) enum Part<'a> {
    Phrase(Phrase<'a>),
    List(List<'a>),
}

impl Phrase<'_> {
    /// Its text, with one blank between chunks.
    pub(super) fn written(&self) -> String {
        self.chunks.iter().map(|chunk| chunk.text.as_ref()).collect::<Vec<_>>().join(" ")
    }
}

impl<'a> Part<'a> {
    pub(super) fn phrases(&self) -> &[Phrase<'a>] {
        match self {
            Self::List(list) => &list.members,
            Self::Phrase(phrase) => std::slice::from_ref(phrase),
        }
    }
}

/// Phrases between commas: the symbols of one rule, or several rules.
#[derive(Clone, Debug)]
pub(super) struct List<'a> {
    pub(super) members: Vec<Phrase<'a>>,
    pub(super) kind: ListKind,
    pub(super) line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ListKind {
    /// No brackets.
    Bare,
    Square,
    Tuple,
    Set,
    /// A list among other alternatives, and so one rule.
    Inner,
    /// What an outer list holds beside its inner ones.
    Loose,
}
