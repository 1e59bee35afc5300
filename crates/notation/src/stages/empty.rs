//! The empty grammar, which has no rules to be found by.

use cnfgrade_grammar::{Grammar, NonTerminal};

use super::start::declared_start;
use super::unread::unread;
use super::{Candidate, Text, gap};
use crate::structure::{Arrow, Item, Role};
use crate::vocabulary::Terms;
use crate::{Doubt, Heading, Stage, StartSource};

/// A start or a rule set with no rules, at the end of the text, is the empty grammar.
pub(super) fn result(
    text: &Text<'_>,
    last: Option<&Candidate>,
    usual: &NonTerminal,
) -> Option<(Stage, Option<Doubt>)> {
    let has_words = |last: &Candidate| !last.grammar().trimmed().terminals().is_empty();
    let is_final = |last: &Candidate| {
        (last.grammar().is_cnf() || Terms::of(last.heading()).names_normal_form())
            && has_words(last)
    };
    if last.map_or(0, |last| last.entries.end) < text.entries.len() {
        return None;
    }
    let items = gap::items_before(text, text.entries.len());
    let is_heading = |item: &Item| gap::prose(text.document, item).is_some();
    let first_heading = items.iter().position(is_heading).unwrap_or(items.len());
    let (place, line) = items.iter().enumerate().rev().find_map(|(place, item)| match item {
        Item::NoRules(line) => Some((place, *line)),
        Item::Declaration(declaration)
            if declared_start(text, item).is_some()
                && (last.is_none() || place > first_heading) =>
        {
            Some((place, declaration.line))
        }
        _ => None,
    })?;
    if last.is_some_and(is_final) {
        return None;
    }
    let declared = items.iter().rev().find_map(|item| declared_start(text, item));
    let above = items[..place].iter().rev().find_map(|item| gap::prose(text.document, item));
    let stage = Stage {
        start_source: if declared.is_some() { StartSource::Declared } else { StartSource::Usual },
        grammar: Grammar::new(declared.unwrap_or_else(|| usual.clone()), []),
        heading: above.map(|(words, line)| Heading { text: words.into_owned(), line }),
        lines: line..=line,
        rule_lines: Vec::new(),
        is_fragment: false,
        leftovers: Vec::new(),
    };
    // The rules may be there in a notation that we do not know.
    let tokens = &text.document.tokens;
    let is_stated = matches!(items[place], Item::NoRules(_));
    let rest = items.iter().enumerate().find_map(|(index, item)| match item {
        Item::Prose(prose)
            if prose.role == Role::BrokenRule
                || (index > place && !is_stated && prose.role == Role::Text) =>
        {
            Some((tokens.source(prose.tokens.clone()), prose.line))
        }
        Item::Group(group)
            if (group.arrow == Arrow::True && group.lead.is_none())
                || (index > place && !is_stated) =>
        {
            Some((group.left.as_str(), group.line))
        }
        _ => None,
    });
    Some((stage, rest.map(|(words, line)| unread(words, line))))
}
