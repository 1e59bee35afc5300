//! Symbols as they are shown on a terminal.

use std::borrow::Cow;

use cnfgrade_grammar::{Rule, Symbol, Terminal};

use crate::printable::is_steering;

/// A name, in quotes if it could be taken for ε, for a gap between names or for a terminal code.
pub(super) fn name(name: &str) -> Cow<'_, str> {
    let is_odd = |c: char| c.is_whitespace() || is_steering(c);
    if name.is_empty() || name == "ε" || name.contains(is_odd) {
        format!("'{}'", name.escape_debug()).into()
    } else {
        name.into()
    }
}

/// What goes between these names in a row: nothing, if each is one character.
pub(super) fn gap<'a>(mut names: impl Iterator<Item = &'a str>) -> &'static str {
    let are_short = names.all(|one| name(one).chars().count() == 1);
    if are_short { "" } else { " " }
}

pub(super) fn row<'a>(names: impl Iterator<Item = &'a str>, gap: &str) -> String {
    match Vec::from_iter(names.map(name)).as_slice() {
        [] => "ε".to_owned(),
        names => names.join(gap),
    }
}

pub(super) fn word(word: &[Terminal]) -> String {
    let names = word.iter().map(Terminal::name);
    row(names.clone(), gap(names))
}

pub(super) fn rule(rule: &Rule, gap: &str) -> String {
    let right = row(rule.right.iter().map(Symbol::name), gap);
    format!("{} -> {right}", name(rule.left.name()))
}

/// Lines of cells in aligned columns.
pub(super) fn columns(rows: &[Vec<String>]) -> String {
    use unicode_width::UnicodeWidthStr;
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let pad =
            |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.width());
        let cells: Vec<_> = row.iter().zip(&widths).map(pad).collect();
        format!("  {}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
