//! Splits the rules between two headings where a grammar starts over.

use std::ops::Range;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use rustc_hash::FxHashSet;

use super::gap::{self, Gap};
use super::{Block, Text};
use crate::symbols::ReadRule;
use crate::tables::new_set;

/// How many rules ahead are compared with the grammar so far.
const LOOKAHEAD: usize = 128;

pub(super) fn blocks(text: &Text<'_>) -> Vec<Block> {
    let gaps = text.entries.windows(2).map(|pair| gap::between(text.document, &pair[0], &pair[1]));
    let mut gaps: Vec<_> =
        [Gap::Heading].into_iter().chain(gaps).take(text.entries.len()).collect();
    let mut blocks = Vec::new();
    for section in ranges(0..gaps.len(), |entry| gaps[entry] == Gap::Heading) {
        close_double_spacing(&mut gaps[section.start + 1..section.end]);
        let runs = ranges(section.clone(), |entry| gaps[entry] != Gap::None);
        let runs: Vec<_> = runs.into_iter().map(|run| text.block(run)).collect();
        let restarts = restarts(text.reader.variant, &runs);
        let mut runs = runs.into_iter().peekable();
        for entries in ranges(section, |entry| restarts.contains(&entry)) {
            while runs.next_if(|run| run.entries.start < entries.start).is_some() {}
            let same = runs.next_if(|run| run.entries == entries);
            blocks.push(same.unwrap_or_else(|| text.block(entries)));
        }
    }
    blocks
}

fn ranges(all: Range<usize>, begins: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let starts: Vec<_> = all.clone().filter(|&index| index == all.start || begins(index)).collect();
    let ends = starts.iter().skip(1).copied().chain([all.end]);
    starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
}

/// Where an empty line follows nearly every rule, only a wider gap parts anything.
fn close_double_spacing(gaps: &mut [Gap]) {
    let single = gaps.iter().filter(|gap| **gap == Gap::Blank(1)).count();
    if single >= 4 && single * 5 >= gaps.len() * 4 {
        gaps.iter_mut().filter(|gap| **gap == Gap::Blank(1)).for_each(|gap| *gap = Gap::None);
    }
}

/// The entries at which a new grammar begins. None does unless a left side comes again.
fn restarts(variant: Option<&Grammar>, runs: &[Block]) -> FxHashSet<usize> {
    let mut lefts = new_set();
    let mut groups = runs.iter().flat_map(|run| run.reading.rules.chunk_by(is_same_entry));
    if groups.all(|group| lefts.insert(&group[0].rule.left)) {
        return FxHashSet::default();
    }
    let all: Vec<_> =
        runs.iter().flat_map(|run| &run.reading.rules).map(|read| &read.rule).collect();
    let mut restarts = FxHashSet::default();
    let mut so_far = SoFar { rules: new_set(), lefts: new_set(), ..SoFar::default() };
    let mut place = 0;
    for run in runs {
        let rules = &run.reading.rules;
        let run_end = place + rules.len();
        for (index, group) in rules.chunk_by(is_same_entry).enumerate() {
            let ahead = &all[place..all.len().min(place + LOOKAHEAD)];
            let restart = match index {
                0 => so_far.ends_at_blank(&all[place..run_end], ahead, variant).then_some(0),
                _ => so_far
                    .ends_within_run(&ahead[..ahead.len().min(run_end - place)], variant)
                    .then_some(group[0].entry),
            };
            if let Some(entry) = restart {
                restarts.insert(run.entries.start + entry);
                so_far = SoFar::default();
            }
            so_far.add(group);
            place += group.len();
        }
    }
    restarts
}

fn is_same_entry(one: &ReadRule, next: &ReadRule) -> bool {
    one.entry == next.entry
}

pub(super) fn has_normal_shape(rule: &Rule) -> bool {
    matches!(
        rule.right[..],
        [] | [Symbol::Terminal(_)] | [Symbol::NonTerminal(_), Symbol::NonTerminal(_)]
    )
}

