//! Plain text.
//!
//! Explanations are comments, so that whatever symbols they quote, only the grammars read as rules.

use cnfgrade_notation::write_text;
use unicode_width::UnicodeWidthStr;

use super::block::{Block, Line, Row, set_line};
use super::spell;

/// Longer rules push their own reason aside, and not every other.
const WIDEST_COLUMN: usize = 32;

pub(super) fn set<'a>(blocks: impl IntoIterator<Item = Block<'a>>) -> String {
    let mut page = String::new();
    for block in blocks {
        page += &match block {
            Block::Title(title) => format!("{title}\n{}\n", "=".repeat(title.width())),
            Block::Heading(heading) => format!("\n{heading}\n{}\n", "-".repeat(heading.width())),
            Block::Sentence(sentence) => format!("# {}\n", line(&sentence)),
            Block::List(lines) => {
                lines.iter().map(|item| format!("#   {}\n", line(item))).collect()
            }
            Block::Changes(rows) => changes(&rows),
            Block::Caption(caption) => format!("\n{caption}\n"),
            Block::Grammar(grammar) => write_text(grammar),
            Block::Conclusion(words) => format!("\n# {words}\n"),
        };
    }
    page
}

fn line(line: &Line) -> String {
    set_line(line, str::to_owned, spell::formula)
}

fn changes(rows: &[Row]) -> String {
    let rules: Vec<_> = rows.iter().map(|row| spell::rule(&row.rule)).collect();
    let widths = rules.iter().map(|rule| rule.width());
    let column = widths.filter(|width| *width <= WIDEST_COLUMN).max();
    let verbs = rows.iter().map(|row| row.verb.len()).max().unwrap_or(0);
    let row = |(row, rule): (&Row, &String)| {
        let gap = " ".repeat(column.unwrap_or(0).saturating_sub(rule.width()));
        let text = format!("#   {:verbs$} {rule}{gap}   {}", row.verb, line(&row.reason));
        format!("{}\n", text.trim_end())
    };
    rows.iter().zip(&rules).map(row).collect()
}
