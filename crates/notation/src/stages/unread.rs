//! Signs that some of the result's rules are in the text and were not read.

use cnfgrade_grammar::NonTerminal;
use rustc_hash::FxHashSet;

use super::doubts::doubt;
use super::{Candidate, Text, gap};
use crate::structure::{Item, Kind, Role};
use crate::symbols::Entry;
use crate::word_class::is_name;
use crate::{Doubt, DoubtKind, Line};

/// A line in the result, or touching it, that is like its rules and was not read.
pub(super) fn neighbour(text: &Text<'_>, result: &Candidate, lacks_rules: bool) -> Option<Doubt> {
    let tokens = &text.document.tokens;
    let arrow = text.entries[result.entries.start].group.arrow;
    let before = gap::items_before(text, result.entries.start).iter().rev().take(1);
    let inside = (result.entries.start + 1..result.entries.end)
        .flat_map(|entry| gap::items_before(text, entry));
    let after = gap::items_before(text, result.entries.end).iter().take(1);
    let unread = |words, line| Some(unread(words, line));
    before.chain(inside).chain(after).find_map(|item| match item {
        Item::Prose(prose) if prose.role == Role::BrokenRule => {
            unread(tokens.source(prose.tokens.clone()), prose.line)
        }
        Item::Group(group)
            if group.arrow == arrow
                && group.lead.is_none()
                && is_name(&group.left)
                && !group.left.starts_with(char::is_lowercase) =>
        {
            unread(tokens.source(group.right.start.saturating_sub(2)..group.right.end), group.line)
        }
        // Test runners print dots too, so these count only if something is missing.
        Item::Omission(line) if lacks_rules => Some(doubt(DoubtKind::Truncated, *line, None)),
        _ => None,
    })
}

/// A name that the result lacks stands before an arrow in it or below it, so its rules were missed.
pub(super) fn definition(
    text: &Text<'_>,
    result: &Candidate,
    undefined: &FxHashSet<&NonTerminal>,
) -> Option<Doubt> {
    let tokens = &text.document.tokens;
    text.reader.variant.filter(|_| !undefined.is_empty())?;
    let is_definition = |&index: &usize| {
        tokens.is_atom(index)
            && matches!(tokens.kind(index + 1), Kind::Arrow(_))
            && undefined.contains(&NonTerminal::new(tokens.atom(index)))
    };
    // `C ->` was read, as no rule, and `S = S` names the start.
    let is_read = |index: usize| {
        let line = tokens.line(index);
        text.entries.iter().any(|entry| entry.right.start == index + 2)
            || text.document.items.iter().any(
                |item| matches!(item, Item::Declaration(declaration) if declaration.line == line),
            )
    };
    let from = *result.stage.lines.start();
    let candidates =
        (0..tokens.len()).filter(|&index| tokens.line(index) >= from).filter(is_definition);
    let index = candidates.take(64).find(|&index| !is_read(index))?;
    Some(unread(tokens.source(index..tokens.len().min(index + 3)), tokens.line(index)))
}

/// A line of the result's own symbols below a long rule, where a terminal may have wrapped it.
pub(super) fn wrapped_remnant(text: &Text<'_>, result: &Candidate) -> Option<Doubt> {
    let tokens = &text.document.tokens;
    let names = result.grammar().nonterminals();
    result.entries.clone().find_map(|place| {
        let entry = &text.entries[place];
        let Some(Item::Prose(prose)) = gap::items_before(text, place + 1).first() else {
            return None;
        };
        let words = tokens.source(prose.tokens.clone());
        if tokens.source(entry.right.clone()).len() < 30 || words.len() > 24 || words == "OK" {
            return None;
        }
        let reading = text.reader.read(&[Entry { right: prose.tokens.clone(), ..*entry }]);
        let rule = &reading.rules.first()?.rule;
        let is_own = rule.right.len() <= 2
            && rule.nonterminals().all(|name| names.contains(name))
            && rule.terminals().count() <= 1;
        (is_own && !rule.is_epsilon()).then(|| unread(words, prose.line))
    })
}

pub(super) fn unread(words: &str, line: Line) -> Doubt {
    doubt(DoubtKind::UnreadLine(words.trim().chars().take(80).collect()), line, None)
}
