//! Names in quotes and in angle brackets, with their backslash escapes.

use std::borrow::Cow;

/// Marked names are short; the bound keeps a line full of stray marks linear.
const LONGEST: usize = 1024;

/// The length of the quoted string that begins the text, with both quotes.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first()?;
    let mut index = 1;
    while index < bytes.len().min(LONGEST) {
        match bytes[index] {
            // A terminal may have wrapped the line inside a short string.
            b'\n' if !is_wrapped(bytes, index, quote) => break,
            b'\\' if bytes.get(index + 1) != Some(&b'\n') => index += 1,
            // In `'S''` the first of the two is a prime.
            b'\'' if index > 1 && is_prime(&bytes[index + 1..]) && quote == b'\'' => {}
            byte if byte == quote => return Some(index + 1),
            _ => {}
        }
        index += 1;
    }
    None
}

fn is_prime(after: &[u8]) -> bool {
    matches!(after, [b'\''] | [b'\'', b' ' | b',' | b'.' | b':' | b']' | b'}' | b')' | b'\n', ..])
}

fn is_wrapped(bytes: &[u8], newline: usize, quote: u8) -> bool {
    let after = &bytes[newline + 1..];
    let close = after.iter().take(24).position(|&byte| byte == quote);
    close.is_some_and(|close| {
        let mut content = bytes[1..newline].iter().chain(&after[..close]);
        matches!(after.get(close + 1), Some(b',' | b':' | b']' | b'}' | b')'))
            && content.all(|byte| !b" \n,[]{}".contains(byte))
    })
}

/// The length of the `<name>` that begins the text, with both brackets.
#[inline]
pub(crate) fn angled_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    if !text.starts_with('<') || matches!(bytes.get(1), Some(b' ' | b'=' | b'-' | b'>')) {
        return None;
    }
    let mut index = 1;
    while index < bytes.len().min(LONGEST) {
        match bytes[index] {
            b'\n' | b'|' | b'<' => break,
            b'-' | b'=' | b' ' if bytes.get(index + 1) == Some(&b'>') => break,
            b'\\' if bytes.get(index + 1) != Some(&b'\n') => index += 1,
            b'>' => return Some(index + 1),
            _ => {}
        }
        index += 1;
    }
    None
}

/// The content of `'…'`, `"…"` or `<…>`.
pub(crate) fn content(marked: &str) -> Cow<'_, str> {
    let inner = marked.get(1..marked.len().saturating_sub(1)).unwrap_or("");
    if !inner.bytes().any(|byte| matches!(byte, b'\\' | b'\n')) {
        return inner.into();
    }
    let mut text = String::new();
    let mut chars = inner.chars();
    while let Some(c) = chars.next() {
        match c {
            '\n' => {}
            '\\' => match chars.next() {
                Some('n') => text.push('\n'),
                Some('t') => text.push('\t'),
                Some('u') if let Some((code, rest)) = code_point(chars.as_str()) => {
                    text.push(code);
                    chars = rest.chars();
                }
                other => text.push(other.unwrap_or('\\')),
            },
            _ => text.push(c),
        }
    }
    text.into()
}

/// Reads `03b5` or `{3b5}`.
fn code_point(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => text.split_at_checked(4)?,
    };
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}
