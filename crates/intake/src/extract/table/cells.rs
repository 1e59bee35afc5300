//! What a cell of a table holds.

use crate::extract::signs::{has_arrow, starts_rule};
use crate::extract::{BREAK, once};

pub(super) fn is_name(cell: &str) -> bool {
    let name = once!(r"^(\p{Lu}\p{M}?(\p{Lu}?[0-9₀-₉]*|_\w{1,4}|[a-z])'*|<[\w -]+>)$");
    cell.len() < 40 && name.is_match(cell)
}

/// The words of prose. A run of terminals, such as `abab`, keeps to the first letters of the
/// alphabet or to the last.
pub(super) fn words(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| !c.is_lowercase()).filter(|run| {
        let is_symbols = run.chars().all(|c| matches!(c, 'a'..='e' | 'x'..='z'));
        run.chars().count() > 2 && !is_symbols && !matches!(*run, "eps" | "epsilon")
    })
}

/// Symbols and bars, and no word of prose.
pub(in crate::extract) fn is_right_side(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && words(cell).next().is_none() && !has_arrow(cell)
}

/// One line of prose, which may mention a rule.
pub(super) fn is_remark(cell: &str) -> bool {
    let is_rule =
        || starts_rule(cell.trim_start_matches(['-', '•', '*', ' '])) || cell.contains('|');
    words(cell).next().is_some() && !cell.contains(BREAK) && !is_rule()
}

/// Words that may lead up to a rule, such as "Add". A numbered step is a title instead.
pub(super) fn is_action(cell: &str) -> bool {
    !has_arrow(cell) && !cell.contains(char::is_numeric) && once!(r"\p{L}\p{Ll}{2}").is_match(cell)
}

pub(super) fn is_rules(cell: &str) -> bool {
    has_arrow(cell) && cell.contains(char::is_alphanumeric) && !is_remark(cell)
}

/// Joins alternatives, which may bring bars or commas of their own.
pub(super) fn with_bars<'a>(alternatives: impl Iterator<Item = &'a str>) -> String {
    let bare = |text: &'a str| match text.trim_matches([' ', '|']).trim_end_matches([',', ' ']) {
        "" => text.trim(),
        bare => bare,
    };
    alternatives.map(bare).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" | ")
}

/// The rule that a left side and the cell beside it make.
pub(super) fn rule(left: &str, right: &str) -> String {
    let right = if right.contains(BREAK) { &with_bars(right.split(BREAK)) } else { right };
    format!("{left} -> {right}")
}

/// Whether it can be the right side in a table of rules, where a dash stands for none.
pub(super) fn has_symbols(cell: &str) -> bool {
    let is_dash = cell.chars().all(|c| "-–—∅".contains(c));
    !is_dash && words(cell).next().is_none() && !has_arrow(cell)
}
