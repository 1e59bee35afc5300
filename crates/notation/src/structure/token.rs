//! Cuts text into words, strings, arrows, brackets and separators, and pairs the brackets.

mod lexer;

use std::borrow::Cow;
use std::ops::Range;

use super::quoting::content;
use crate::limits::MAX_NESTING;
use crate::{Line, Problem, ReadError};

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
    /// For a bracket, the index of the other one; its own if it has none.
    partner: u32,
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
    pub(super) fn new(mut text: String, max_rules: usize) -> Result<Self, ReadError> {
        text.push('\n');
        let mut tokens = Vec::<Token>::with_capacity(text.len() / 3);
        let mut open = Vec::new();
        let (mut position, mut line, mut arrows, mut rules) = (0, Line(1), 0, 0);
        while position < text.len() {
            if text.as_bytes()[position] == b' ' {
                position += 1;
                continue;
            }
            let (kind, span, next) = lexer::next_token(&text, position, &tokens);
            if kind == Kind::Newline && is_wrap(&tokens, &text[next..], !open.is_empty()) {
                (position, line) = (next, Line(line.0 + 1));
                continue;
            }
            let index = tokens.len() as u32;
            let mut partner = index;
            match kind {
                Kind::Open => open.push(index),
                Kind::Close => {
                    let close = text.as_bytes()[position];
                    if let Some(other) = take_opener(&mut open, &tokens, &text, close) {
                        tokens[other as usize].partner = index;
                        partner = other;
                    }
                }
                Kind::Arrow(_) | Kind::Pipe | Kind::Comma => rules += 1,
                _ => {}
            }
            if open.len() > MAX_NESTING {
                return Err(ReadError::at(line, Problem::TooDeep(MAX_NESTING)));
            }
            if rules > max_rules {
                return Err(ReadError::at(line, Problem::TooManyRules(max_rules)));
            }
            let (start, end) = (span.start as u32, span.end as u32);
            tokens.push(Token { kind, start, end, line, partner, arrows });
            arrows += u32::from(matches!(kind, Kind::Arrow(_)));
            if matches!(kind, Kind::Newline | Kind::Quoted) {
                line.0 += text[position..next].matches('\n').count() as u32;
            }
            position = next;
        }
        Ok(Self { text, tokens })
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Past the end, every token is a line end.
    pub(crate) fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::Newline, |token| token.kind)
    }

    pub(crate) fn is_atom(&self, index: usize) -> bool {
        matches!(self.kind(index), Kind::Word | Kind::Quoted)
    }

    pub(crate) fn line(&self, index: usize) -> Line {
        self.tokens[index.min(self.len() - 1)].line
    }

    pub(crate) fn text(&self, index: usize) -> &str {
        self.source(index..index + 1)
    }

    /// The text from the first token of the range to its last.
    pub(crate) fn source(&self, range: Range<usize>) -> &str {
        match self.tokens.get(range).unwrap_or_default() {
            [] => "",
            [only] => &self.text[only.start as usize..only.end as usize],
            [first, .., last] => &self.text[first.start as usize..last.end as usize],
        }
    }

    /// A word, or the content of a string.
    pub(crate) fn atom(&self, index: usize) -> Cow<'_, str> {
        match self.kind(index) {
            Kind::Quoted => content(self.text(index)),
            _ => self.text(index).into(),
        }
    }

    /// The width of the blank before a token; for the first of a line, its indentation.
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

    pub(crate) fn partner(&self, index: usize) -> Option<usize> {
        let partner = self.tokens.get(index)?.partner as usize;
        (partner != index).then_some(partner)
    }

    /// The bracket that closes this token, if it opens one.
    pub(crate) fn closer(&self, index: usize) -> Option<usize> {
        self.partner(index).filter(|&partner| partner > index)
    }

    pub(super) fn has_arrow(&self, range: Range<usize>) -> bool {
        let before = |index: usize| self.tokens[index.min(self.len() - 1)].arrows;
        before(range.start) < before(range.end)
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.kind(index - 1) == Kind::Newline
    }

    /// The line end at or after a token.
    pub(super) fn line_end(&self, index: usize) -> usize {
        (index..).find(|&end| self.kind(end) == Kind::Newline).unwrap_or(index)
    }

    /// The first token at or after this one that is no line end.
    pub(crate) fn skip_newlines(&self, index: usize) -> usize {
        (index..self.len()).find(|&next| self.kind(next) != Kind::Newline).unwrap_or(self.len())
    }
}

/// Whether a line end parts a left side from what follows it in a list, as only wrapping does.
fn is_wrap(before: &[Token], after: &str, is_in_brackets: bool) -> bool {
    let after = after.trim_start_matches(' ');
    let kind = |back| before.iter().rev().nth(back).map(|token| token.kind);
    match (kind(1), kind(0)) {
        (Some(Kind::Comma), Some(Kind::Word))
            if after.starts_with("->") || after.starts_with('→') =>
        {
            is_in_brackets
        }
        (_, Some(Kind::Arrow(Arrow::Colon | Arrow::Equals))) => {
            is_in_brackets && after.starts_with(['[', '{', '(', '\'', '"'])
        }
        (_, Some(Kind::Word | Kind::Quoted)) => {
            is_in_brackets && (after.starts_with(':') || after.starts_with("=["))
        }
        _ => false,
    }
}

/// Pops the bracket that `close` closes. Prose leaves brackets open, so a few may be skipped.
fn take_opener(open: &mut Vec<u32>, tokens: &[Token], text: &str, close: u8) -> Option<u32> {
    let opens = |&index: &u32| {
        let opener = text.as_bytes()[tokens[index as usize].start as usize];
        matches!((opener, close), (b'(', b')') | (b'[', b']') | (b'{', b'}'))
    };
    // The `)` of a rule number such as `1)` must not close what a `{` is inside.
    let reach = if close == b')' { 1 } else { 3 };
    let skipped = open.iter().rev().take(reach).position(opens)?;
    open.drain(open.len() - skipped - 1..).next()
}
