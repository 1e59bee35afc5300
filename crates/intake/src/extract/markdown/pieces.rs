//! Cuts Markdown into listings, tables and prose, and masks what CommonMark would misread.
//!
//! Formulas become one character each, and comments go. Every line of prose gets a guard in front,
//! so that pasted output keeps its indentation and bullets, and never starts a block.

use std::borrow::Cow;

use super::fence::Fence;
use super::formula::Formula;
use crate::extract::struck::STRUCK_CELL;
use crate::extract::{once, signs, tex};

const GUARD: &str = "\u{10FF00} ";
/// A bar that does not part a table's cells.
const BAR: &str = "\u{10FF01}";
/// The characters from here on, in a private plane, stand for a piece's formulas.
const FIRST_FORMULA: u32 = 0xF_0000;
const MOST_FORMULAS: usize = 60_000;
/// The parser takes many times the size of its input, so prose is given to it in pieces.
const PIECE_BYTES: usize = 1 << 16;

pub(super) enum Piece<'a> {
    /// With the number of its first line.
    Fence(Fence<'a>, u32),
    Prose(Prose<'a>),
}

pub(super) struct Prose<'a> {
    /// It has the lines of the source.
    pub(super) text: String,
    pub(super) first_line: u32,
    pub(super) is_table: bool,
    formulas: Vec<Formula<'a>>,
}

impl Prose<'_> {
    pub(super) fn formula(&self, mask: char) -> Option<&Formula<'_>> {
        self.formulas.get((mask as u32).checked_sub(FIRST_FORMULA)? as usize)
    }
}

pub(super) fn unmasked(text: &str) -> String {
    text.replace(GUARD, "").replace(GUARD.trim_end(), "").replace(BAR, "|")
}

/// How many bytes may still be searched for the ends of spans, which may never come.
pub(super) struct Lookahead(usize);

impl Lookahead {
    pub(super) fn find(&mut self, text: &str, end: &str) -> Option<usize> {
        let found = text[..text.floor_char_boundary(self.0)].find(end);
        self.0 = self.0.saturating_sub(found.unwrap_or(text.len()));
        found
    }
}

pub(super) struct Pieces<'a> {
    rest: &'a str,
    line: u32,
    ahead: Lookahead,
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        let (start, first_line) = (Some(self.rest).filter(|rest| !rest.is_empty())?, self.line);
        let piece = if let Some((fence, taken)) = Fence::at_start(start) {
            self.rest = &start[taken..];
            Piece::Fence(fence, first_line)
        } else {
            let is_table = starts_table(start);
            let mut prose =
                Prose { text: String::new(), first_line, is_table, formulas: Vec::new() };
            if is_table {
                self.table(&mut prose)
            } else {
                self.lines(&mut prose)
            }
            Piece::Prose(prose)
        };
        self.line += start[..start.len() - self.rest.len()].matches('\n').count() as u32;
        Some(piece)
    }
}

impl<'a> Pieces<'a> {
    pub(super) fn new(source: &'a str, line: u32) -> Self {
        Self { rest: source, line, ahead: Lookahead(8 * source.len() + (1 << 20)) }
    }

    fn lines(&mut self, prose: &mut Prose<'a>) {
        // Whether the last line is blank, and whether it could be an underlined heading.
        let (mut follows_blank, mut follows_title) = (true, false);
        loop {
            let rest = unquoted(self.rest);
            let line = rest.split('\n').next().unwrap_or_default();
            let is_blank = line.trim().is_empty() || definition(line).is_some();
            let is_heading = line.contains('#') && once!(r"^ {0,3}#{1,6}[ \t]").is_match(line);
            let is_underline = follows_title && once!(r"^(={3,}|-{3,})\s*$").is_match(line);
            if is_blank {
                self.rest = rest.get(line.len() + 1..).unwrap_or_default();
            } else {
                prose.text += if is_heading || is_underline { "" } else { GUARD };
                self.rest = self.mask_line(rest, prose);
            }
            prose.text.push('\n');
            follows_title = follows_blank && !is_blank && !is_heading && is_title(line);
            follows_blank = is_blank || is_heading || is_underline;
            let is_long = prose.text.len() > PIECE_BYTES;
            if self.rest.is_empty()
                || is_long
                || starts_table(self.rest)
                || Fence::at_start(self.rest).is_some()
            {
                return;
            }
        }
    }

    /// The header is made as wide as any row, or cells after a bar that nobody escaped would be lost.
    fn table(&mut self, prose: &mut Prose<'a>) {
        let mut rows = Vec::new();
        for line in self.rest.split_inclusive('\n').take_while(|line| line.contains('|')).take(2000)
        {
            self.rest = &self.rest[line.len()..];
            let row = unquoted(line).trim();
            self.mask_line(row.strip_prefix('|').unwrap_or(row), prose);
            rows.push(std::mem::take(&mut prose.text).replace("\\|", BAR));
        }
        let bars = |row: &String| row.matches('|').count();
        let width = rows.iter().map(bars).max().unwrap_or(0).min(64) + 1;
        prose.is_table = rows.iter().all(|row| bars(row) < width);
        for (index, row) in rows.iter().enumerate() {
            prose.text += &match index {
                _ if !prose.is_table => format!("{GUARD}{row}\n"),
                1 => format!("{}|\n", "|-".repeat(width)),
                _ => format!("|{row} {}\n", "| ".repeat(width - bars(row))),
            };
        }
    }

    /// Masks one line, or more if a comment or formula runs on, and gives what follows.
    fn mask_line(&mut self, mut rest: &'a str, prose: &mut Prose<'a>) -> &'a str {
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
    fn mask(&mut self, rest: &'a str, line_start: usize, prose: &mut Prose<'a>) -> usize {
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

fn is_title(line: &str) -> bool {
    line.starts_with(char::is_alphanumeric)
        && !signs::has_arrow(line)
        && !line.contains(['|', ':', '='])
}

fn starts_table(text: &str) -> bool {
    let mut lines = text.split('\n').take(2).take_while(|line| line.contains('|'));
    let ruler = once!(r"^[\s|]*:?-+:?(\s*\|\s*:?-+:?)*[\s|]*$");
    lines.nth(1).is_some_and(|line| ruler.is_match(unquoted(line)))
}

/// The name and target in `[name]: target`.
pub(super) fn definition(line: &str) -> Option<(&str, &str)> {
    let (name, target) = line.trim_start().strip_prefix('[')?.split_once("]:")?;
    let mut parts = target.split_whitespace();
    let target = parts.next()?.trim_matches(['<', '>']);
    let is_whole = parts.next().is_none_or(|title| title.starts_with(['"', '(']));
    (is_whole && (target.contains(['/', '.']) || target == "#")).then_some((name, target))
}

/// Without the `>` of a quotation.
pub(super) fn unquoted(mut text: &str) -> &str {
    while let Some(rest) = text.trim_start_matches(' ').strip_prefix('>') {
        match rest.chars().next() {
            Some(' ') => text = &rest[1..],
            Some('\n') | None => return rest,
            Some(_) => break,
        }
    }
    text
}
