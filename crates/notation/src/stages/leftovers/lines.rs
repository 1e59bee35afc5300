//! The lines inside a grammar and those that touch it: remarks, or rules that were not read.

use std::cell::OnceCell;
use std::ops::Range;

use cnfgrade_grammar::{NonTerminal, OrderedSet, Rule};

use super::stretch::Stretch;
use super::{Ledger, is_definition};
use crate::Leftover;
use crate::stages::Candidate;
use crate::stages::split::has_normal_shape;
use crate::structure::Kind;
use crate::symbols::Entry;

/// How many lines with anything on them are looked at above a grammar, and below it.
const REACH: usize = 64;
/// Below a heading, a line with this many symbols may be a later stage.
const MANY_SYMBOLS: usize = 6;

struct Surroundings<'l, 't, 'a> {
    ledger: &'l Ledger<'t, 'a>,
    candidate: &'l Candidate,
    /// One of the grammar's entries, to show how they are written.
    model: &'l Entry<'a>,
    undefined: OnceCell<OrderedSet<&'l NonTerminal>>,
}

pub(super) fn leftovers(ledger: &Ledger<'_, '_>, candidate: &Candidate) -> Vec<Leftover> {
    let entries = &ledger.text.entries[candidate.entries.clone()];
    let start = entries.iter().map(|entry| entry.group.first).min().unwrap_or(0);
    let end = entries.iter().map(|entry| entry.right.end).max().unwrap_or(0);
    let undefined = OnceCell::new();
    let around = Surroundings { ledger, candidate, model: &entries[0], undefined };
    let is_start =
        |&index: &usize| ledger.is_free(index) && (index == 0 || !ledger.is_free(index - 1));
    // What is on a rule's own line is its margin.
    let is_line = |it: &Range<usize>| {
        !ledger.is_in_rule(it.end) && !ledger.is_in_rule(it.start.wrapping_sub(1))
    };
    let stretch =
        |index| Some(index).filter(is_start).map(|it| ledger.free_from(it)).filter(is_line);
    let is_between = |index: &usize| !ledger.is_in_rule(*index);

    let mut found: Vec<_> =
        (start..end).filter_map(stretch).filter(|it| around.is_unread(it)).collect();
    let above = (0..start).rev().take_while(is_between).filter_map(stretch).take(REACH);
    // All that is in the grammar's own brackets is inside it.
    let above: Vec<_> = above.collect();
    let opens = |line: &Range<usize>| line.clone().any(|it| ledger.tokens.closer(it) > Some(start));
    let (inside, above) = above.split_at(above.iter().position(opens).map_or(0, |it| it + 1));
    found.extend(inside.iter().filter(|it| around.is_unread(it)).cloned());
    found.extend(above.iter().cloned().map_while(|it| around.touching(it)).flatten());
    let below = (end..ledger.tokens.len()).take_while(is_between).filter_map(stretch).take(REACH);
    found.extend(below.clone().map_while(|it| around.touching(it)).flatten());
    found.extend(
        below.enumerate().find(|(place, it)| around.may_complete(it, *place < 3)).map(|it| it.1),
    );
    found.into_iter().map(|range| ledger.leftover(range)).collect()
}

