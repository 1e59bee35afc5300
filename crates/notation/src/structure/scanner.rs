//! One pass over the tokens, which stops at each arrow and bracket to see what it begins.

mod brackets;
pub(super) mod labelled;

use std::ops::Range;

use super::extent::{RightSide, holds_rules, left_name, left_start, pair};
use super::label::{Label, classify, is_neutral, start_in_sentence};
use super::{Arrow, Declaration, Declared, Group, Item, Kind, Prose, Role, Tokens};
use crate::vocabulary::Terms;
use crate::word_class::{has_prose, is_collection_type, is_name};

pub(super) fn scan(tokens: &Tokens) -> Vec<Item> {
    let mut scanner = Scanner {
        tokens,
        items: Vec::new(),
        closers: Vec::new(),
        line_start: 0,
        pending: 0,
        record_left: None,
    };
    let mut index = 0;
    while index < tokens.len() {
        index = scanner.step(index);
    }
    scanner.items
}

struct Scanner<'a> {
    tokens: &'a Tokens,
    items: Vec<Item>,
    /// The closing brackets of the collections that are open.
    closers: Vec<usize>,
    line_start: usize,
    /// The first token that no item has taken yet.
    pending: usize,
    /// The left side of a record whose right side is still to come.
    record_left: Option<String>,
}

