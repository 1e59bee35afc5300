//! A table's row as text.

use super::Parting;
use super::cells::{has_symbols, is_action, is_name, is_remark, is_right_side, is_rules, rule};
use crate::extract::{BREAK, once};

pub(super) fn text(row: &[String], parting: Parting, names_left_sides: bool) -> String {
    let cells: Vec<_> = row.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let is_number = |cell| once!(r"^\(?[0-9]+[.)]?$").is_match(cell);
    let cells = match cells.as_slice() {
        [number, rest @ ..]
            if is_number(number) && (rest.len() > 1 || rest.iter().any(|it| is_rules(it))) =>
        {
            rest
        }
        all => all,
    };
    let is_rule_table = names_left_sides || parting == Parting::Borders;
    match cells {
        [left, right @ ..]
            if is_rule_table
                && is_name(left)
                && !right.is_empty()
                && right.iter().all(|cell| is_right_side(cell)) =>
        {
            rule(left, &right.join(BREAK))
        }
        [left, right @ ..] if names_left_sides && is_name(left) && starts_with_symbols(right) => {
            let right: Vec<_> = right.iter().copied().take_while(|it| has_symbols(it)).collect();
            rule(left, &right.join(BREAK))
        }
        [action, rule, reason]
            if is_action(action) && is_remark(reason) && !rule.contains(BREAK) =>
        {
            cells.join(" ")
        }
        _ => cell_by_cell(cells, parting),
    }
}

fn starts_with_symbols(cells: &[&str]) -> bool {
    cells.first().is_some_and(|cell| has_symbols(cell))
}

/// A line for each cell, except where a rule runs over several, as after a bar that nobody escaped.
fn cell_by_cell(cells: &[&str], parting: Parting) -> String {
    let (mut text, mut is_in_rule) = (String::new(), false);
    for cell in cells {
        let is_apart = cell.contains(BREAK) || (is_in_rule && is_rules(cell));
        let separator = match parting {
            _ if text.is_empty() => "",
            _ if text.ends_with('|') || cell.starts_with('|') => " ",
            _ if is_apart => BREAK,
            Parting::Space => "   ",
            Parting::Borders if is_in_rule && cell.starts_with('(') => "   ",
            Parting::Borders if is_in_rule && has_symbols(cell) => " | ",
            Parting::Borders => BREAK,
        };
        text += separator;
        text += cell;
        is_in_rule = is_rules(cell) || (is_in_rule && separator != BREAK);
    }
    text
}