impl<'l> Surroundings<'l, '_, '_> {
    fn undefined(&self) -> &OrderedSet<&'l NonTerminal> {
        self.undefined.get_or_init(|| self.candidate.grammar().undefined())
    }

    /// The line if it is left over; `None` at the first remark, which ends the grammar.
    fn touching(&self, line: Range<usize>) -> Option<Option<Range<usize>>> {
        if self.is_unread(&line) {
            return Some(Some(line));
        }
        (Stretch::of(self.ledger, line).words == 0).then_some(None)
    }

    fn is_unread(&self, line: &Range<usize>) -> bool {
        let tokens = self.ledger.tokens;
        // The last member of (VN, VT, P, S), on a line of its own.
        if tokens.source(line.clone()) == self.candidate.grammar().start().name()
            && tokens.text(line.start.saturating_sub(2)) == "}"
        {
            return false;
        }
        let stretch = Stretch::of(self.ledger, line.clone());
        match self.arrow(line) {
            Some(arrow) => !self.adds_nothing(arrow, line, &stretch),
            None => {
                stretch.is_mostly_symbols() || self.is_cut_off(line) || self.goes_on(line, &stretch)
            }
        }
    }

    /// An arrow like those of the rules, with symbols after it or a left side before it.
    fn arrow(&self, line: &Range<usize>) -> Option<usize> {
        let tokens = self.ledger.tokens;
        let own = Kind::Arrow(self.model.group.arrow);
        let arrow = line.clone().find(|&it| tokens.is_true_arrow(it) || tokens.kind(it) == own)?;
        let before = Stretch::of(self.ledger, line.start..arrow);
        let after = Stretch::of(self.ledger, arrow + 1..line.end);
        let is_rule = match tokens.is_true_arrow(arrow) {
            true => after.symbols > 0 || before.ends_with_symbol,
            false => {
                (after.symbols > 0 && after.words == 0)
                    || (before.symbols >= before.words.max(1) && after.symbols + after.words > 0)
            }
        };
        is_rule.then_some(arrow)
    }

    /// Whether this is a log line on rules that the grammar has, or that no normal form has.
    fn adds_nothing(&self, arrow: usize, line: &Range<usize>, stretch: &Stretch) -> bool {
        let (tokens, reader) = (self.ledger.tokens, &self.ledger.text.reader);
        if arrow == line.start || line.len() > 256 {
            return false;
        }
        let next = (arrow + 1..line.end).find(|&index| tokens.is_true_arrow(index));
        let mut right = arrow + 1..next.unwrap_or(line.end);
        let is_sentence = stretch.words > 3;
        let is_word = |&index: &usize| Stretch::of(self.ledger, index..index + 1).words > 0;
        right.end = right.clone().filter(|_| is_sentence).find(is_word).unwrap_or(right.end);
        while right.len() > 1 && matches!(tokens.kind(right.end - 1), Kind::Comma | Kind::Open) {
            right.end -= 1;
        }
        let reading = reader.read(&[Entry { left: tokens.text(arrow - 1), right, ..*self.model }]);
        let is_known = |rule: &Rule| {
            let mut symbols =
                rule.right.iter().map(|symbol| symbol.name()).chain([rule.left.name()]);
            symbols.all(|name| reader.count_symbols(name).is_some())
        };
        let is_idle = |rule: &Rule| {
            let is_old = stretch.words > 0 && (!has_normal_shape(rule) || rule.is_epsilon());
            self.candidate.grammar().rules().contains(rule)
                || (is_old && is_known(rule))
                || (is_sentence && is_definition(rule))
        };

        let is_one_rule = next.is_none() || Stretch::of(self.ledger, line.start..arrow).words > 0;
        is_one_rule
            && reading.leftovers.is_empty()
            && !reading.rules.is_empty()
            && reading.rules.iter().all(|read| is_idle(&read.rule))
    }

    /// Dots, or a bracket that never closes. Where a name lacks rules, that is a doubt instead.
    fn is_cut_off(&self, line: &Range<usize>) -> bool {
        let (tokens, last) = (self.ledger.tokens, line.end - 1);
        let is_open = matches!(tokens.text(last), "{" | "[") && tokens.closer(last).is_none();
        // A test runner prints a dot for each test, and then a ruler.
        let is_elided = matches!(tokens.source(line.clone()), "..." | "…" | "⋮" | "etc.")
            && !tokens.text(line.end + 1).starts_with("-----");
        (is_open || is_elided) && self.undefined().is_empty()
    }

    /// Whether it goes on with a rule that ends at its arrow, or in the middle of a name.
    fn goes_on(&self, line: &Range<usize>, stretch: &Stretch) -> bool {
        let tokens = self.ledger.tokens;
        let Some(last) = (0..line.start).rev().take(16).find(|&it| self.ledger.is_in_rule(it))
        else {
            return false;
        };
        let (head, tail) =
            (tokens.text(last), tokens.source(line.clone()).trim_start_matches("| "));
        let is_parted = |name: &str| {
            let mut halves = (1..name.len()).filter_map(|at| name.split_at_checked(at));
            halves.any(|(first, second)| head.ends_with(first) && tail.starts_with(second))
        };
        let mut lefts = self.candidate.grammar().rules().iter().take(1024).map(|it| it.left.name());
        let is_open = matches!(tokens.kind(last), Kind::Arrow(_));
        stretch.words == 0 && ((is_open && stretch.symbols > 0) || lefts.any(is_parted))
    }

    /// Whether a line further down may hold the rules that the grammar lacks, or its next stage.
    fn may_complete(&self, line: &Range<usize>, is_near: bool) -> bool {
        let tokens = self.ledger.tokens;
        // Sentences on the method speak of `A`, `B` and `C` too.
        let is_passing_mention = |index: usize| {
            let stretch = Stretch::of(self.ledger, line.clone());
            // No normal form has three capitals in a row, so they only illustrate.
            let is_long =
                tokens.text(index + 2).bytes().take_while(u8::is_ascii_uppercase).count() > 2;
            (stretch.words > if is_long { 3 } else { 8 } && tokens.text(index).len() == 1)
                || self.adds_nothing(index + 1, line, &stretch)
        };
        let defines = |index: usize| {
            matches!(tokens.kind(index + 1), Kind::Arrow(_))
                && self.undefined().contains(&&NonTerminal::new(tokens.atom(index)))
                && !is_passing_mention(index)
        };
        if line.clone().any(defines) {
            return true;
        }
        let is_finished = || self.candidate.grammar().rules().iter().all(has_normal_shape);
        let is_stage = |stretch: Stretch| {
            let is_remnant = is_near && stretch.words == 0;
            stretch.is_mostly_symbols() && (is_remnant || stretch.loose_symbols >= MANY_SYMBOLS)
        };
        (is_near || line.len() >= MANY_SYMBOLS)
            && tokens.source(line.clone()).contains(|c: char| c.is_uppercase() || c == '<')
            && !is_finished()
            && is_stage(Stretch::of(self.ledger, line.clone()))
    }
}
