//! Cuts text into words, strings, arrows, brackets and separators, and pairs the brackets.

mod lexer;
mod stream;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use lexer::arrow_length;

use super::quoting::content;
use crate::limits::Limits;
use crate::{Line, ReadError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Quoted,
    Arrow(Arrow),
    Open,
    Close,
    Comma,
    Semicolon,
    Slash,
    Pipe,
    Newline,
}

/// What joins a left side to its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrow {
    /// `->`, `→`, `=>`, `::=` and their like, which seldom mean anything else.
    True,
    Colon,
    Equals,
    /// A dash, or what a code page made of `→`.
    Makeshift,
    /// The comma of `("S", "aB")`.
    Pair,
}

#[derive(Clone, Copy, Debug)]
struct Token {
    kind: Kind,
    start: u32,
    end: u32,
    line: Line,
    /// For a bracket, how many tokens ahead the other one is; 0 if it has none.
    partner: i32,
    /// How many arrows come before it.
    arrows: u32,
}

/// A text and its tokens, the last of which is a line end. Tokens go by their index.
#[derive(Debug)]
pub(crate) struct Tokens {
    text: String,
    tokens: Vec<Token>,
}

impl Tokens {
    pub(super) fn new(mut text: String, limits: Limits) -> Result<Self, ReadError> {
        text.push('\n');
        Ok(Self { tokens: stream::tokens(&text, limits)?, text })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Past the end, every token is a line end.
    #[inline]
    pub(crate) fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::Newline, |token| token.kind)
    }

    #[inline]
    pub(crate) fn is_atom(&self, index: usize) -> bool {
        matches!(self.kind(index), Kind::Word | Kind::Quoted)
    }

    #[inline]
    pub(crate) fn is_true_arrow(&self, index: usize) -> bool {
        self.kind(index) == Kind::Arrow(Arrow::True)
    }

    #[inline]
    pub(crate) fn line(&self, index: usize) -> Line {
        self.tokens[index.min(self.len() - 1)].line
    }

    #[inline]
    pub(crate) fn text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |it| &self.text[it.start as usize..it.end as usize])
    }

    /// The text from the first token of the range to its last.
    #[inline]
    pub(crate) fn source(&self, range: Range<usize>) -> &str {
        match self.tokens.get(range).unwrap_or_default() {
            [] => "",
            [only] => &self.text[only.start as usize..only.end as usize],
            [first, .., last] => &self.text[first.start as usize..last.end as usize],
        }
    }

    /// A word, or the content of a string.
    #[inline]
    pub(crate) fn atom(&self, index: usize) -> Cow<'_, str> {
        match self.kind(index) {
            Kind::Quoted => content(self.text(index)),
            _ => self.text(index).into(),
        }
    }

    /// The width of the blank before a token; for the first of a line, its indentation.
    #[inline]
    pub(crate) fn gap(&self, index: usize) -> usize {
        let end = index.checked_sub(1).and_then(|before| self.tokens.get(before));
        let end = end.map_or(0, |token| token.end);
        self.tokens.get(index).map_or(0, |token| (token.start - end) as usize)
    }

    /// How many characters are before a token on its line, if few enough to be seen.
    pub(super) fn column(&self, index: usize) -> usize {
        let before = &self.text[..self.tokens[index].start as usize];
        before.chars().rev().take(400).take_while(|&c| c != '\n').count()
    }

    #[inline]
    pub(crate) fn partner(&self, index: usize) -> Option<usize> {
        let distance = self.tokens.get(index)?.partner as isize;
        index.checked_add_signed(distance).filter(|_| distance != 0)
    }

    /// The bracket that closes this token, if it opens one.
    #[inline]
    pub(crate) fn closer(&self, index: usize) -> Option<usize> {
        self.partner(index).filter(|&partner| partner > index)
    }

    pub(crate) fn has_arrow(&self, range: Range<usize>) -> bool {
        let before = |index: usize| self.tokens[index.min(self.len() - 1)].arrows;
        before(range.start) < before(range.end)
    }

    #[inline]
    pub(crate) fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.kind(index - 1) == Kind::Newline
    }

    /// The first token of a token's line.
    pub(crate) fn line_start(&self, index: usize) -> usize {
        (0..=index).rev().find(|&start| self.starts_line(start)).unwrap_or(0)
    }

    /// The line end at or after a token.
    pub(crate) fn line_end(&self, index: usize) -> usize {
        (index..).find(|&end| self.kind(end) == Kind::Newline).unwrap_or(index)
    }

    /// The first token at or after this one that is no line end.
    pub(crate) fn skip_newlines(&self, index: usize) -> usize {
        (index..self.len()).find(|&next| self.kind(next) != Kind::Newline).unwrap_or(self.len())
    }
}
