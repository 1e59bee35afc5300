//! Keeps the comments of values that are rewritten.

use cnfgrade_grammar::OrderedMap;
use toml_edit::{Array, Decor, Item, RawString, Value};

const INDENT: &str = "\n    ";

/// The comments that go with one item of an array.
#[derive(Default)]
struct Notes<'a> {
    above: Vec<&'a str>,
    beside: Option<&'a str>,
}

/// An array of `new`, one item a line, with the comments of `old`.
///
/// A comment stays with its item. If the item goes, or `keep_old` is set, the item becomes a
/// comment too, at the end.
pub(super) fn carry_over(old: &Array, new: Vec<String>, keep_old: bool) -> Array {
    let (opening, mut notes, closing) = notes_of(old);
    let mut array = Array::new();
    let mut gap = beside(opening);
    for text in new {
        let own = (!keep_old).then(|| notes.shift_remove(&*text)).flatten();
        let own = own.unwrap_or_default();
        gap.extend(own.above.iter().flat_map(|line| [INDENT, line]));
        array.push_formatted(Value::from(text).decorated(gap + INDENT, ""));
        gap = beside(own.beside);
    }
    if keep_old && !notes.is_empty() {
        gap.extend([INDENT, "# What this file had before `cnfgrade fill`:"]);
    }
    for (text, own) in notes {
        if keep_old || own.beside.is_some() || !own.above.is_empty() {
            gap.extend(own.above.iter().flat_map(|line| [INDENT, line]));
            gap += &format!("{INDENT}# {text:?},{}", beside(own.beside));
        }
    }
    gap.extend(closing.iter().flat_map(|line| [INDENT, line]));
    array.set_trailing_comma(true);
    array.set_trailing(gap + "\n");
    array
}

/// The comments in a table that a single value is to replace, as that value's suffix.
pub(super) fn of_table(item: &Item) -> String {
    let mut comments = Vec::new();
    let mut items = vec![item];
    while let Some(item) = items.pop() {
        let decor = item.as_table().map(|table| table.decor());
        comments.extend(decor.into_iter().flat_map(in_decor));
        if let Some(value) = item.as_value() {
            comments.extend(in_decor(value.decor()));
        }
        if let Some(array) = item.as_array() {
            comments.extend(array.iter().flat_map(|value| in_decor(value.decor())));
            comments.extend(in_gap(raw(Some(array.trailing()))));
        }
        if let Some(table) = item.as_table() {
            let keys = table.iter().filter_map(|(key, _)| table.key(key));
            comments.extend(keys.flat_map(|key| in_decor(key.leaf_decor())));
            items.extend(table.iter().map(|(_, inner)| inner));
        }
    }
    comments.iter().flat_map(|line| ["\n", line]).collect()
}

/// The comment beside the opening bracket, those of each item, and those after the last.
fn notes_of(array: &Array) -> (Option<&str>, OrderedMap<&str, Notes<'_>>, Vec<&str>) {
    let mut opening = None;
    let mut notes = OrderedMap::<&str, Notes>::default();
    let mut pending = Vec::new();
    let mut previous = None;
    // With no comma after the last item, what follows it is its suffix.
    for item in array.iter().map(Some).chain([None]) {
        let before = item.map_or(Some(array.trailing()), |item| item.decor().prefix());
        let text = item.map(|item| item.as_str().unwrap_or_default());
        let after = item.and_then(|item| item.decor().suffix());
        for (gap, is_after) in [(raw(before), false), (raw(after), true)] {
            if is_after && let Some(text) = text {
                notes.entry(text).or_default().above.append(&mut pending);
                previous = Some(text);
            }
            let (same_line, rest) = gap.split_once('\n').unwrap_or((gap, ""));
            let slot = match previous {
                Some(text) => &mut notes.entry(text).or_default().beside,
                None => &mut opening,
            };
            match slot {
                None => *slot = in_gap(same_line).next(),
                Some(_) => pending.extend(in_gap(same_line)),
            }
            pending.extend(in_gap(rest));
        }
    }
    (opening, notes, pending)
}

fn beside(comment: Option<&str>) -> String {
    comment.map(|text| format!(" {text}")).unwrap_or_default()
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or_default()
}

fn in_decor(decor: &Decor) -> impl Iterator<Item = &str> {
    in_gap(raw(decor.prefix())).chain(in_gap(raw(decor.suffix())))
}

/// The comments in the space between two tokens.
fn in_gap(gap: &str) -> impl Iterator<Item = &str> {
    gap.lines().map(str::trim).filter(|line| !line.is_empty())
}
