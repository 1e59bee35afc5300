//! Which grammar a declared start belongs to.

use cnfgrade_grammar::NonTerminal;

use super::{Block, Text, gap};
use crate::structure::{Declared, Item};
use crate::word_class::may_be_epsilon;

/// A declaration belongs to the block that no heading parts it from.
pub(super) fn declared_starts(text: &Text<'_>, blocks: &[Block]) -> Vec<Option<NonTerminal>> {
    let mut declared = vec![None; blocks.len() + 1];
    let is_heading = |item: &Item| gap::prose(text.document, item).is_some();
    for index in 0..=blocks.len() {
        let entry = blocks.get(index).map_or(text.entries.len(), |block| block.entries.start);
        let items = gap::items_before(text, entry);
        let first_heading = items.iter().position(is_heading).unwrap_or(items.len());
        let last_heading = items.iter().rposition(is_heading);
        for (place, item) in items.iter().enumerate() {
            let Some(name) = declared_start(text, item) else {
                continue;
            };
            let is_parted_from_next =
                index == blocks.len() || last_heading.is_some_and(|heading| heading > place);
            let is_beside_previous = index > 0 && place < first_heading;
            let is_previous = is_beside_previous
                && (is_parted_from_next
                    || (declared[index - 1].is_none() && !follows_blank(&items[..place])));
            declared[index - usize::from(is_previous)] = Some(name);
        }
        let inside =
            blocks.get(index).map_or(0..0, |block| block.entries.start + 1..block.entries.end);
        let within = inside
            .flat_map(|entry| gap::items_before(text, entry))
            .find_map(|item| declared_start(text, item));
        declared[index] = declared[index].take().or(within);
    }
    declared.pop();
    declared
}

/// Whether a declared start stands right above this entry, which then begins a whole grammar.
pub(super) fn has_header(text: &Text<'_>, entry: usize) -> bool {
    let above = gap::items_before(text, entry).iter().rev();
    let mut header = above.take_while(|item| {
        gap::prose(text.document, item).is_none() && !matches!(item, Item::Blank)
    });
    header.any(|item| declared_start(text, item).is_some())
}

fn follows_blank(items: &[Item]) -> bool {
    items.iter().any(|item| matches!(item, Item::Blank))
}

pub(super) fn declared_start(text: &Text<'_>, item: &Item) -> Option<NonTerminal> {
    match item {
        Item::Declaration(declaration) if declaration.what == Declared::Start => {
            let is_unset = |name: &String| text.reader.variant.is_some() && may_be_epsilon(name);
            let name = declaration.names.first().filter(|name| !is_unset(name))?;
            Some(text.reader.nonterminal(name))
        }
        _ => None,
    }
}
