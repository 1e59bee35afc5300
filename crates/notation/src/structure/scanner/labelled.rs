//! What follows a label: a declaration, a rule set, or a field of a record.

use std::ops::Range;

use super::Scanner;
use crate::structure::extent::RightSide;
use crate::structure::label::{Label, classify};
use crate::structure::{Arrow, Declaration, Declared, Item, Kind, Tokens};
use crate::word_class::has_prose;

impl Scanner<'_> {
    /// Handles a declaration or a record's field, if that is what stands before the arrow.
    pub(super) fn at_label(&mut self, side: &RightSide<'_>, arrow: Arrow) -> Option<usize> {
        let tokens = self.tokens;
        // A label may stand in an aside, as in `Grammar (start state = S)`.
        let closer = |open| Some((open, tokens.closer(open).filter(|&close| close > side.arrow)?));
        let aside = (self.pending..side.arrow).rev().take(8).find_map(closer);
        let words = aside.map_or(self.pending, |(open, _)| open + 1)..side.arrow;
        let label = label(tokens, words.clone(), arrow)?;
        let limit = aside.map_or(side.limit, |(_, close)| close);
        let value = self.value(&RightSide { limit, ..*side });
        let is_list = value.clone().is_some_and(|value| is_list(tokens, value));
        // `START -> S` is a rule, and `VT -> a, b` is none.
        if arrow == Arrow::True && words.len() == 1 && !is_list {
            return None;
        }
        // `Variable: S` begins a record, and `Variables: S` is a declaration.
        let text = tokens.source(words);
        let is_single =
            !is_list && has_prose(text) && !text.contains("ls") && !text.contains("les");
        match (label, value) {
            (Label::Rules | Label::RightField, Some(value))
                if self.record_left.is_some() && !tokens.has_arrow(value.clone()) =>
            {
                let left = self.record_left.take()?;
                self.push_group(left, value.clone(), Arrow::Pair, None);
                Some(self.resume(value.end))
            }
            (Label::Rules, Some(value))
                if is_empty_collection(tokens, value.clone()) && !self.is_statement(side.arrow) =>
            {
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

    /// Whether this is code that assigns to a variable, as in `new_rules = {}`.
    fn is_statement(&self, arrow: usize) -> bool {
        let tokens = self.tokens;
        let end = tokens.line_end(arrow);
        let next = tokens.source(end + 1..tokens.line_end(end + 1));
        let goes_on = next.starts_with(char::is_lowercase) && next.ends_with([':', ';', '{', ')']);
        self.closers.is_empty()
            && matches!(tokens.text(arrow), "=" | ":=")
            && (tokens.source(self.pending..arrow).contains(['_', '.']) || goes_on)
    }

    /// A label's value, which may stand on the next line.
    fn value(&self, side: &RightSide<'_>) -> Option<Range<usize>> {
        let tokens = self.tokens;
        let value = side.find()?;
        if !value.is_empty() || tokens.kind(side.arrow + 1) != Kind::Newline {
            return Some(value);
        }
        let next = side.arrow + 2;
        let end = tokens.closer(next).map_or(tokens.line_end(next), |close| close + 1);
        let is_value = !tokens.has_arrow(next..end) && !has_prose(tokens.source(next..end));
        Some(if is_value && end <= side.limit { next..end } else { value })
    }

    fn begin_record(&mut self, value: Range<usize>) -> usize {
        let name = value.clone().find(|&index| self.tokens.is_atom(index));
        self.record_left = name.map(|index| (self.tokens.atom(index).into_owned(), self.pending));
        self.resume(value.end)
    }

    pub(super) fn declare(&mut self, what: Declared, value: Range<usize>) {
        self.items.push(declaration(self.tokens, what, self.pending, value));
    }
}

/// What these words announce, unless they end with the left side of a rule.
fn label(tokens: &Tokens, words: Range<usize>, arrow: Arrow) -> Option<Label> {
    let label = classify(tokens.source(words.clone()))?;
    let last = tokens.text(words.end - 1);
    let ends_with_name =
        words.len() > 1 && tokens.is_atom(words.end - 1) && last.len() == 1 && last != "P";
    let is_rule = match arrow {
        Arrow::True => ends_with_name || tokens.has_arrow(words),
        _ => ends_with_name && label == Label::Rules,
    };
    (!is_rule).then_some(label)
}

pub(in crate::structure) fn is_list(tokens: &Tokens, mut value: Range<usize>) -> bool {
    tokens.kind(value.start) == Kind::Open || value.any(|index| tokens.kind(index) == Kind::Comma)
}

pub(in crate::structure) fn declaration(
    tokens: &Tokens,
    what: Declared,
    first: usize,
    value: Range<usize>,
) -> Item {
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
        names = value.clone().filter(|&index| tokens.is_atom(index)).take(1).map(name).collect();
    }
    Item::Declaration(Declaration { what, names, tokens: first..value.end, has_arrow, line }.into())
}

pub(in crate::structure) fn is_empty_collection(tokens: &Tokens, value: Range<usize>) -> bool {
    let is_content = |index| tokens.is_atom(index) && tokens.kind(index + 1) != Kind::Open;
    value.clone().any(|index| tokens.closer(index).is_some_and(|close| close < value.end))
        && !value.into_iter().any(is_content)
}

/// Whether the value is more than a name, as in `Start: removing ε rules` or `START: AB | a`.
fn has_sentence(tokens: &Tokens, what: Declared, value: Range<usize>) -> bool {
    let is_prose =
        has_prose(tokens.text(value.start)) && tokens.kind(value.start + 1) == Kind::Word;
    let is_several =
        value.clone().any(|index| matches!(tokens.kind(index), Kind::Pipe | Kind::Comma));
    what == Declared::Start && (value.is_empty() || is_several || (value.len() > 1 && is_prose))
}
