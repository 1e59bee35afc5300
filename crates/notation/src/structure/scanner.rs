//! One pass over the tokens, which stops at each arrow and bracket to see what it begins.

use std::ops::Range;

use super::extent::{RightSide, holds_rules, left_name, left_start, pair};
use super::label::{Label, classify, is_neutral, start_in_sentence};
use super::{Arrow, Declaration, Declared, Group, Item, Kind, Prose, Role, Tokens};
use crate::vocabulary::has_prose;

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
            Kind::Newline if index == self.line_start => {
                self.items.push(Item::Blank);
                self.resume(index + 1)
            }
            Kind::Newline => self.flush_and_skip(index),
            Kind::Comma | Kind::Semicolon if index == self.pending || !self.closers.is_empty() => {
                self.flush_and_skip(index)
            }
            Kind::Arrow(arrow) => self.at_arrow(index, arrow),
            Kind::Open => self.at_open(index),
            Kind::Close if self.closers.last() == Some(&index) => self.at_close(index),
            _ => index + 1,
        }
    }

    fn resume(&mut self, index: usize) -> usize {
        self.pending = index;
        index
    }

    /// Makes an item of the text before this token, and goes on after it.
    fn flush_and_skip(&mut self, index: usize) -> usize {
        let range = self.pending..index;
        let text = self.tokens.source(range.clone());
        let line = self.tokens.line(range.start);
        let is_whole_line =
            range.start == self.line_start && self.tokens.kind(index) == Kind::Newline;
        if matches!(
            text.trim_matches(['(', ')', '[', ']']),
            "..." | "…" | "etc." | "⋮"
        ) {
            self.items.push(Item::Omission(line));
        } else if is_whole_line && matches!(text, "{}" | "[]") {
            self.items.push(Item::NoRules(line));
        } else if !text.contains(char::is_alphanumeric) {
            self.items.extend(is_whole_line.then_some(Item::Blank));
        } else if let Some(name) = start_in_sentence(text) {
            let (what, names) = (Declared::Start, vec![name.to_owned()]);
            self.items.push(Item::Declaration(Declaration {
                what,
                names,
                has_arrow: false,
                line,
            }));
        } else if is_neutral(text) {
            let is_label = text.contains(char::is_alphabetic);
            self.push_prose(
                range,
                if is_label {
                    Role::RulesLabel
                } else {
                    Role::Text
                },
            );
        } else if is_whole_line && text.contains('|') && !has_prose(text) {
            self.push_prose(range, Role::BrokenRule);
        } else if self.closers.is_empty() || has_prose(text) || is_whole_line {
            self.push_prose(range, Role::Text);
        }
        self.resume(index + 1)
    }

    fn push_prose(&mut self, tokens: Range<usize>, role: Role) {
        let line = self.tokens.line(tokens.start);
        self.items.push(Item::Prose(Prose { tokens, role, line }));
    }

    fn at_open(&mut self, open: usize) -> usize {
        let tokens = self.tokens;
        let Some(close) = tokens.closer(open) else {
            if tokens.text(open) == "(" {
                return open + 1;
            }
            let next = self.flush_and_skip(open);
            self.items.push(Item::Omission(tokens.line(open)));
            return next;
        };
        let lead = tokens.source(self.pending..open);
        if let Some((left, right)) = pair(tokens, open).filter(|_| is_neutral(lead)) {
            let left = left_name(tokens, left..left + 1);
            self.push_group(left, right, Arrow::Pair, None);
            return self.resume(close + 1);
        }
        let first = tokens.skip_newlines(open + 1);
        let is_aside = tokens.text(open) == "("
            && tokens.kind(first) == Kind::Word
            && (tokens.gap(open) > 0 && lead.ends_with(char::is_alphabetic));
        let is_nested = tokens.kind(first) == Kind::Open
            || (open + 1..close)
                .take(64)
                .any(|index| pair(tokens, index).is_some());
        if is_aside || !(holds_rules(tokens, open) || is_nested) {
            let is_inline = tokens.line(open) == tokens.line(close) && !holds_rules(tokens, open);
            return if is_inline { close + 1 } else { open + 1 };
        }
        // A record's brackets hold one rule, so they part nothing.
        let is_record =
            matches!(tokens.kind(first + 1), Kind::Arrow(_)) && self.is_field(first..first + 1);
        if is_record {
            self.pending = open;
        }
        let next = self.flush_and_skip(open);
        self.items.extend((!is_record).then_some(Item::Edge));
        self.closers.push(close);
        next
    }

    fn is_field(&self, label: Range<usize>) -> bool {
        matches!(classify(self.tokens.source(label)), Some(Label::LeftField))
    }

    fn at_close(&mut self, close: usize) -> usize {
        let tokens = self.tokens;
        let next = self.flush_and_skip(close);
        self.closers.pop();
        let first = tokens.skip_newlines(tokens.partner(close).unwrap_or(close) + 1);
        if !self.is_field(first..first + 1) {
            self.items.push(Item::Edge);
        }
        // The last member of the tuple (VN, VT, P, S).
        let last = next + usize::from(tokens.kind(next) == Kind::Comma);
        if tokens.is_atom(last) && self.closers.last() == Some(&(last + 1)) {
            self.declare(Declared::Start, last..last + 1);
            return self.resume(last + 1);
        }
        next
    }

    fn at_arrow(&mut self, index: usize, arrow: Arrow) -> usize {
        let tokens = self.tokens;
        let limit = self.closers.last().copied().unwrap_or(tokens.len());
        let line_start = self.line_start;
        let side = RightSide {
            tokens,
            arrow: index,
            line_start,
            limit,
        };
        if let Some(next) = self.at_label(&side, arrow) {
            return next;
        }
        let Some(left) = left_start(tokens, self.pending, index) else {
            return self.without_left(&side, arrow);
        };
        let name = left_name(tokens, left..index);
        let lead = Some(self.pending..left).filter(|lead| !is_neutral(tokens.source(lead.clone())));
        let is_heading = arrow != Arrow::True && (lead.is_some() || self.opens_rules(index, &name));
        match (!is_heading).then(|| side.find()).flatten() {
            Some(right) => {
                let is_quoted = tokens.kind(left) == Kind::Quoted;
                let end = right.end;
                self.push_group(name, right, arrow, lead).is_data |= is_quoted;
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

    /// Handles a declaration or a record's field, if that is what stands before the arrow.
    fn at_label(&mut self, side: &RightSide<'_>, arrow: Arrow) -> Option<usize> {
        let tokens = self.tokens;
        let is_unclosed =
            |&index: &usize| tokens.closer(index).is_some_and(|close| close > side.arrow);
        let open = (self.pending..side.arrow).rev().take(8).find(is_unclosed);
        let words = open.map_or(self.pending, |open| open + 1)..side.arrow;
        let text = tokens.source(words.clone());
        let is_rule_set = arrow == Arrow::True && text == "P" && tokens.text(side.arrow + 1) == "{";
        if is_rule_set && holds_rules(tokens, side.arrow + 1) {
            return Some(side.arrow + 1);
        }
        let label = classify(text)?;
        let ends_with_name = words.len() > 1
            && tokens.text(side.arrow - 1).len() == 1
            && tokens.is_atom(side.arrow - 1);
        if ends_with_name
            && (arrow == Arrow::True || label == Label::Rules)
            && tokens.text(side.arrow - 1) != "P"
            || tokens.has_arrow(words.clone()) && arrow == Arrow::True
        {
            return None;
        }
        let limit = open
            .and_then(|open| tokens.closer(open))
            .unwrap_or(side.limit);
        let value = self.value(&RightSide { limit, ..*side });
        let is_list = value.clone().is_some_and(|value| {
            tokens.kind(value.start) == Kind::Open
                || value
                    .into_iter()
                    .any(|index| tokens.kind(index) == Kind::Comma)
        });
        if arrow == Arrow::True && words.len() == 1 && !is_list {
            return None;
        }
        let is_single =
            !is_list && !text.contains("ls") && !text.contains("les") && has_prose(text);
        match (label, value) {
            (Label::Rules | Label::RightField, Some(value))
                if self.record_left.is_some() && !tokens.has_arrow(value.clone()) =>
            {
                let left = self.record_left.take()?;
                self.push_group(left, value.clone(), Arrow::Pair, None);
                Some(self.resume(value.end))
            }
            (Label::Rules, Some(value)) if is_empty_collection(tokens, value.clone()) => {
                self.items.push(Item::NoRules(tokens.line(side.arrow)));
                Some(self.resume(value.end))
            }
            (Label::Rules, _) => Some(side.arrow + 1),
            (Label::LeftField, Some(value)) => Some(self.begin_record(value)),
            (Label::Declares(Declared::NonTerminals), Some(value))
                if is_single && value.len() == 1 =>
            {
                Some(self.begin_record(value))
            }
            (Label::Declares(what), Some(value)) if !has_sentence(tokens, what, value.clone()) => {
                self.declare(what, value.clone());
                Some(self.resume(value.end))
            }
            _ => None,
        }
    }

    /// A label's value, which may stand on the next line.
    fn value(&self, side: &RightSide<'_>) -> Option<Range<usize>> {
        let tokens = self.tokens;
        let value = side.find()?;
        if !value.is_empty() || tokens.kind(side.arrow + 1) != Kind::Newline {
            return Some(value);
        }
        let next = side.arrow + 2;
        let end = tokens
            .closer(next)
            .map_or(tokens.line_end(next), |close| close + 1);
        let is_value = !tokens.has_arrow(next..end) && !has_prose(tokens.source(next..end));
        Some(if is_value && end <= side.limit {
            next..end
        } else {
            value
        })
    }

    fn begin_record(&mut self, value: Range<usize>) -> usize {
        let name = value.clone().find(|&index| self.tokens.is_atom(index));
        self.record_left = name.map(|index| self.tokens.atom(index).into_owned());
        self.resume(value.end)
    }

    /// An arrow that begins a line gives the previous left side another alternative.
    fn without_left(&mut self, side: &RightSide<'_>, arrow: Arrow) -> usize {
        if arrow != Arrow::True {
            return side.arrow + 1;
        }
        let starts_line = side.arrow == self.line_start;
        let previous = self
            .items
            .last()
            .and_then(Item::group)
            .filter(|_| starts_line);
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
        self.push_prose(
            self.pending..end,
            if is_broken {
                Role::BrokenRule
            } else {
                Role::Text
            },
        );
        self.resume(end)
    }

    fn push_group(
        &mut self,
        left: String,
        right: Range<usize>,
        arrow: Arrow,
        lead: Option<Range<usize>>,
    ) -> &mut Group {
        let depth = self.closers.len();
        let is_data = arrow == Arrow::Pair || (arrow != Arrow::True && depth > 0);
        let line = self.tokens.line(right.start.saturating_sub(1));
        self.record_left = None;
        self.items.push(Item::Group(Group {
            left,
            right,
            arrow,
            is_data,
            depth,
            lead,
            line,
        }));
        match self.items.last_mut() {
            Some(Item::Group(group)) => group,
            _ => unreachable!("a group was just pushed"),
        }
    }

    fn declare(&mut self, what: Declared, value: Range<usize>) {
        self.items
            .push(Item::Declaration(declaration(self.tokens, what, value)));
    }
}

pub(super) fn declaration(tokens: &Tokens, what: Declared, value: Range<usize>) -> Declaration {
    let line = tokens.line(value.start);
    let has_arrow = tokens.kind(value.start - 1) == Kind::Arrow(Arrow::True);
    let is_name = |&index: &usize| tokens.is_atom(index) && tokens.kind(index + 1) != Kind::Open;
    let name = |index| match tokens.kind(index) {
        Kind::Word if tokens.text(index).len() > 1 => {
            tokens.text(index).trim_end_matches('.').to_owned()
        }
        _ => tokens.atom(index).trim().to_owned(),
    };
    let mut names: Vec<_> = value.clone().filter(is_name).map(name).collect();
    if what == Declared::Start {
        names = value
            .filter(|&index| tokens.is_atom(index))
            .take(1)
            .map(name)
            .collect();
    }
    Declaration {
        what,
        names,
        has_arrow,
        line,
    }
}

pub(super) fn is_empty_collection(tokens: &Tokens, value: Range<usize>) -> bool {
    let is_content = |index| tokens.is_atom(index) && tokens.kind(index + 1) != Kind::Open;
    value
        .clone()
        .any(|index| tokens.closer(index).is_some_and(|close| close < value.end))
        && !value.into_iter().any(is_content)
}

/// Whether the value is more than a name, as in `Start: removing ε rules` or `START: AB | a`.
fn has_sentence(tokens: &Tokens, what: Declared, value: Range<usize>) -> bool {
    let is_prose =
        has_prose(tokens.text(value.start)) && tokens.kind(value.start + 1) == Kind::Word;
    let is_several = value
        .clone()
        .any(|index| matches!(tokens.kind(index), Kind::Pipe | Kind::Comma));
    what == Declared::Start && (value.is_empty() || is_several || (value.len() > 1 && is_prose))
}
