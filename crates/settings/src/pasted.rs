//! What web pages and word processors do to text.

use std::borrow::Cow;
use std::ops::Range;

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// The text with plain spaces for no-break and invisible ones, but in strings and comments.
///
/// Each becomes as many spaces as it has bytes, so every place in the text stays what it was.
pub fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_odd_space) {
        return text.into();
    }
    // The lexer finds a string only after a plain space, so all go before it looks.
    let mut spaced = String::with_capacity(text.len());
    for c in text.chars() {
        match is_odd_space(c) {
            true => spaced.extend(std::iter::repeat_n(' ', c.len_utf8())),
            false => spaced.push(c),
        }
    }
    let mut plain = spaced.clone();
    for token in Source::new(&spaced).lex() {
        let span = token.span().start()..token.span().end();
        if !matches!(token.kind(), TokenKind::Whitespace | TokenKind::Atom)
            && let Some(typed) = text.get(span.clone())
        {
            plain.replace_range(span, typed);
        }
    }
    plain.into()
}

fn is_odd_space(c: char) -> bool {
    !c.is_ascii() && c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The cause and the remedy, if the parser stumbled on something that came with a paste.
pub(crate) fn cause(text: &str, span: Range<usize>) -> Option<String> {
    let (before, rest) = text.split_at_checked(span.start)?;
    let line = &text[before.rfind('\n').map_or(0, |end| end + 1)..];
    if line.starts_with("```") {
        return Some("this is Markdown's fence around the file; delete both such lines".into());
    }
    let quote = rest.chars().next().filter(|c| "“”„‘’«»".contains(*c))?;
    Some(format!("`{quote}` is a curly quote, which TOML does not know; type `\"` in its place"))
}
