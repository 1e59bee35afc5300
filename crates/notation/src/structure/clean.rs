//! Undoes what terminals, editors and wrong encodings do to text. Line numbers stay.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::arrow_length;

/// `→` and `ε` as UTF-8 read in another code page, markup that was pasted as text, and clutter.
const RESPELLINGS: &[(&str, &str)] = &[
    ("â†’", "→"),
    ("ΓåÆ", "→"),
    ("ÔåÆ", "→"),
    ("в†’", "→"),
    ("тЖТ", "→"),
    ("Îµ", "ε"),
    ("╬╡", "ε"),
    ("╬Á", "ε"),
    ("Оµ", "ε"),
    ("ï»¿", ""),
    ("-&gt;", "->"),
    ("&rarr;", "→"),
    ("&\\rightarrow", "→"),
    ("&\\to ", "→ "),
    ("\\\\\n", "\n"),
    ("\\rightarrow", "→"),
    ("\\longrightarrow", "→"),
    ("\\to ", "→ "),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("\\mid", "|"),
    // Go's types, and its maps that stand for sets.
    ("[][]string", ""),
    ("[]string", ""),
    ("[string]", ""),
    (":true", ""),
];

pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    let text = if text.bytes().fold(false, |has, byte| has | is_suspect(byte)) {
        Cow::Owned(clean_characters(text))
    } else {
        Cow::Borrowed(text)
    };
    // Few lines end with a bar, and that is quicker to rule out than a row.
    let has_last_bar = || ["|\n", "| \n", "|  "].iter().any(|end| text.contains(end));
    let may_have_rows = text.trim_end().ends_with('|') || has_last_bar();
    if may_have_rows && text.lines().any(|line| table_cells(line).is_some()) {
        return Cow::Owned(clean_tables(&text));
    }
    text
}

/// It has no branch, so that many bytes are tested at once.
fn is_suspect(byte: u8) -> bool {
    let is_control = (byte < b' ') & (byte != b'\n');
    is_control | (byte > b'~') | (byte == b'\\') | (byte == b'&') | (byte == b'[')
}

/// How many bytes stay as they are, since no code or respelling begins among them.
fn plain_length(text: &[u8]) -> usize {
    let mut at = 0;
    loop {
        at += match text[at..] {
            [b' '..=b'%' | b'\''..=b',' | b'0'..=b'9' | b'A'..=b'Z' | b'_'..=b'~', ..] => 1,
            [b'-' | b':' | b'^', b'&' | b't' | b'[', ..] => return at,
            // The most usual of the suspects: a list, `→` and `ε`.
            [b'[', b'\'' | b'"' | b'A'..=b'Z' | b'a'..=b'r', ..] => 1,
            [0xe2, 0x86, 0x92, ..] => 3,
            [0xce, 0xb5, ..] => 2,
            [byte, ..] if !is_suspect(byte) => 1,
            _ => return at,
        };
    }
}

fn clean_characters(text: &str) -> String {
    // The lexer adds a line end.
    let mut cleaned = String::with_capacity(text.len() + 1);
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if let kept @ 1.. = plain_length(rest.as_bytes()) {
            length = kept;
            cleaned.push_str(&rest[..kept]);
        } else if rest.starts_with("\r\n") {
            // The line feed is enough.
        } else if let Some(code) = colour_code(rest) {
            length = code;
        } else if let Some((from, to)) = respelling(rest) {
            cleaned.push_str(to);
            length = from.len();
        } else if c == '\t' {
            // Wider than one blank, as it parts columns.
            cleaned.push_str("  ");
        } else {
            cleaned.extend(plain(c));
        }
        rest = &rest[length..];
    }
    cleaned
}

fn respelling(text: &str) -> Option<&(&str, &str)> {
    let is_alike = |from: &str| from.as_bytes().first() == text.as_bytes().first();
    RESPELLINGS.iter().find(|(from, _)| is_alike(from) && text.starts_with(from))
}

fn plain(c: char) -> Option<char> {
    match c {
        '\n' | '\r' | '\u{b}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => None,
        '\u{2060}'..='\u{2069}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}' => None,
        '‘' | '’' | '′' | '´' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '│' | '┃' | '║' | '¦' | '∣' | 'ǀ' => Some('|'),
        // Typeset italic and bold letters.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => c.nfkc().next(),
        // Full-width forms of ASCII.
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0),
        _ if c.is_whitespace() => Some(' '),
        _ if c.is_control() => None,
        _ => Some(c),
    }
}

/// The length of a terminal control sequence, whose escape may be lost or made visible.
fn colour_code(text: &str) -> Option<usize> {
    if let Some(title) = text.strip_prefix("\x1b]") {
        let end = title.bytes().take(512).position(|byte| byte.is_ascii_control())?;
        return Some(2 + end);
    }
    let after_escape = ["\x1b", "␛", "←", "\u{fffd}", "^[", "\\x1b", "\\033", "\\u001b"]
        .iter()
        .find_map(|escape| text.strip_prefix(escape));
    let body = after_escape.unwrap_or(text).strip_prefix('[')?;
    let is_parameter = |b: &u8| b.is_ascii_digit() || b";?".contains(b);
    let parameters = body.bytes().take(64).take_while(is_parameter).count();
    let last = *body.as_bytes().get(parameters)?;
    let is_code = match after_escape {
        Some(_) => last.is_ascii_alphabetic(),
        None => last == b'm' && parameters > 0,
    };
    is_code.then_some(text.len() - body.len() + parameters + 1)
}

/// What stands between the outer borders of a table row or a box.
fn table_cells(line: &str) -> Option<&str> {
    line.trim().strip_prefix('|')?.strip_suffix('|')
}

/// Rewrites `| S | aB |` and `| S | → | aB |` as rule lines.
fn clean_tables(text: &str) -> String {
    let has_arrow =
        |text: &str| text.char_indices().any(|(at, _)| arrow_length(&text[at..]).is_some());
    let mut cleaned = String::with_capacity(text.len());
    let mut follows_rule = false;
    for line in text.lines() {
        // After a rule line, `| a | b |` is the rest of that rule.
        match table_cells(line).filter(|_| !follows_rule) {
            Some(row) => {
                let is_number = |cell: &&str| cell.trim_end_matches('.').parse::<u32>().is_ok();
                let mut cells: Vec<_> = row.split('|').map(str::trim).collect();
                if cells.len() > 2 && is_number(&cells[0]) {
                    cells.remove(0);
                }
                while cells.len() > 2 && cells.pop_if(|last| last.is_empty()).is_some() {}
                let (first, rest) = (cells[0], &cells[1..]);
                cleaned.push_str(&match rest {
                    _ if !row.contains(char::is_alphanumeric) => String::new(),
                    [] => first.to_owned(),
                    [arrow, right @ ..] if has_arrow(arrow) && arrow.len() <= 4 => {
                        format!("{first} {arrow} {}", right.join(" | "))
                    }
                    _ if has_arrow(first) => cells.join(" | "),
                    _ => format!("{first} : {}", rest.join(" | ")),
                });
            }
            None => {
                let continues = follows_rule && line.trim_start().starts_with('|');
                follows_rule = continues || (line.trim_end().ends_with('|') && has_arrow(line));
                cleaned.push_str(line);
            }
        }
        cleaned.push('\n');
    }
    cleaned
}
