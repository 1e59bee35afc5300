//! One pass over the tokens, which stops at each arrow and bracket to see what it begins.

mod arrows;
mod brackets;
pub(super) mod labelled;

use std::ops::Range;

use super::comments::Comments;
use super::extent::left_name;
use super::label::{Label, classify, is_neutral, start_in_sentence};
use super::{Arrow, Declaration, Declared, Group, Item, Kind, Prose, Purpose, Role, Tokens};
use crate::vocabulary::Terms;
use crate::word_class::{has_prose, is_collection_type, is_name};

pub(super) fn scan(tokens: &Tokens, purpose: Purpose) -> Vec<Item> {
    let mut scanner = Scanner {
        tokens,
        purpose,
        comments: Comments::default(),
        items: Vec::with_capacity(tokens.len().min(4096) / 6),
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
    purpose: Purpose,
    /// The last comment lines that were met.
    comments: Comments,
    items: Vec<Item>,
    /// The closing brackets of the collections that are open.
    closers: Vec<usize>,
    line_start: usize,
    /// The first token that no item has taken yet.
    pending: usize,
    /// The left side of a record whose right side is still to come, and its first token.
    record_left: Option<(String, usize)>,
}

impl Scanner<'_> {
    /// Handles one token, and gives the next to look at.
    fn step(&mut self, index: usize) -> usize {
        let tokens = self.tokens;
        if tokens.starts_line(index) {
            self.line_start = index;
            if tokens.text(index).starts_with('#') {
                return self.at_comment(index);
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
                self.push_group(
                    (left, self.pending),
                    self.pending + 1..index,
                    Arrow::Makeshift,
                    None,
                );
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

    fn at_comment(&mut self, index: usize) -> usize {
        if index >= self.comments.end && self.purpose == Purpose::Answer {
            self.comments = Comments::at(self.tokens, index);
        }
        if self.comments.are_output && self.tokens.text(index) == "#" {
            self.line_start = index + 1;
            return self.resume(index + 1);
        }
        let end = self.tokens.line_end(index);
        self.push_prose(index..end, Role::Comment);
        self.resume(end)
    }

    fn resume(&mut self, index: usize) -> usize {
        self.pending = index;
        index
    }

    /// Whether the line is a name and then symbols, and nothing has taken any of it.
    fn is_symbols(&self, line_end: usize) -> bool {
        self.pending == self.line_start
            && is_name_and_symbols(self.tokens, self.line_start..line_end)
    }

    /// Whether such a line is a row of a table, as against a rule that lost its arrow.
    fn is_row(&self, line_end: usize) -> bool {
        let (tokens, second) = (self.tokens, self.line_start + 1);
        let previous = self.items.last().and_then(Item::group).map(|group| group.arrow);
        let is_set_apart =
            tokens.gap(second) > 1 || tokens.closer(second) == line_end.checked_sub(1);
        let begins_table = || {
            let next = |line: &Range<usize>| Some(line.end + 1..tokens.line_end(line.end + 1));
            let lines = std::iter::successors(Some(self.line_start..line_end), next);
            lines.take(4).all(|line| is_name_and_symbols(tokens, line))
        };
        self.is_symbols(line_end)
            && previous.map_or_else(|| is_set_apart || begins_table(), |it| it == Arrow::Makeshift)
    }

    /// Makes an item of the text before this token, and goes on after it.
    fn flush_and_skip(&mut self, index: usize) -> usize {
        let range = self.pending..index;
        // A rule has taken all of its line.
        if range.is_empty() && range.start != self.line_start {
            return self.resume(index + 1);
        }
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
            let declaration = Declaration { what, names, tokens: range, has_arrow: false, line };
            self.items.push(Item::Declaration(declaration.into()));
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

    fn push_group(
        &mut self,
        (left, first): (String, usize),
        right: Range<usize>,
        arrow: Arrow,
        lead: Option<Range<usize>>,
    ) {
        let depth = self.closers.len();
        let is_quoted = right.start >= 2 && self.tokens.kind(right.start - 2) == Kind::Quoted;
        let is_data = is_quoted || arrow == Arrow::Pair || (arrow != Arrow::True && depth > 0);
        let line = self.tokens.line(right.start.saturating_sub(1));
        self.record_left = None;
        let group = Group { left, first, right, arrow, is_data, depth, lead, line };
        self.items.push(Item::Group(group.into()));
    }
}

/// `S  aB | b` or `S ['aB']`, with no arrow.
fn is_name_and_symbols(tokens: &Tokens, line: Range<usize>) -> bool {
    let first = tokens.text(line.start);
    line.len() > 1
        && first.starts_with(char::is_uppercase)
        && is_name(first)
        && tokens.kind(line.start + 1) != Kind::Comma
        && !tokens.has_arrow(line.clone())
        && !has_prose(tokens.source(line))
}
