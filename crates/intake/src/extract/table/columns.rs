//! What a table's columns are: parts of a rule, or stages.

use std::collections::HashSet;

use super::WIDEST;
use super::cells::{has_symbols, is_name, is_right_side, is_rules, rule, with_bars};
use crate::extract::signs::{ends_with_arrow, has_arrow};
use crate::extract::{BREAK, once};

fn column(rows: &[Vec<String>], index: usize) -> impl Iterator<Item = &String> {
    rows.iter().filter_map(move |row| row.get(index)).filter(|cell| !cell.is_empty())
}

fn width(rows: &[Vec<String>]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0).min(WIDEST)
}

/// Makes one column of those that hold the left sides, the arrows and the right sides.
pub(super) fn join_rules(rows: &mut [Vec<String>]) {
    let starts_with_arrow = |cell: &str| once!(r"^(-+>|→|⟶|=>|⇒|::=|:?=$)").is_match(cell);
    let mut index = 1;
    for _ in 1..width(rows) {
        let any = |index, test: &dyn Fn(&str) -> bool| column(rows, index).any(|cell| test(cell));
        let takes_arrows = any(index, &starts_with_arrow)
            && any(index - 1, &|_| true)
            && !any(index - 1, &has_arrow);
        let has_right_side = |cell: &str| has_arrow(cell) && !ends_with_arrow(cell);
        let takes_right_sides =
            any(index - 1, &|cell| ends_with_arrow(cell) || cell.ends_with(" ="))
                && !any(index - 1, &has_right_side)
                && !any(index, &is_rules);
        if takes_arrows || takes_right_sides {
            for row in rows.iter_mut().filter(|row| row.len() > index) {
                let right = row.remove(index);
                row[index - 1] = joined(&row[index - 1], &right);
            }
        } else {
            index += 1;
        }
    }
}

fn joined(left: &str, right: &str) -> String {
    let text = if left.matches(BREAK).count() == right.matches(BREAK).count() {
        let lines = left.split(BREAK).zip(right.split(BREAK));
        lines.map(|(left, right)| format!("{left} {right}")).collect::<Vec<_>>().join(BREAK)
    } else if ends_with_arrow(left) {
        format!("{left} {}", with_bars(right.split(BREAK)))
    } else {
        format!("{left} {right}")
    };
    text.trim().to_owned()
}

/// Whether most rows are a name and its right sides, with no arrow.
pub(super) fn names_left_sides(rows: &[Vec<String>]) -> bool {
    let is_rule =
        |row: &&Vec<String>| row.iter().skip(1).any(|cell| has_symbols(cell)) && is_name(&row[0]);
    let has_letters = |row: &Vec<String>| row.iter().skip(1).any(|cell| is_right_side(cell));
    rows.iter().filter(is_rule).count() * 2 >= rows.len().max(3)
        && rows.iter().filter(is_rule).any(has_letters)
}

/// The columns one after the other, if each is a grammar of its own, such as "before" and "after".
pub(super) fn stages(rows: &[Vec<String>], names_left_sides: bool) -> Option<String> {
    let is_stage = |index: usize, cell: &str| {
        is_rules(cell) || (names_left_sides && index > 0 && is_right_side(cell))
    };
    let is_body = |row: &Vec<String>| match row.first() {
        Some(first) if names_left_sides => is_name(first),
        _ => row.iter().any(|cell| is_rules(cell)),
    };
    let (head, body) = rows.split_at(rows.iter().position(is_body)?);
    let holds_rules = |&index: &usize| column(body, index).any(|cell| is_stage(index, cell));
    let columns: Vec<_> = (0..width(rows)).filter(holds_rules).collect();
    let is_titled = columns.iter().all(|&index| column(head, index).next().is_some());
    let has_stage_in_a_cell = body.iter().flatten().any(|cell| cell.contains(BREAK));
    if columns.len() < 2
        || (has_stage_in_a_cell && !names_left_sides && body.len() > 1)
        || !(is_titled || repeats_rules(body, &columns))
    {
        return None;
    }
    let mut lines = Vec::new();
    for index in columns {
        lines.push(String::new());
        lines.extend(column(head, index).cloned());
        for row in body {
            lines.extend(row.get(index).and_then(|cell| match cell {
                _ if !names_left_sides || is_rules(cell) => {
                    cell.contains(char::is_alphanumeric).then(|| cell.clone())
                }
                _ if !has_symbols(cell) => None,
                _ if row[0].is_empty() => Some(format!("| {cell}")),
                _ if !is_name(&row[0]) => Some(cell.clone()),
                _ => Some(rule(&row[0], cell)),
            }));
        }
    }
    Some(lines.join(BREAK))
}

/// One grammar in several columns has no rule twice, while stages have.
fn repeats_rules(rows: &[Vec<String>], columns: &[usize]) -> bool {
    let rules = |index: usize| {
        let mut rules = HashSet::new();
        for line in column(rows, index).flat_map(|cell| cell.split(BREAK)) {
            if let Some((left, right)) = line.split_once(['>', '→', '⟶']) {
                rules.extend(right.split('|').map(|right| (left.trim(), right.trim())));
            }
        }
        rules
    };
    columns.windows(2).any(|pair| !rules(pair[0]).is_disjoint(&rules(pair[1])))
}
