//! Undoes layout that spans lines: a logger's stamps, and columns.

use rustc_hash::FxHashMap;

use super::{Arrow, Group, Item, Role, Tokens};
use crate::vocabulary::Terms;

/// Columns are at least this far apart.
const GUTTER: usize = 3;

pub(super) fn undo(tokens: &Tokens, items: &mut Vec<Item>) {
    drop_stamp_lines(tokens, items);
    drop_uniform_lead(tokens, items);
    let is_plain = |item: &Item| {
        item.group().is_some_and(|group| group.depth == 0 && group.arrow == Arrow::True)
    };
    for run in items.chunk_by_mut(|one, next| is_plain(one) && is_plain(next)) {
        read_down_columns(tokens, run);
    }
}

/// The text that is most often there, digits aside, and how often.
fn commonest<'a>(texts: impl Iterator<Item = &'a str>) -> Option<(String, usize)> {
    let mut counts = FxHashMap::<String, usize>::default();
    for text in texts {
        *counts.entry(skeleton(text)).or_default() += 1;
    }
    counts.into_iter().max_by(|one, other| (one.1, &one.0).cmp(&(other.1, &other.0)))
}

fn skeleton(text: &str) -> String {
    text.chars().filter(|c| !c.is_ascii_digit()).take(80).collect()
}

/// A line that comes before nearly every rule is no heading.
fn drop_stamp_lines(tokens: &Tokens, items: &mut Vec<Item>) {
    let words = |item: &Item| match item {
        Item::Prose(prose) if prose.role == Role::Text => Some(tokens.source(prose.tokens.clone())),
        _ => None,
    };
    let groups = items.iter().filter_map(Item::group).count();
    let is_most = |count: usize| count >= 4 && count * 5 >= groups * 4;
    if !is_most(items.iter().filter_map(words).count()) {
        return;
    }
    if let Some((stamp, _)) =
        commonest(items.iter().filter_map(words)).filter(|(_, count)| is_most(*count))
    {
        items.retain(|item| words(item).is_none_or(|text| skeleton(text) != stamp));
    }
}

/// Words that come before nearly every rule do not make it a log line.
fn drop_uniform_lead(tokens: &Tokens, items: &mut [Item]) {
    let lead = |group: &Group| Some(tokens.source(group.lead.clone()?));
    let groups = || items.iter().filter_map(Item::group);
    let all = groups().filter(|group| group.arrow == Arrow::True).count();
    let is_most = |count: usize| count >= 4 && count * 5 >= all * 4;
    let leads = Some(groups().filter_map(lead)).filter(|it| is_most(it.clone().count()));
    let Some((common, count)) = leads.and_then(commonest) else {
        return;
    };
    // `A B -> c` again and again is no matter of layout.
    let is_label = common.ends_with(|c: char| !c.is_alphabetic());
    if !is_most(count) || !is_label || Terms::of(&common).names_change() {
        return;
    }
    for item in items {
        if let Item::Group(group) = item
            && lead(group).is_some_and(|lead| skeleton(lead) == common)
        {
            group.lead = None;
        }
    }
}

/// Two grammars may stand side by side; within one, the order does not matter.
fn read_down_columns(tokens: &Tokens, run: &mut [Item]) {
    let left = |item: &Item| item.group().map_or(0, |group| group.right.start.saturating_sub(2));
    let is_second = |&index: &usize| !tokens.starts_line(index) && tokens.gap(index) >= GUTTER;
    let seconds: Vec<_> =
        run.iter().map(left).filter(is_second).take(64).map(|index| tokens.column(index)).collect();
    if let [first, rest @ ..] = seconds.as_slice()
        && !rest.is_empty()
        && rest.iter().all(|column| column.abs_diff(*first) <= 1)
    {
        run.sort_by_cached_key(|item| tokens.column(left(item)) + 1 >= *first);
    }
}
