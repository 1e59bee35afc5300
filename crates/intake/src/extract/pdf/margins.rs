//! Page numbers and running heads, which would stand in the middle of a grammar.

use std::collections::HashMap;

use crate::extract::{look, signs};
use crate::pdf_reader::Item;

/// Keeps only the first of the lines that begin or end most pages, and no page number.
pub(super) fn drop_running_lines(pages: &mut [Vec<Item>]) {
    for is_top in [true, false] {
        let edges: Vec<_> = pages.iter().map(|page| edge(page, is_top)).collect();
        let mut counts = HashMap::<_, usize>::new();
        edges.iter().flatten().for_each(|(_, words)| *counts.entry(words).or_default() += 1);
        let (page_count, mut seen) = (pages.len(), Vec::new());
        for (page, edge) in pages.iter_mut().zip(&edges) {
            let Some((index, words)) = edge else { continue };
            let is_running = counts[words] >= 2 && counts[words] * 2 >= page_count;
            if words.is_empty() || (is_running && seen.contains(&words)) {
                page.remove(*index);
                let beside = if is_top { *index } else { index.saturating_sub(1) };
                if page.get(beside) == Some(&Item::Line(String::new())) {
                    page.remove(beside);
                }
            }
            seen.push(words);
        }
    }
}

/// The place and the letters of the page's first or last line, unless it may be part of a rule.
fn edge(page: &[Item], is_top: bool) -> Option<(usize, String)> {
    let mut texts = page.iter().enumerate().filter_map(|(index, item)| match item {
        Item::Line(line) => Some((index, line.clone())),
        Item::Table(rows) if rows.len() == 1 => Some((index, rows[0].join(" "))),
        Item::Table(_) => Some((index, "|".to_owned())),
        _ => None,
    });
    let (index, text) = if is_top { texts.next() } else { texts.next_back() }?;
    let text = look::without_marks(&text);
    let words: String = text.chars().filter(|c| c.is_alphabetic()).collect();
    let is_number = text.trim().parse::<u16>().is_ok();
    let is_prose =
        words.chars().count() > 3 && !signs::has_arrow(&text) && !text.contains(['|', '[', '{']);
    (is_number || (is_prose && !text.trim_end().ends_with(':'))).then_some((index, words))
}