/// The grammar that is being collected.
#[derive(Default)]
struct SoFar<'a> {
    rules: FxHashSet<&'a Rule>,
    lefts: FxHashSet<&'a NonTerminal>,
    first_left: Option<&'a NonTerminal>,
    last_left: Option<&'a NonTerminal>,
    has_alternatives: bool,
    lefts_repeat: bool,
    has_other_shapes: bool,
}

impl<'a> SoFar<'a> {
    fn add(&mut self, group: &'a [ReadRule]) {
        let left = &group[0].rule.left;
        self.lefts_repeat |= !self.lefts.insert(left);
        self.has_alternatives |= group.len() > 1;
        self.has_other_shapes |= !group.iter().all(|read| has_normal_shape(&read.rule));
        self.first_left.get_or_insert(left);
        self.last_left = Some(left);
        self.rules.extend(group.iter().map(|read| &read.rule));
    }

    fn is_variant(&self, variant: Option<&Grammar>) -> bool {
        let rules = variant.map(Grammar::rules);
        rules.is_some_and(|rules| {
            rules.len() == self.rules.len() && self.rules.iter().all(|rule| rules.contains(*rule))
        })
    }

    fn repeated<'r>(&self, rules: &[&'r Rule]) -> FxHashSet<&'r Rule> {
        rules.iter().copied().filter(|rule| self.rules.contains(rule)).collect()
    }

    fn ends_at_blank(&self, run: &[&Rule], ahead: &[&Rule], variant: Option<&Grammar>) -> bool {
        if !run.iter().any(|rule| self.lefts.contains(&rule.left)) {
            return self.is_variant(variant)
                && ahead.iter().any(|rule| self.lefts.contains(&rule.left));
        }
        let is_normal = run.iter().all(|rule| has_normal_shape(rule));
        let has_first_left = run.iter().any(|rule| Some(&rule.left) == self.first_left);
        if variant.is_none() {
            // An instructor's file may come back to a left side after a blank.
            let is_conversion = self.has_other_shapes && is_normal && run.len() >= 3;
            return has_first_left
                && (is_conversion || self.repeated(ahead).len() >= 2.min(self.rules.len()));
        }
        let goes_on = run.iter().all(|rule| Some(&rule.left) == self.last_left);
        let is_other_half = is_normal && !self.has_other_shapes;
        self.is_variant(variant) || !self.repeated(run).is_empty() || !(goes_on || is_other_half)
    }

    fn ends_within_run(&self, ahead: &[&Rule], variant: Option<&Grammar>) -> bool {
        let Some(left) = ahead.first().map(|rule| &rule.left) else {
            return false;
        };
        let lefts_again = || {
            let lefts =
                ahead.iter().map(|rule| &rule.left).filter(|left| self.lefts.contains(left));
            lefts.collect::<FxHashSet<_>>().len()
        };
        if self.is_variant(variant) {
            return lefts_again() * 2 >= self.lefts.len();
        }
        if Some(left) == self.last_left
            || !self.lefts.contains(left)
            || self.rules.len() > LOOKAHEAD
        {
            return false;
        }
        if self.has_alternatives && !self.lefts_repeat && variant.is_some() {
            let is_other_half = !self.has_other_shapes && self.repeated(ahead).is_empty();
            return lefts_again() >= 2 && lefts_again() * 2 >= self.lefts.len() && !is_other_half;
        }
        // With one rule a line, only the rules themselves coming again show a new grammar.
        let repeated =
            if Some(left) == self.first_left { self.repeated(ahead) } else { FxHashSet::default() };
        let lefts: FxHashSet<_> = repeated.iter().map(|rule| &rule.left).collect();
        self.rules.len() >= 4 && lefts.len() >= 2 && repeated.len() * 5 >= self.rules.len() * 3
    }
}
