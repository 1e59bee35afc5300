//! Markdown. Symbols are always in code, where none of their characters has a meaning.

use cnfgrade_notation::write_text;

use super::block::{Block, Line, Row, set_line};
use super::spell;

pub(super) fn set<'a>(blocks: impl IntoIterator<Item = Block<'a>>) -> String {
    let mut page = String::new();
    for block in blocks {
        if !page.is_empty() {
            page.push('\n');
        }
        page += &match block {
            Block::Title(title) => format!("# {}\n", escape(&title)),
            Block::Heading(heading) => format!("## {heading}\n"),
            Block::Sentence(sentence) => format!("{}\n", line(&sentence)),
            Block::List(lines) => lines.iter().map(|item| format!("- {}\n", line(item))).collect(),
            Block::Changes(rows) => rows.iter().map(change).collect(),
            Block::Caption(words) | Block::Conclusion(words) => format!("{words}\n"),
            // No line of a grammar begins with a backtick, so none can close the fence.
            Block::Grammar(grammar) => format!("```text\n{}```\n", write_text(grammar)),
        };
    }
    page
}

fn line(line: &Line) -> String {
    set_line(line, str::to_owned, |inner| code(&spell::formula(inner)))
}

fn change(row: &Row) -> String {
    let rule = code(&spell::rule(&row.rule));
    let item = format!("- {} {rule} {}", row.verb, line(&row.reason));
    format!("{}.\n", item.trim_end())
}

fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    let pad = if longest > 0 { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if "\\`*_[]<>&#~$!|".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