impl Scanner<'_> {
    /// Handles one token, and gives the next to look at.
    fn step(&mut self, index: usize) -> usize {
        let tokens = self.tokens;
        if tokens.starts_line(index) {
            self.line_start = index;
            if tokens.text(index).starts_with('#') {
                let end = tokens.line_end(index);
                self.push_prose(index..end, Role::Comment);
                return self.resume(end);
            }
        }
        match tokens.kind(index) {
            // A data frame's index.
            Kind::Word
                if index == self.line_start
                    && tokens.gap(index + 1) > 1
                    && tokens.text(index).parse::<u16>().is_ok()
                    && tokens.is_atom(index + 1)
                    && tokens.gap(index + 2) > 1 =>
            {
                self.line_start = index + 1;
                self.resume(index + 1)
            }
            Kind::Newline if index == self.line_start => {
                // A third empty line says no more than two.
                if !matches!(self.items[..], [.., Item::Blank, Item::Blank]) {
                    self.items.push(Item::Blank);
                }
                self.resume(index + 1)
            }
            Kind::Newline if self.is_row(index) => {
                let left = left_name(tokens, self.pending..self.pending + 1);
                self.push_group(left, self.pending + 1..index, Arrow::Makeshift, None);
                self.resume(index + 1)
            }
            Kind::Newline => self.flush_and_skip(index),
            Kind::Comma | Kind::Semicolon if index == self.pending || !self.closers.is_empty() => {
                self.flush_and_skip(index)
            }
            Kind::Arrow(arrow) => self.at_arrow(index, arrow),
            Kind::Open if index == self.line_start + 1 && self.is_row(tokens.line_end(index)) => {
                tokens.line_end(index)
            }
            Kind::Open => self.at_open(index),
            Kind::Close if self.closers.last() == Some(&index) => self.at_close(index),
            _ => index + 1,
        }
    }

    fn resume(&mut self, index: usize) -> usize {
        self.pending = index;
        index
    }

    /// Whether the line is a name and then symbols, with no arrow: `S  aB | b` or `S ['aB']`.
    fn is_symbols(&self, line_end: usize) -> bool {
        let (tokens, first) = (self.tokens, self.line_start);
        let is_name = |text: &str| text.starts_with(char::is_uppercase) && is_name(text);
        self.pending == first
            && line_end > first + 1
            && is_name(tokens.text(first))
            && tokens.kind(first + 1) != Kind::Comma
            && !tokens.has_arrow(first..line_end)
            && !has_prose(tokens.source(first..line_end))
    }

    /// Whether such a line is a row of a table, as against a rule that lost its arrow.
    fn is_row(&self, line_end: usize) -> bool {
        let second = self.line_start + 1;
        let previous = self.items.last().and_then(Item::group).map(|group| group.arrow);
        let is_set_apart =
            self.tokens.gap(second) > 1 || self.tokens.closer(second) == line_end.checked_sub(1);
        previous.map_or(is_set_apart, |arrow| arrow == Arrow::Makeshift)
            && self.is_symbols(line_end)
    }

    /// Makes an item of the text before this token, and goes on after it.
    fn flush_and_skip(&mut self, index: usize) -> usize {
        let range = self.pending..index;
        let text = self.tokens.source(range.clone());
        let line = self.tokens.line(range.start);
        let is_whole_line =
            range.start == self.line_start && self.tokens.kind(index) == Kind::Newline;
        if matches!(text.trim_matches(['(', ')', '[', ']']), "..." | "…" | "etc." | "⋮") {
            self.items.push(Item::Omission(line));
        } else if is_whole_line && matches!(text, "{}" | "[]") {
            self.items.push(Item::NoRules(line));
        } else if !text.contains(char::is_alphanumeric) {
            self.items.extend(is_whole_line.then_some(Item::Blank));
        } else if let Some(name) = start_in_sentence(text) {
            let (what, names) = (Declared::Start, vec![name.to_owned()]);
            self.items.push(Item::Declaration(Declaration { what, names, has_arrow: false, line }));
        } else if is_neutral(text)
            || (classify(text) == Some(Label::Rules) && !Terms::of(text).names_result())
        {
            let is_label = text.contains(char::is_alphabetic);
            self.push_prose(range, if is_label { Role::RulesLabel } else { Role::Text });
        } else if is_whole_line
            && ((text.contains('|') && !has_prose(text)) || self.is_symbols(index))
        {
            self.push_prose(range, Role::BrokenRule);
        } else if self.closers.is_empty()
            || is_whole_line
            || (has_prose(text) && !is_collection_type(text))
        {
            self.push_prose(range, Role::Text);
        }
        self.resume(index + 1)
    }

    fn push_prose(&mut self, tokens: Range<usize>, role: Role) {
        let line = self.tokens.line(tokens.start);
        self.items.push(Item::Prose(Prose { tokens, role, line }));
    }

    fn at_arrow(&mut self, index: usize, arrow: Arrow) -> usize {
        let tokens = self.tokens;
        let limit = self.closers.last().copied().unwrap_or(tokens.len());
        let line_start = self.line_start;
        let side = RightSide { tokens, arrow: index, line_start, limit };
        if let Some(next) = self.at_label(&side, arrow) {
            return next;
        }
        let Some(left) = left_start(tokens, self.pending, index) else {
            return self.without_left(&side, arrow);
        };
        let name = left_name(tokens, left..index);
        let lead = Some(self.pending..left).filter(|lead| !is_neutral(tokens.source(lead.clone())));
        let is_heading = match arrow {
            Arrow::True => {
                name == "P"
                    && matches!(tokens.text(index + 1), "{" | "[")
                    && holds_rules(tokens, index + 1)
            }
            _ => lead.is_some() || self.opens_rules(index, &name),
        };
        if is_heading {
            return index + 1;
        }
        match side.find() {
            Some(right) => {
                let end = right.end;
                self.push_group(name, right, arrow, lead);
                self.resume(end)
            }
            None if arrow == Arrow::True => self.skip_line(index, lead.is_none()),
            None => index + 1,
        }
    }

    /// Whether a collection of rules follows the arrow, as after `P =` or `Result:`.
    fn opens_rules(&self, arrow: usize, name: &str) -> bool {
        let tokens = self.tokens;
        let first = tokens.skip_newlines(arrow + 1);
        // A type's name may come first, as in `defaultdict(` or `Map(5) {`.
        let open = first + usize::from(tokens.kind(first) == Kind::Word && first == arrow + 1);
        let has_pairs = || {
            let first = tokens.skip_newlines(open + 1);
            let inner = pair(tokens, first).filter(|_| tokens.kind(open) == Kind::Open);
            let is_label = name.chars().count() > 2 || matches!(name, "P" | "R" | "G");
            // `P: [["A", "B"]]` is the rule `P -> A B`; a rule set has a start and nesting or more.
            inner.is_some_and(|(_, right)| {
                let is_long = tokens.closer(open).is_some_and(|close| close - open > 24);
                is_label
                    && (has_prose(name) || right.len() > 1 || (is_long && self.closers.is_empty()))
            })
        };
        holds_rules(tokens, open) || has_pairs()
    }

    /// An arrow that begins a line gives the previous left side another alternative.
    fn without_left(&mut self, side: &RightSide<'_>, arrow: Arrow) -> usize {
        if arrow != Arrow::True {
            return side.arrow + 1;
        }
        let starts_line = side.arrow == self.line_start;
        let previous = self.items.last().and_then(Item::group).filter(|_| starts_line);
        match (previous, side.find()) {
            (Some(previous), Some(right)) if previous.lead.is_none() => {
                let end = right.end;
                self.push_group(previous.left.clone(), right, arrow, None);
                self.resume(end)
            }
            // A bullet, as in `-> S -> aB`.
            (_, None) if starts_line => self.resume(side.arrow + 1),
            _ => self.skip_line(side.arrow, true),
        }
    }

    /// Gives up on a line that has an arrow and no rule, such as a derivation.
    fn skip_line(&mut self, index: usize, may_be_rule: bool) -> usize {
        let limit = self.closers.last().copied().unwrap_or(usize::MAX);
        let end = self.tokens.line_end(index).min(limit);
        let text = self.tokens.source(self.pending..end);
        let is_broken = may_be_rule && !has_prose(text) && text.contains(char::is_alphanumeric);
        self.push_prose(self.pending..end, if is_broken { Role::BrokenRule } else { Role::Text });
        self.resume(end)
    }

    fn push_group(
        &mut self,
        left: String,
        right: Range<usize>,
        arrow: Arrow,
        lead: Option<Range<usize>>,
    ) {
        let depth = self.closers.len();
        let is_quoted = right.start >= 2 && self.tokens.kind(right.start - 2) == Kind::Quoted;
        let is_data = is_quoted || arrow == Arrow::Pair || (arrow != Arrow::True && depth > 0);
        let line = self.tokens.line(right.start.saturating_sub(1));
        self.record_left = None;
        self.items.push(Item::Group(Group { left, right, arrow, is_data, depth, lead, line }));
    }
}
