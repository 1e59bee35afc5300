//! Cuts text into words, strings, arrows, brackets and separators, and pairs the brackets.

use std::borrow::Cow;
use std::ops::Range;

use super::clean::SOFT_BREAK;
use super::quoting::{angled_length, content, quoted_length};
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
            if matches!(text.as_bytes()[position], b' ' | b'\t') {
                position += 1;
                continue;
            }
            let (kind, span, next) = next_token(&text, position, &tokens);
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
            tokens.push(Token {
                kind,
                start,
                end,
                line,
                partner,
                arrows,
            });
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
        self.tokens
            .get(index)
            .map_or(Kind::Newline, |token| token.kind)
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
        let end = index
            .checked_sub(1)
            .and_then(|before| self.tokens.get(before));
        let end = end.map_or(0, |token| token.end);
        self.tokens
            .get(index)
            .map_or(0, |token| (token.start - end) as usize)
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
        (index..)
            .find(|&end| self.kind(end) == Kind::Newline)
            .unwrap_or(index)
    }

    /// The first token at or after this one that is no line end.
    pub(crate) fn skip_newlines(&self, index: usize) -> usize {
        (index..self.len())
            .find(|&next| self.kind(next) != Kind::Newline)
            .unwrap_or(self.len())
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

/// The token at a position: its kind, its text, and where the next may begin.
fn next_token(text: &str, position: usize, before: &[Token]) -> (Kind, Range<usize>, usize) {
    let rest = &text[position..];
    let simple = |kind, length| (kind, position..position + length, position + length);
    if let Some((arrow, length)) = arrow(rest) {
        return simple(Kind::Arrow(arrow), length);
    }
    let starts_line = |back: usize| {
        let index = before.len().checked_sub(back + 1);
        before.len() >= back && index.is_none_or(|index| before[index].kind == Kind::Newline)
    };
    if let Some(kind) = punctuation(rest.as_bytes()[0]) {
        // Programs that count names on from `Z` reach `[`, and pyformlang has `(#CNF#`.
        let is_name = rest[1..].starts_with("#CNF#")
            || (starts_line(0)
                && matches!(
                    arrow(rest[1..].trim_start_matches(' ')),
                    Some((Arrow::True, _))
                ));
        if kind == Kind::Newline || kind == Kind::Pipe || !is_name {
            return simple(kind, 1);
        }
    }
    if rest.starts_with(['\'', '"'])
        && let Some(length) = quoted_length(rest)
    {
        return simple(Kind::Quoted, length);
    }
    if let Some((kind, inner)) = wrapped_symbol(rest) {
        let end = position + inner.end;
        return (kind, position + inner.start..end, end + 1);
    }
    let length = word_length(rest);
    let is_makeshift = matches!(
        &rest[..length],
        "-" | "–" | "—" | "?" | ">" | "\u{fffd}" | "à" | "®"
    );
    if is_makeshift && starts_line(1) && before.last().is_some_and(|last| last.kind == Kind::Word) {
        return simple(Kind::Arrow(Arrow::Makeshift), length);
    }
    simple(Kind::Word, length)
}

fn punctuation(byte: u8) -> Option<Kind> {
    Some(match byte {
        b'(' | b'[' | b'{' => Kind::Open,
        b')' | b']' | b'}' => Kind::Close,
        b',' => Kind::Comma,
        b';' => Kind::Semicolon,
        b'/' => Kind::Slash,
        b'|' => Kind::Pipe,
        b'\n' | SOFT_BREAK => Kind::Newline,
        _ => return None,
    })
}

fn arrow(text: &str) -> Option<(Arrow, usize)> {
    let is_head = |c| {
        matches!(c, '→' | '⇒' | '↦' | '⟶' | '⟹' | '⟼' | '⇾' | '⇨' | '⭢' | '➔'..='➾' | '►' | '▶')
            // Word's autocorrected arrows, in the Wingdings and Symbol fonts.
            || matches!(c, '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' | '\u{1f850}'..='\u{1f87a}')
    };
    let is_shaft = |c: &char| matches!(c, '-' | '=' | '–' | '—' | '−' | '─' | '~');
    let first = text.chars().next().filter(|c| !c.is_ascii_alphanumeric())?;
    if let Some(found) = ["::=", ":="].iter().find(|found| text.starts_with(*found)) {
        return Some((Arrow::True, found.len()));
    }
    let shaft: usize = text
        .chars()
        .take(12)
        .take_while(is_shaft)
        .map(char::len_utf8)
        .sum();
    match text[shaft..].chars().next() {
        Some(head) if is_head(head) => Some((Arrow::True, shaft + head.len_utf8())),
        Some('>') if shaft > 0 => Some((Arrow::True, shaft + 1)),
        _ if text.starts_with("- > ") => Some((Arrow::True, 3)),
        _ if first == ':' => Some((Arrow::Colon, 1)),
        _ if first == '=' && shaft == 1 => Some((Arrow::Equals, 1)),
        _ => None,
    }
}

/// The `a` of `Terminal(a)` or `Terminal("a")`, as libraries and enums print symbols.
fn wrapped_symbol(text: &str) -> Option<(Kind, Range<usize>)> {
    let name = text
        .bytes()
        .take(12)
        .take_while(u8::is_ascii_alphabetic)
        .count();
    let inner = text[name..].strip_prefix('(')?;
    let is_named = |known: &&str| known.eq_ignore_ascii_case(&text[..name]);
    ["Terminal", "NonTerminal", "Variable", "Symbol"]
        .into_iter()
        .find(is_named)?;
    let (kind, length) = if inner.starts_with(['\'', '"']) {
        (Kind::Quoted, quoted_length(inner)?)
    } else {
        let length = inner
            .bytes()
            .take(64)
            .skip(1)
            .position(|b| b == b')' || b == b'\n')?;
        (Kind::Word, length + 1)
    };
    let is_wrapped = inner[length..].starts_with(')') && !inner.starts_with("s)");
    (is_wrapped && !inner.starts_with('\n')).then_some((kind, name + 1..name + 1 + length))
}

fn word_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(c) = text[length..].chars().next() {
        let rest = &text[length..];
        if c.is_ascii_alphanumeric() {
            length += 1;
        } else if let Some(whole) = angled_length(rest).or_else(|| suffix(text, length)) {
            length += whole;
        } else if length > 0 && ends_word(rest, c, &text[..length]) {
            break;
        } else {
            length += c.len_utf8();
        }
    }
    length
}

fn ends_word(rest: &str, c: char, word: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_ruler = c == '=' && word.ends_with('=');
    let is_time = c == ':'
        && word.len() >= 2
        && word.bytes().rev().take(2).all(|b| b.is_ascii_digit())
        && rest[1..].starts_with(is_digit);
    let opens_string = c == '\'' && !word.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    matches!(c, ' ' | '\t' | '"')
        || opens_string
        || u8::try_from(c).ok().and_then(punctuation).is_some()
        || (arrow(rest).is_some() && !is_ruler && !is_time)
}

/// The length of the bracketed part of a name such as `B(b)`, `X[1]` or `X_{10}`.
fn suffix(text: &str, position: usize) -> Option<usize> {
    let rest = &text[position..];
    let close = match rest.as_bytes()[0] {
        b'(' => ')',
        b'[' => ']',
        b'{' => '}',
        _ => return None,
    };
    let inner = rest[1..]
        .bytes()
        .take(16)
        .take_while(|b| b.is_ascii_alphanumeric() || *b == b'-')
        .count();
    (position > 0 && inner > 0 && rest[1 + inner..].starts_with(close)).then_some(inner + 2)
}
