//! Typeset names such as `⟨ stmt ⟩` become `<stmt>`.

use rustc_hash::FxHashSet;

use super::arrow_length;

const OPENERS: [char; 4] = ['<', '⟨', '\u{2329}', '〈'];
const CLOSERS: [char; 4] = ['>', '⟩', '\u{232a}', '〉'];

/// Only the names of left sides are touched, since these brackets may be terminals too.
pub(super) fn tighten(text: String) -> String {
    if !text.contains("< ") && (text.is_ascii() || !text.contains(&OPENERS[1..])) {
        return text;
    }
    let names = || text.match_indices(OPENERS).filter_map(|(at, _)| Some((at, name(&text[at..])?)));
    let is_left = |&(at, (_, length)): &(usize, (&str, usize))| {
        arrow_length(text[at + length..].trim_start_matches(' ')).is_some()
    };
    let lefts: FxHashSet<_> = names().filter(is_left).map(|(_, (name, _))| name).collect();
    let (mut tight, mut copied) = (String::with_capacity(text.len()), 0);
    for (at, (name, length)) in names().filter(|(_, (name, _))| lefts.contains(name)) {
        tight.extend([&text[copied..at], "<", name, ">"]);
        copied = at + length;
    }
    tight + &text[copied..]
}

/// The name in the brackets that begin the text, and their length.
fn name(text: &str) -> Option<(&str, usize)> {
    let inner = text.strip_prefix(OPENERS)?;
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, ' ' | '_' | '-' | '\'');
    let (end, close) = inner.char_indices().take(64).find(|(_, c)| !is_part(*c))?;
    let name = inner[..end].trim();
    let is_name = name.starts_with(char::is_alphanumeric) && !name.ends_with('-');
    let length = text.len() - inner.len() + end + close.len_utf8();
    (is_name && CLOSERS.contains(&close)).then_some((name, length))
}
