//! Cuts EBNF into names, quoted terminals and signs.

use std::borrow::Cow;

use crate::Line;
use crate::structure::arrow_length;
use crate::structure::quoting::{angled_length, content, quoted_length};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Name(&'a str),
    Angled(Cow<'a, str>),
    Quoted(Cow<'a, str>),
    Arrow,
    Sign(char),
}

pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) line: Line,
    /// Whether it touches the token before it.
    pub(super) is_glued: bool,
}

/// What a blank between two words means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Names {
    Words,
    /// As in ISO's `signed integer`.
    Phrases,
}

/// The tokens, or `None` if the text has a mark that EBNF does not.
pub(super) fn tokens(mut rest: &str, names: Names) -> Option<Vec<Token<'_>>> {
    let (mut tokens, mut line, mut is_glued) = (Vec::<Token>::new(), 1, false);
    while let Some(first) = rest.chars().next() {
        let starts_line = tokens.last().is_none_or(|last| last.line.0 < line);
        let line_length = || rest.find('\n').unwrap_or(rest.len());
        let (length, kind) = match first {
            ' ' | '\n' => (1, None),
            '#' if starts_line => (line_length(), None),
            '/' if rest.starts_with("//") => (line_length(), None),
            '/' if rest.starts_with("/*") => (rest[2..].find("*/")? + 4, None),
            '(' if rest.starts_with("(*") => (rest[2..].find("*)")? + 4, None),
            '\'' | '"' => {
                quoted_length(rest).map(|n| (n, Some(Kind::Quoted(content(&rest[..n])))))?
            }
            '<' => angled_length(rest).map(|n| (n, Some(Kind::Angled(content(&rest[..n])))))?,
            _ if let Some(length) = arrow_length(rest) => (length, Some(Kind::Arrow)),
            '=' | ':' => (1, Some(Kind::Arrow)),
            _ if "|()[]{}*+?,;.".contains(first) => (1, Some(Kind::Sign(first))),
            _ if first.is_alphabetic() || first == '_' => {
                let length = name_length(rest, names);
                (length, Some(Kind::Name(&rest[..length])))
            }
            _ => return None,
        };
        let was_glued = std::mem::replace(&mut is_glued, kind.is_some());
        tokens.extend(kind.map(|kind| Token { kind, line: Line(line), is_glued: was_glued }));
        line += rest[..length].bytes().filter(|&byte| byte == b'\n').count() as u32;
        rest = &rest[length..];
    }
    Some(tokens)
}

/// The length of a name such as `term`, `signed-number` or `E'`.
fn name_length(text: &str, names: Names) -> usize {
    let goes_on = |&(at, c): &(usize, char)| match (c, &text.as_bytes()[at + 1..]) {
        ('-', [next, ..]) => next.is_ascii_alphanumeric(),
        (' ', [next, ..]) => names == Names::Phrases && next.is_ascii_alphabetic(),
        // In `T'+'T` a quotation begins.
        ('\'', [_, b'\'', ..]) => text[at + 1..].starts_with(' '),
        ('\'', after) => after.first().is_none_or(|next| b" \n')]}|,;.*+?".contains(next)),
        _ => c.is_alphanumeric() || c == '_',
    };
    text.char_indices().find(|it| !goes_on(it)).map_or(text.len(), |(at, _)| at)
}
