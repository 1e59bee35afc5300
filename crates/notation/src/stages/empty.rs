//! Empty grammars, which have no rules to be found by.

use cnfgrade_grammar::{Grammar, NonTerminal};

use super::declared::declared_start;
use super::{Candidate, Text, gap};
use crate::structure::{Arrow, Item, Role};
use crate::vocabulary::Terms;
use crate::{DoubtKind, Heading, Leftover, Line, Stage, StartSource};

/// The rule sets with no rules, and a start that has none at the end of the text.
pub(super) fn grammars(
    text: &Text<'_>,
    printed: &[Candidate],
    usual: &NonTerminal,
) -> Vec<Candidate> {
    let mut last = None;
    let mut found = Vec::new();
    for previous in [None].into_iter().chain(printed.iter().map(Some)) {
        last = previous.filter(|it| !it.stage.is_fragment).or(last);
        let entry = previous.map_or(0, |previous| previous.entries.end);
        let empty = before(text, entry, previous.is_none(), usual);
        let is_announced = |it: &Candidate| Terms::of(it.heading()).names_normal_form();
        found.extend(empty.filter(|it| is_announced(it) || !last.is_some_and(is_finished)));
    }
    found
}

fn is_finished(candidate: &Candidate) -> bool {
    let grammar = candidate.grammar();
    (grammar.is_cnf() || Terms::of(candidate.heading()).names_normal_form())
        && !grammar.trimmed().terminals().is_empty()
}

/// The last empty grammar between an entry and the one before it.
fn before(text: &Text<'_>, entry: usize, is_first: bool, usual: &NonTerminal) -> Option<Candidate> {
    let items = gap::items_before(text, entry);
    let is_last = entry == text.entries.len();
    let is_heading = |item: &Item| gap::prose(text.document, item).is_some();
    let (place, line) = items.iter().enumerate().rev().find_map(|(place, item)| match item {
        Item::NoRules(line) => Some((place, *line)),
        Item::Declaration(declaration)
            if is_last
                && declared_start(text, item).is_some()
                && (is_first || items[..place].iter().any(is_heading)) =>
        {
            Some((place, declaration.line))
        }
        _ => None,
    })?;
    let is_stated = matches!(items[place], Item::NoRules(_));
    let own = if is_last && !is_stated { items } else { section(items, place, is_heading) };
    let declared = own.iter().rev().find_map(|item| declared_start(text, item));
    let above = items[..place].iter().rev().find_map(|item| gap::prose(text.document, item));
    let is_announced = above.as_ref().is_some_and(|(words, _)| Terms::of(words).names_result());
    // A log has empty sets of rules too.
    if !is_last && declared.is_none() && !is_announced {
        return None;
    }
    let unread = unread(text, own, is_stated, line);
    let stage = Stage {
        start_source: if declared.is_some() { StartSource::Declared } else { StartSource::Usual },
        grammar: Grammar::new(declared.unwrap_or_else(|| usual.clone()), []),
        heading: above.map(|(words, line)| Heading { text: words.into_owned(), line }),
        lines: line..=line,
        rule_lines: Vec::new(),
        is_fragment: false,
        leftovers: unread.iter().cloned().collect(),
    };
    let unsure = unread.map(|it| (DoubtKind::UnreadLine(it.text), it.line));
    Some(Candidate { entries: entry..entry, stage, unsure: unsure.into_iter().collect() })
}

/// The items under the same heading as the one at `place`.
fn section(items: &[Item], place: usize, is_heading: impl Fn(&Item) -> bool) -> &[Item] {
    let start = items[..place].iter().rposition(&is_heading).map_or(0, |heading| heading + 1);
    let length = items[start..].iter().position(is_heading);
    &items[start..length.map_or(items.len(), |length| start + length)]
}

/// The rules may be there in a notation that we do not know, above all if only a start is seen.
fn unread(text: &Text<'_>, items: &[Item], is_stated: bool, line: Line) -> Option<Leftover> {
    let may_be_rules = |other: Line| !is_stated && other >= line;
    items.iter().find_map(|item| match item {
        Item::Prose(prose)
            if prose.role == Role::BrokenRule
                || (prose.role == Role::Text && may_be_rules(prose.line)) =>
        {
            Some(Leftover::new(text.document.tokens.source(prose.tokens.clone()), prose.line))
        }
        Item::Group(group)
            if (group.arrow == Arrow::True && group.lead.is_none()) || may_be_rules(group.line) =>
        {
            Some(Leftover::new(&group.left, group.line))
        }
        _ => None,
    })
}
