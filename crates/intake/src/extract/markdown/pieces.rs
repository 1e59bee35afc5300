//! Cuts Markdown into listings, tables and prose.
//!
//! Every line of prose gets a guard in front, so that pasted output keeps its indentation and
//! bullets, and never starts a block.

use super::fence::Fence;
use super::mask::{BAR, GUARD, Masker, PIECE_BYTES, Prose};
use super::quotation::unquoted;
use crate::extract::{once, signs};

pub(super) enum Piece<'a> {
    /// With the number of its first line.
    Fence(Fence<'a>, u32),
    Prose(Prose<'a>),
}

pub(super) struct Pieces<'a> {
    rest: &'a str,
    line: u32,
    masker: Masker,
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
        Self { rest: source, line, masker: Masker::new(source) }
    }

    fn lines(&mut self, prose: &mut Prose<'a>) {
        // Whether the last line is blank, and whether it could be an underlined heading.
        let (mut follows_blank, mut follows_title) = (true, false);
        loop {
            let rest = unquoted(self.rest);
            let line = rest.split('\n').next().unwrap_or_default();
            let is_blank = line.trim().is_empty() || definition(line).is_some();
            let is_heading = line.contains('#') && once!(r"^ {0,3}#{1,6}[ \t]").is_match(line);
            // On some keyboards the blank after `#` easily comes out as a no-break space.
            let (marks, title) = line.split_once('\u{A0}').unwrap_or_default();
            let is_mistyped = (1..=6).contains(&marks.len()) && marks.bytes().all(|it| it == b'#');
            let is_underline = follows_title && once!(r"^(={3,}|-{3,})\s*$").is_match(line);
            if is_blank {
                self.rest = rest.get(line.len() + 1..).unwrap_or_default();
            } else if is_mistyped {
                prose.text.extend([marks, " "]);
                self.rest = self.masker.line(&rest[line.len() - title.len()..], prose);
            } else {
                prose.text += if is_heading || is_underline { "" } else { GUARD };
                self.rest = self.masker.line(rest, prose);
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
            self.masker.line(row.strip_prefix('|').unwrap_or(row), prose);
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
    (is_whole && (target.contains(['/', '.']) || matches!(target, "#" | "")))
        .then_some((name, target))
}
