//! Users' text, made safe to print in a terminal or a CI log.

use std::borrow::Cow;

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
