//! The other ways in which the result could be read.

use std::mem::discriminant;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule};
use rustc_hash::FxHashSet;

use super::{Candidate, Text, gap, has_inner_epsilon};
use crate::structure::{Group, Item, Role};
use crate::symbols::{Entry, Reading};
use crate::word_class::is_name;
use crate::{Doubt, DoubtKind, Leftover, Line};

pub(super) fn about(
    text: &Text<'_>,
    result: &Candidate,
    first: &Grammar,
    next_fragment: Option<&Candidate>,
) -> Vec<Doubt> {
    let mut doubts = other_readings(text, result);
    if result.entries.is_empty() {
        return doubts;
    }
    let undefined = result.grammar().undefined();
    doubts.extend(unread_neighbour(text, result, !undefined.is_empty()));
    doubts.extend(stray_helpers(text, first, result, &undefined));
    doubts.extend(next_fragment.and_then(|next| stray_fragment(text, result, next)));
    doubts
}

fn doubt(kind: DoubtKind, line: Line, other_reading: Option<Grammar>) -> Doubt {
    Doubt { kind, line, other_reading }
}

fn other_readings(text: &Text<'_>, result: &Candidate) -> Vec<Doubt> {
    let grammar = result.grammar();
    let mut seen = FxHashSet::default();
    let firsts = result.unsure.iter().filter(|(kind, _)| seen.insert(discriminant(kind)));
    let reread = |(kind, line): &(DoubtKind, Line)| {
        let other = match kind {
            DoubtKind::UnreadLine(_) | DoubtKind::Truncated => None,
            DoubtKind::OtherStart(start) => Some(grammar.clone().with_start(start.clone())),
            _ => {
                let reading =
                    text.reader.read_otherwise(&text.entries[result.entries.clone()], kind);
                Some(Grammar::new(
                    grammar.start().clone(),
                    reading.rules.into_iter().map(|read| read.rule),
                ))
            }
        };
        doubt(kind.clone(), *line, other)
    };
    firsts.map(reread).filter(|doubt| doubt.other_reading.as_ref() != Some(grammar)).collect()
}

/// A line in the result, or touching it, that is like its rules and was not read.
fn unread_neighbour(text: &Text<'_>, result: &Candidate, lacks_rules: bool) -> Option<Doubt> {
    let tokens = &text.document.tokens;
    let arrow = text.entries[result.entries.start].group.arrow;
    let before = gap::items_before(text, result.entries.start).iter().rev().take(1);
    let inside = (result.entries.start + 1..result.entries.end)
        .flat_map(|entry| gap::items_before(text, entry));
    let after = gap::items_before(text, result.entries.end).iter().take(1);
    let unread = |words, line| {
        Some(doubt(DoubtKind::UnreadLine(Leftover::new(words, line).text), line, None))
    };
    before.chain(inside).chain(after).find_map(|item| match item {
        Item::Prose(prose) if prose.role == Role::BrokenRule => {
            unread(tokens.source(prose.tokens.clone()), prose.line)
        }
        Item::Group(group)
            if group.arrow == arrow
                && group.lead.is_none()
                && is_name(&group.left)
                && !group.left.starts_with(char::is_lowercase)
                && !is_restated(text, result, group) =>
        {
            unread(tokens.source(group.first..group.right.end), group.line)
        }
        // Test runners print dots too, so these count only if something is missing.
        Item::Omission(line) if lacks_rules => Some(doubt(DoubtKind::Truncated, *line, None)),
        _ => None,
    })
}

/// Whether the result has all that this group says, as when a sentence introduces a helper.
fn is_restated(text: &Text<'_>, result: &Candidate, group: &Group) -> bool {
    let entry = Entry { group, item: 0, left: &group.left, right: group.right.clone() };
    let Reading { rules, leftovers, .. } = text.reader.read(&[entry]);
    !rules.is_empty()
        && leftovers.is_empty()
        && rules.iter().all(|read| result.grammar().rules().contains(&read.rule))
}

/// Helpers that the result uses and that only a log line or another listing defines.
fn stray_helpers(
    text: &Text<'_>,
    first: &Grammar,
    result: &Candidate,
    undefined: &OrderedSet<&NonTerminal>,
) -> Option<Doubt> {
    let mut given = text.reader.variant.filter(|_| !undefined.is_empty())?.nonterminals();
    // The printed input may have the variant's symbols under other names.
    let input = Some(first).filter(|first| has_inner_epsilon(first));
    given.extend(input.into_iter().flat_map(Grammar::nonterminals));
    let mut rules = result.grammar().rules().clone();
    let mut wanted: FxHashSet<_> = undefined.iter().map(|&name| name.clone()).collect();
    let mut first_line = None;
    let groups = text
        .document
        .items
        .iter()
        .enumerate()
        .filter_map(|(item, group)| Some((item, group.group()?)));
    let groups: Vec<_> = groups.collect();
    for _ in 0..8 {
        if wanted.is_empty() {
            break;
        }
        let known = rules.len();
        for &(item, group) in groups.iter().rev() {
            let left = text.reader.nonterminal(&group.left);
            // An earlier stage's rules for one of the variant's names are no definition.
            let is_stage = given.contains(&left) && group.lead.is_none();
            let is_read = result.stage.lines.contains(&group.line) && group.lead.is_none();
            if !is_stage && !is_read && wanted.remove(&left) {
                let entry = Entry { group, item, left: &group.left, right: group.right.clone() };
                rules.extend(text.reader.read(&[entry]).rules.into_iter().map(|read| read.rule));
                first_line.get_or_insert(group.line);
            }
        }
        let defined: FxHashSet<_> = rules.iter().map(|rule| &rule.left).collect();
        let used = rules.iter().skip(known).flat_map(Rule::nonterminals);
        wanted = used.filter(|name| !defined.contains(name)).cloned().collect();
    }
    let reversed = || {
        groups.iter().find(|(_, group)| {
            let value = text.document.tokens.atom(group.right.start);
            group.right.len() == 1
                && !given.contains(&NonTerminal::new(&value))
                && undefined.contains(&&NonTerminal::new(&value))
                && !result.stage.lines.contains(&group.line)
        })
    };
    match first_line {
        Some(line) => Some(doubt(
            DoubtKind::StrayRules,
            line,
            Some(Grammar::new(result.grammar().start().clone(), rules)),
        )),
        // A table from right sides to helpers, such as `{'a': 'X1'}`.
        None => reversed().map(|(_, group)| doubt(DoubtKind::StrayRules, group.line, None)),
    }
}

/// A few more rules right after the result, with no heading to say what they are.
fn stray_fragment(text: &Text<'_>, result: &Candidate, next: &Candidate) -> Option<Doubt> {
    let (last, first) = (&text.entries[result.entries.end - 1], &text.entries[next.entries.start]);
    let (grammar, more) = (result.grammar(), next.grammar().rules());
    let is_near = gap::between(text.document, last, first) != gap::Gap::Heading;
    (is_near && !more.is_subset(grammar.rules())).then(|| {
        let all = grammar.rules().iter().chain(more).cloned();
        doubt(
            DoubtKind::StrayRules,
            first.group.line,
            Some(Grammar::new(grammar.start().clone(), all)),
        )
    })
}
