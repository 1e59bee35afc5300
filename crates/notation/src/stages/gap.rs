//! What stands between one rule and the next.

use std::borrow::Cow;

use super::Text;
use crate::Heading;
use crate::structure::{Arrow, Document, Item, Role};
use crate::symbols::Entry;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// This many empty lines or comments. A collection's bracket counts as many.
    Blank(usize),
    /// Prose, a label or a declaration.
    Heading,
}

pub(super) fn between(document: &Document, one: &Entry<'_>, next: &Entry<'_>) -> Gap {
    let mut blanks = 0;
    for item in &document.items[one.item + 1..next.item] {
        blanks += match item {
            Item::Blank | Item::Omission(_) => 1,
            Item::Edge => 100,
            Item::Prose(prose) if prose.role == Role::Comment => 1,
            Item::Prose(prose) if prose.role == Role::BrokenRule => 0,
            _ => return Gap::Heading,
        };
    }
    match blanks {
        _ if next.group.lead.is_some() => Gap::Heading,
        0 => Gap::None,
        // A table in another notation, such as `{a=X, AB=Y}` below rule lines.
        _ if one.group.arrow != next.group.arrow && one.group.depth != next.group.depth => {
            Gap::Heading
        }
        _ => Gap::Blank(blanks),
    }
}

/// The items between an entry and the one before it.
pub(super) fn items_before<'a>(text: &Text<'a>, entry: usize) -> &'a [Item] {
    let from = entry.checked_sub(1).map_or(0, |previous| text.entries[previous].item + 1);
    let to = text.entries.get(entry).map_or(text.document.items.len(), |entry| entry.item);
    &text.document.items[from..to]
}

/// The nearest line of prose above an entry.
pub(super) fn heading(text: &Text<'_>, entry: usize) -> Option<Heading> {
    let group = text.entries[entry].group;
    let lead =
        group.lead.clone().map(|lead| (text.document.tokens.source(lead).into(), group.line));
    let above = || {
        let mut lines =
            items_before(text, entry).iter().rev().filter_map(|item| prose(text.document, item));
        lines.find(|(words, _)| !is_rule_set_name(words))
    };
    let (words, line) = lead.or_else(above)?;
    let text = words[..words.char_indices().nth(200).map_or(words.len(), |it| it.0)].to_owned();
    Some(Heading { text, line })
}

/// `P =` and `P'' =` say nothing of the stage.
fn is_rule_set_name(words: &str) -> bool {
    words.trim_end_matches([' ', '=', ':', '\'', '"']) == "P"
}

/// The words of a heading, a sentence, or a group that is no rule. Log lines have none.
pub(super) fn prose<'a>(
    document: &'a Document,
    item: &Item,
) -> Option<(Cow<'a, str>, crate::Line)> {
    let tokens = &document.tokens;
    match item {
        Item::Prose(prose) if matches!(prose.role, Role::Text | Role::Comment) => {
            let words = tokens.source(prose.tokens.clone());
            let letters =
                || words.bytes().filter(|&it| it != b' ').map(|it| it.to_ascii_lowercase());
            let is_type_name =
                ["grammar", "grammar=", "cfg"].iter().any(|name| letters().eq(name.bytes()));
            (!is_type_name).then_some((words.into(), prose.line))
        }
        Item::Group(group) if group.arrow != Arrow::True => {
            let words = format!("{}: {}", group.left, tokens.source(group.right.clone()));
            Some((words.trim_end().to_owned().into(), group.line))
        }
        _ => None,
    }
}
