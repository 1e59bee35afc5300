//! Hides from CommonMark what it would misread within a line.
//!
//! Formulas become one character each, and comments go.

use std::borrow::Cow;

use super::formula::Formula;
use super::lookahead::Lookahead;
use crate::extract::struck::STRUCK_CELL;
use crate::extract::{once, signs, tex};

pub(super) const GUARD: &str = "\u{10FF00} ";
/// A bar that does not part a table's cells.
pub(super) const BAR: &str = "\u{10FF01}";
/// The characters from here on, in a private plane, stand for a piece's formulas.
const FIRST_FORMULA: u32 = 0xF_0000;
/// The parser takes many times the size of its input, so prose is given to it in pieces.
pub(super) const PIECE_BYTES: usize = 1 << 16;
const MOST_FORMULAS: usize = 60_000;

pub(super) struct Prose<'a> {
    /// It has the lines of the source.
    pub(super) text: String,
    pub(super) first_line: u32,
    pub(super) is_table: bool,
    pub(super) formulas: Vec<Formula<'a>>,
}

impl Prose<'_> {
    pub(super) fn formula(&self, mask: char) -> Option<&Formula<'_>> {
        self.formulas.get((mask as u32).checked_sub(FIRST_FORMULA)? as usize)
    }
}

pub(super) fn unmasked(text: &str) -> Cow<'_, str> {
    match text.strip_prefix(GUARD).unwrap_or(text) {
        plain if !plain.as_bytes().contains(&GUARD.as_bytes()[0]) => plain.into(),
        _ => text.replace(GUARD, "").replace(GUARD.trim_end(), "").replace(BAR, "|").into(),
    }
}

pub(super) struct Masker {
    ahead: Lookahead,
}

impl Masker {
    pub(super) fn new(source: &str) -> Self {
        Self { ahead: Lookahead::new(source) }
    }

    /// Masks one line, or more if a comment or formula runs on, and gives what follows.
    pub(super) fn line<'a>(&mut self, mut rest: &'a str, prose: &mut Prose<'a>) -> &'a str {
        let start = prose.text.len();
        loop {
            let end = rest.find(['\n', '`', '<', '$', '\\', '!', '_']).unwrap_or(rest.len());
            prose.text += &rest[..end];
            rest = &rest[end..];
            if rest.is_empty() || rest.starts_with('\n') {
                break;
            }
            let taken = self.mask(rest, start, prose);
            rest = &rest[taken..];
        }
        let kept = prose.text[start..].trim_end().trim_end_matches('\\').len();
        prose.text.truncate(start + kept);
        keep_plain_if_crowded(&mut prose.text, start);
        rest.strip_prefix('\n').unwrap_or(rest)
    }

    /// Writes the span that `rest` starts with, and says how many bytes it took.
    fn mask<'a>(&mut self, rest: &'a str, line_start: usize, prose: &mut Prose<'a>) -> usize {
        let near =
            prose.text.ceil_char_boundary(prose.text.len().saturating_sub(80).max(line_start));
        let before = &prose.text[near..];
        let head = &rest[..rest.floor_char_boundary(300)];
        let (mask, taken): (Cow<'_, str>, _) = if let Some(length) = self.code_span(rest) {
            let span = &rest[..length];
            (
                if prose.is_table {
                    span.replace("\\|", BAR).replace('|', BAR)
                } else {
                    span.into()
                }
                .into(),
                length,
            )
        } else if let Some(length) = self.comment(rest) {
            (if signs::has_arrow(before) { STRUCK_CELL } else { "" }.into(), length)
        } else if let Some((link, length)) = loose_picture(head) {
            (format!("![](<{link}>)").into(), length)
        } else if let Some(script) =
            once!(r"^_\{\w+\}").find(head).filter(|_| before.ends_with(char::is_alphabetic))
        {
            (script.as_str().replace(['{', '}'], "").into(), script.end())
        } else if prose.formulas.len() < MOST_FORMULAS
            && !tex::is_path(before)
            && let Some((formula, length)) = Formula::at_start(rest, before, &mut self.ahead)
        {
            let mask = char::from_u32(FIRST_FORMULA + prose.formulas.len() as u32);
            prose.formulas.push(formula);
            (String::from_iter(mask).into(), length)
        } else {
            let is_escape =
                rest.starts_with('\\') && rest[1..].starts_with(|c: char| c.is_ascii_punctuation());
            let length = if is_escape { 2 } else { 1 };
            (rest[..length].into(), length)
        };
        prose.text += &mask;
        rest[..taken].matches('\n').for_each(|_| prose.text.extend(["\n", GUARD]));
        taken
    }

    /// Backticks with all that they enclose on this line, or else alone.
    fn code_span(&mut self, rest: &str) -> Option<usize> {
        let inside = rest.strip_prefix('`')?.trim_start_matches('`');
        let ticks = &rest[..rest.len() - inside.len()];
        let end = self.ahead.find(inside, ticks).filter(|&end| !inside[..end].contains('\n'));
        Some(ticks.len() + end.map_or(0, |end| end + ticks.len()))
    }

    /// The arrow of a rule in a comment does not end it.
    fn comment(&mut self, rest: &str) -> Option<usize> {
        let mut end = "<!--".len();
        rest.strip_prefix("<!--")?;
        let mut first = None;
        while let Some(at) = self.ahead.find(&rest[end..], "-->") {
            let left = rest[end..end + at].rsplit('\n').next().unwrap_or_default().trim();
            end += at + "-->".len();
            let goes_on = rest[end..].trim_start_matches(' ').starts_with(char::is_alphanumeric);
            if !(goes_on && once!(r"^\p{Lu}\w{0,3}$").is_match(left)) {
                return Some(end);
            }
            first = first.or(Some(end));
        }
        first
    }
}

/// A line with more marks than any person types is taken as it stands.
fn keep_plain_if_crowded(text: &mut String, start: usize) {
    let marks = ['*', '_', '~', '[', ']', '<', '&', '`', '\\', '!'];
    if text[start..].matches(marks).count() > PIECE_BYTES / 4 {
        let line = text.split_off(start).replace('`', "'");
        let quoted: Vec<_> = line.split('\n').map(|line| format!("`{line} `")).collect();
        *text += &quoted.join("\n");
    }
}

/// Obsidian's `![[a.png]]`, or a picture whose path has blanks in it.
fn loose_picture(text: &str) -> Option<(&str, usize)> {
    let picture = once!(
        r#"^!(?:\[\[([^\]|<>\n]+)[^\]\n]*\]\]|\[[^\]\n]*\]\(((?:[^()"<>\n]|\([^()<>\n]*\))*\.\w+)\))"#
    );
    let (whole, [link]) = picture.captures(text)?.extract();
    Some((link, whole.len()))
}
