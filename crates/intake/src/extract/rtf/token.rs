//! The pieces of rich text.

pub(super) enum Token<'a> {
    Open,
    Close,
    /// A control word with its number, or a backslash and one sign.
    Word(&'a str, Option<i32>),
    Byte(u8),
    Text(&'a str),
}

impl<'a> Token<'a> {
    pub(super) fn take(source: &mut &'a str) -> Option<Self> {
        let text = source.trim_start_matches('\n');
        let (token, rest) = match text.chars().next()? {
            '{' => (Self::Open, &text[1..]),
            '}' => (Self::Close, &text[1..]),
            '\\' => Self::control(&text[1..]),
            _ => {
                let (run, rest) =
                    text.split_at(text.find(['\\', '{', '}', '\n']).unwrap_or(text.len()));
                (Self::Text(run), rest)
            }
        };
        *source = rest;
        Some(token)
    }

    fn control(text: &'a str) -> (Self, &'a str) {
        let hex = text.strip_prefix('\'').and_then(|rest| rest.get(..2));
        if let Some(byte) = hex.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            return (Self::Byte(byte), &text[3..]);
        }
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        if rest.len() == text.len() {
            let (sign, rest) = text.split_at(text.ceil_char_boundary(1));
            return (Self::Word(sign, None), rest);
        }
        let digits = rest.strip_prefix('-').unwrap_or(rest);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let after = if after.len() == digits.len() { rest } else { after };
        let number = rest[..rest.len() - after.len()].parse().ok();
        (
            Self::Word(&text[..text.len() - rest.len()], number),
            after.strip_prefix(' ').unwrap_or(after),
        )
    }
}

/// The rest of the open group, up to its closing brace.
pub(super) fn take_group<'a>(source: &mut &'a str) -> &'a str {
    let (start, mut rest, mut depth) = (*source, *source, 0_usize);
    while let Some(token) = Token::take(&mut rest) {
        match token {
            Token::Close if depth == 0 => break,
            Token::Close => depth -= 1,
            Token::Open => depth += 1,
            _ => {}
        }
        *source = rest;
    }
    &start[..start.len() - source.len()]
}

pub(super) fn skip_character(source: &mut &str) {
    if source.starts_with("\\'") {
        Token::take(source);
    } else if !source.starts_with(['\\', '{', '}']) {
        *source = &source[source.ceil_char_boundary(1)..];
    }
}
