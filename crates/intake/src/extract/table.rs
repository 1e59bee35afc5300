//! Tables as lines of text.

use super::{BREAK, once};

/// One line for each row. Rules that a table spreads over cells are put together again.
pub(super) fn lines(rows: &[Vec<String>]) -> Vec<String> {
    let has_name =
        |row: &&Vec<String>| row.iter().skip(1).any(|cell| is_right_side(cell)) && is_name(&row[0]);
    let names_left_sides = rows.iter().filter(has_name).count() * 2 >= rows.len();
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).min(WIDEST);
    let holds_rules = |&column: &usize| {
        let mut cells = rows.iter().skip(1).filter_map(|row| row.get(column));
        cells.any(|cell| has_rule(cell) || (names_left_sides && column > 0 && is_right_side(cell)))
    };
    let columns: Vec<_> = (0..width).filter(holds_rules).collect();
    let has_stage_in_a_cell = rows.iter().flatten().any(|cell| cell.contains(BREAK));
    let is_by_column = columns.len() > 1
        && rows[0].len() >= width
        && (names_left_sides || !has_stage_in_a_cell)
        && !rows[0].iter().any(|cell| has_rule(cell));
    if !is_by_column {
        return rows.iter().map(|row| row_text(row, names_left_sides)).collect();
    }
    // Each column is a grammar of its own, such as "before" and "after".
    let mut text = Vec::new();
    for column in columns {
        text.extend([String::new(), rows[0][column].clone()]);
        for row in rows.iter().skip(1) {
            let cell = row.get(column).filter(|cell| cell.contains(char::is_alphanumeric));
            text.extend(cell.map(|cell| rule(&row[0], cell, names_left_sides)));
        }
    }
    let mut lines = vec![String::new(); rows.len()];
    lines[0] = text.join(BREAK);
    lines
}

const WIDEST: usize = 16;

fn row_text(row: &[String], names_left_sides: bool) -> String {
    let cells: Vec<_> = row.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let cells = match cells.as_slice() {
        [number, rest @ ..] if once!(r"^[0-9]+[.)]?$").is_match(number) && rest.len() > 1 => rest,
        all => all,
    };
    match cells {
        [left, arrow, right @ ..] if is_arrow(arrow) => rule(left, &right.join(" | "), true),
        [left, right @ ..]
            if is_name(left) && !right.is_empty() && right.iter().all(|c| is_right_side(c)) =>
        {
            rule(left, &right.join(" | "), true)
        }
        [left, right, ..] if names_left_sides && is_name(left) && is_right_side(right) => {
            rule(left, right, true)
        }
        // A rule between an action and its reason is commentary, and reads as one sentence.
        [action, rule, reason]
            if is_prose(action) && has_rule(rule) && is_prose(reason) && !rule.contains(BREAK) =>
        {
            cells.join(" ")
        }
        _ => cell_by_cell(cells),
    }
}

/// A line for each cell, except where a bar that nobody escaped has split a rule over several.
fn cell_by_cell(cells: &[&str]) -> String {
    let (mut text, mut is_in_rule) = (String::new(), false);
    for cell in cells {
        let continues = is_in_rule && is_right_side(cell);
        if !text.is_empty() {
            text += if continues { " | " } else { BREAK };
        }
        text += cell;
        is_in_rule = continues || has_rule(cell);
    }
    text
}

fn rule(left: &str, cell: &str, names_left_side: bool) -> String {
    if names_left_side && !has_rule(cell) {
        format!("{left} -> {}", cell.replace(BREAK, " | "))
    } else {
        cell.to_owned()
    }
}

fn has_rule(cell: &str) -> bool {
    once!(r"\S\s*(->|→|=>|⇒|::=)").is_match(cell)
}

fn is_arrow(cell: &str) -> bool {
    once!(r"^(-+>|→|=>|⇒|::=)$").is_match(cell)
}

fn is_name(cell: &str) -> bool {
    once!(r"^\p{Lu}(\p{Lu}?[0-9₀-₉]*|_\w{1,4}|[a-z])'*$").is_match(cell)
}

/// Symbols and bars, and no word of prose.
fn is_right_side(cell: &str) -> bool {
    let has_word = cell.split(|c: char| !c.is_lowercase()).any(|run| {
        // A run of terminals, such as `abab`, keeps to the first letters of the alphabet.
        run.chars().count() > 2 && run.contains(|c| c > 'e') && !matches!(run, "eps" | "epsilon")
    });
    cell.contains(char::is_alphabetic) && !has_word && !has_rule(cell)
}

fn is_prose(cell: &str) -> bool {
    !has_rule(cell) && once!(r"\p{L}\p{Ll}{2}").is_match(cell)
}
