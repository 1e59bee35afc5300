//! Recognises the token at one position.

use std::ops::Range;

use super::{Arrow, Kind, Token};
use crate::structure::quoting::{angled_length, quoted_length};
use crate::word_class::is_collection_type;

/// The token at a position: its kind, its text, and where the next may begin.
#[inline]
pub(super) fn next_token(
    text: &str,
    position: usize,
    before: &[Token],
) -> (Kind, Range<usize>, usize) {
    let rest = &text[position..];
    let simple = |kind, length| (kind, position..position + length, position + length);
    // Most tokens are bars, line ends and plain words, of which nothing below makes more.
    let bytes = rest.as_bytes();
    let plain = bytes.iter().take_while(|it| it.is_ascii_alphanumeric() || **it == b'_').count();
    match (plain, bytes.get(plain)) {
        (0, Some(b'|')) => return simple(Kind::Pipe, 1),
        (0, Some(b'\n')) => return simple(Kind::Newline, 1),
        (1.., Some(b' ' | b'\n')) => return simple(Kind::Word, plain),
        // After the first two tokens of a line, no name has punctuation in it.
        (1.., Some(b',' | b'|' | b']')) if is_inside_line(before) => {
            return simple(Kind::Word, plain);
        }
        (0, Some(b'-')) if bytes.get(1) == Some(&b'>') => {
            return simple(Kind::Arrow(Arrow::True), 2);
        }
        _ => {}
    }
    // Elixir's and Ruby's `:a`.
    let follows_mark = before
        .last()
        .is_some_and(|last| matches!(last.kind, Kind::Open | Kind::Comma | Kind::Arrow(_)));
    if follows_mark
        && rest.strip_prefix(':').is_some_and(|name| name.starts_with(char::is_alphabetic))
    {
        let end = position + 1 + word_length(&rest[1..]);
        return (Kind::Word, position + 1..end, end);
    }
    if let Some((arrow, length)) = arrow(rest) {
        return simple(Kind::Arrow(arrow), length);
    }
    let starts_line = |back: usize| {
        let index = before.len().checked_sub(back + 1);
        before.len() >= back && index.is_none_or(|index| before[index].kind == Kind::Newline)
    };
    let follows_bullet = starts_line(1) && text[..position].ends_with(' ');
    if (starts_line(0) || follows_bullet)
        && let Some(length) = odd_left_side(rest)
    {
        return simple(Kind::Word, length);
    }
    if let Some(kind) = punctuation(rest.as_bytes()[0]) {
        // Programs that count names on from `Z` reach `[`, and pyformlang has `(#CNF#`.
        let is_name = rest[1..].starts_with("#CNF#")
            || (starts_line(0) && arrow_length(rest[1..].trim_start_matches(' ')).is_some());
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
    let is_makeshift = is_makeshift_arrow(&rest[..length]);
    if is_makeshift && starts_line(1) && before.last().is_some_and(|last| last.kind == Kind::Word) {
        return simple(Kind::Arrow(Arrow::Makeshift), length);
    }
    simple(Kind::Word, length)
}

fn is_inside_line(before: &[Token]) -> bool {
    matches!(before, [.., one, other] if one.kind != Kind::Newline && other.kind != Kind::Newline)
}

/// The length of a left side that has punctuation in its name: `T_(`, or NLTK's `VP/NP`.
fn odd_left_side(text: &str) -> Option<usize> {
    text.starts_with(|c: char| c.is_ascii_uppercase()).then_some(())?;
    let length = text.bytes().take(24).position(|byte| matches!(byte, b' ' | b'\n'))?;
    let (name, after) = text.split_at(length);
    let signs = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let has_slashes =
        signs.starts_with('/') && signs.chars().all(|c| c.is_alphanumeric() || c == '/');
    let is_named_after_sign = matches!(signs.as_bytes(), [_] | [b'{', _, b'}']);
    let is_left = || arrow_length(after.trim_start_matches(' ')).is_some();
    ((has_slashes || is_named_after_sign) && is_left()).then_some(length)
}

/// Dashes, an arrow of a rare shape, or what a code page made of `→`.
fn is_makeshift_arrow(word: &str) -> bool {
    let is_part = |c| {
        matches!(
            c,
            '-' | '–'
                | '—'
                | '>'
                | '~'
                | '»'
                | '↛'
                | '↝'
                | '↠'
                | '↣'
                | '↪'
                | '⇀'
                | '⇁'
                | '⇉'
        ) || matches!(c, '⇛' | '⇝' | '⇢' | '⤳' | '⟿' | '⮕')
    };
    matches!(word, "?" | "\u{fffd}" | "à" | "®") || (word.len() <= 6 && word.chars().all(is_part))
}

fn punctuation(byte: u8) -> Option<Kind> {
    Some(match byte {
        b'(' | b'[' | b'{' => Kind::Open,
        b')' | b']' | b'}' => Kind::Close,
        b',' => Kind::Comma,
        b';' => Kind::Semicolon,
        b'/' => Kind::Slash,
        b'|' => Kind::Pipe,
        b'\n' => Kind::Newline,
        _ => return None,
    })
}

/// The length of the true arrow that begins the text.
pub(crate) fn arrow_length(text: &str) -> Option<usize> {
    arrow(text).filter(|(arrow, _)| *arrow == Arrow::True).map(|(_, length)| length)
}

fn arrow(text: &str) -> Option<(Arrow, usize)> {
    let is_head = |c| {
        matches!(c, '→' | '⇒' | '↦' | '⟶' | '⟹' | '⟼' | '⇾' | '⇨' | '⭢' | '➔'..='➾' | '►' | '▶')
            // Word's autocorrected arrows, in the Wingdings and Symbol fonts.
            || matches!(c, '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' | '\u{1f850}'..='\u{1f87a}')
    };
    let is_shaft = |c: &char| matches!(c, '-' | '=' | '–' | '—' | '−' | '─' | '~');
    let first = text.chars().next().filter(|c| !c.is_ascii() || *c == ':' || is_shaft(c))?;
    if let Some(found) = ["::=", ":="].iter().find(|found| text.starts_with(*found)) {
        return Some((Arrow::True, found.len()));
    }
    let shaft: usize = text.chars().take(12).take_while(is_shaft).map(char::len_utf8).sum();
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
    let name = text.bytes().take(12).take_while(u8::is_ascii_alphabetic).count();
    let inner = text[name..].strip_prefix('(')?;
    let is_named = |known: &&str| known.eq_ignore_ascii_case(&text[..name]);
    ["Terminal", "NonTerminal", "Variable", "Symbol"].into_iter().find(is_named)?;
    let field =
        ["name=", "value="].into_iter().find(|field| inner.starts_with(field)).map_or(0, str::len);
    let (inner, start) = (&inner[field..], name + 1 + field);
    let (kind, length) = if inner.starts_with(['\'', '"']) {
        (Kind::Quoted, quoted_length(inner)?)
    } else {
        let length = inner.bytes().take(64).skip(1).position(|b| b")\n".contains(&b))?;
        (Kind::Word, length + 1)
    };
    let is_wrapped = inner[length..].starts_with(')') && !inner.starts_with("s)");
    (is_wrapped && !inner.starts_with('\n')).then_some((kind, start..start + length))
}

fn word_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(c) = text[length..].chars().next() {
        let rest = &text[length..];
        if c.is_ascii_alphanumeric() {
            length += 1;
        } else if length > 0 && matches!(c, ' ' | '\n' | ',' | '|' | ']') {
            break;
        } else if let Some(primes) = primes(rest).filter(|_| length == 1) {
            length += primes;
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

/// The length of the quotes in `P"' =`, which are primes and open no string.
fn primes(text: &str) -> Option<usize> {
    let length = text.bytes().take(8).take_while(|byte| b"'\"".contains(byte)).count();
    (length > 0 && arrow(text[length..].trim_start_matches(' ')).is_some()).then_some(length)
}

fn ends_word(rest: &str, c: char, word: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_ruler = c == '=' && word.ends_with('=');
    let is_time = c == ':'
        && word.starts_with(is_digit)
        && word.ends_with(is_digit)
        && rest[1..].starts_with(is_digit);
    let opens_string = c == '\'' && !word.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    matches!(c, ' ' | '"')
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
    let inner =
        rest[1..].bytes().take(16).take_while(|b| b.is_ascii_alphanumeric() || *b == b'-').count();
    // `List(a)` is a list, but `Set(2) {` only gives a size.
    let is_list = is_collection_type(&text[..position])
        && !rest[1..].starts_with(|c: char| c.is_ascii_digit());
    (position > 0 && !is_list && inner > 0 && rest[1 + inner..].starts_with(close))
        .then_some(inner + 2)
}
