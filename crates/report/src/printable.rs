//! Users' text, made safe to print in a terminal or a CI log.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

/// The text on one line, with nothing in it that a terminal or GitHub's runner would obey.
pub fn printable(text: &str) -> Cow<'_, str> {
    // The runner obeys `::` after leading blanks, and `##[` anywhere.
    let is_command = |text: &str| text.trim_start().starts_with("::");
    if !text.contains(is_steering) && !text.contains("##[") && !is_command(text) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if !is_steering(c) => shown.push(c),
            _ if c.is_whitespace() => shown.push(' '),
            _ => shown.extend(c.escape_unicode()),
        }
    }
    if is_command(&shown) {
        shown = shown.replacen("::", "\\::", 1);
    }
    shown.replace("##[", "##\\[").into()
}

/// Writes a value as JSON on one line, with nothing in it that a terminal or the runner would obey.
pub fn write_json(out: impl Write, value: &impl Serialize) -> io::Result<()> {
    struct Escaping;
    impl serde_json::ser::Formatter for Escaping {
        fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
        where
            W: Write + ?Sized,
        {
            out.write_all(printable_json(text).as_bytes())
        }
    }
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Escaping))?)
}

/// The same JSON, with escapes for what JSON allows in a string and [`printable`] does not.
pub(crate) fn printable_json(json: &str) -> Cow<'_, str> {
    let is_raw = |c: char| c > '~' && is_steering(c);
    // Most JSON is ASCII, which is told many bytes at a time.
    let has_raw = if json.is_ascii() { json.contains('\x7f') } else { json.contains(is_raw) };
    if !has_raw && !json.contains("##[") {
        return json.into();
    }
    let escape = |c| if is_raw(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    json.chars().map(escape).collect::<String>().replace("##[", "##\\u005b").into()
}

/// Controls, line separators, what reverses the direction of text, and what XML bans.
pub(crate) fn is_steering(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The first `most` characters, and an ellipsis if there are more.
pub(crate) fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::printable;

    #[test]
    fn nothing_steers_a_terminal_or_a_runner() {
        for (text, shown) in [
            ("S ::= aB | ε", "S ::= aB | ε"),
            ("\u{1b}[2Ja\u{9b}", "\\u{1b}[2Ja\\u{9b}"),
            ("a\r\n::error::b", "a  ::error::b"),
            ("\n ::error::b", "  \\::error::b"),
            ("a ###[error]b", "a ###\\[error]b"),
            ("a\u{202e}b", "a\\u{202e}b"),
        ] {
            assert_eq!(printable(text), shown);
        }
    }
}
