//! Where a left side begins and where a right side ends.

use std::ops::Range;

use super::label::classify;
use super::{Kind, Tokens};
use crate::word_class::{has_prose, is_collection_type};

/// A terminal wraps lines at about this width or more.
const WRAP_WIDTH: usize = 38;

/// The first token of the left side that ends at `arrow` and begins at `from` or later.
pub(super) fn left_start(tokens: &Tokens, from: usize, arrow: usize) -> Option<usize> {
    let last = arrow.checked_sub(1).filter(|&last| last >= from)?;
    if tokens.is_atom(last) {
        return Some(last);
    }
    // `[A] ->`, `['A'] ->` and `('A',) ->`.
    let open = tokens.partner(last).filter(|&open| open >= from && open < last)?;
    let is_single = last - open == 2 || (last - open == 3 && tokens.kind(last - 1) == Kind::Comma);
    (is_single && tokens.is_atom(open + 1)).then_some(open)
}

/// The left side's name, less quotes, emphasis and a rule number such as `1.`.
pub(super) fn left_name(tokens: &Tokens, left: Range<usize>) -> String {
    if let Some(quoted) = left.clone().find(|&index| tokens.kind(index) == Kind::Quoted) {
        return tokens.atom(quoted).trim().to_owned();
    }
    let written = tokens.source(left);
    if written.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return written.to_owned();
    }
    let after_number = written.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('.');
    let name = after_number.filter(|name| name.starts_with(char::is_alphabetic)).unwrap_or(written);
    let is_decoration = |c| matches!(c, '*' | '`' | '$' | '-' | '•' | '"' | '\'');
    match name.trim_start_matches(is_decoration) {
        bare if bare.len() == name.len() || !bare.starts_with(char::is_alphanumeric) => name,
        bare => bare.trim_end_matches(['*', '`', '$']),
    }
    .to_owned()
}

/// The two parts of `("S", "aB")`, `["S", ["a", "B"]]` or Go's `{S aB}`, if this opens such a pair.
pub(super) fn pair(tokens: &Tokens, open: usize) -> Option<(usize, Range<usize>)> {
    let close = tokens.closer(open).filter(|&close| !tokens.has_arrow(open..close))?;
    let left = Some(tokens.skip_newlines(open + 1)).filter(|&left| tokens.is_atom(left))?;
    let first = match (tokens.text(open), tokens.kind(left + 1)) {
        ("(" | "[", Kind::Comma) => tokens.skip_newlines(left + 2),
        ("{", Kind::Word | Kind::Open)
            if tokens.kind(left) == Kind::Word && is_in_slice(tokens, open, close) =>
        {
            left + 1
        }
        _ => return None,
    };
    let typed = || tokens.closer(first + 1).filter(|_| is_collection_type(tokens.text(first)));
    let last = tokens.closer(first).or_else(typed).or(tokens.is_atom(first).then_some(first))?;
    (tokens.skip_newlines(last + 1) == close).then_some((left, first..last + 1))
}

fn is_in_slice(tokens: &Tokens, open: usize, close: usize) -> bool {
    tokens.text(close + 1) == "{" || (open > 0 && tokens.text(open - 1) == "}")
}

/// Whether the bracket holds rules, as against the alternatives of one.
pub(super) fn holds_rules(tokens: &Tokens, open: usize) -> bool {
    tokens.closer(open).is_some_and(|close| tokens.has_arrow(open..close))
}

/// Whether this opens rules that end the line of another, as in `S -> AX | b  (X -> BA)`.
pub(super) fn is_bracketed_rule(tokens: &Tokens, open: usize) -> bool {
    let ends_line =
        |close| tokens.kind(close + 1) == Kind::Newline && tokens.line(close) == tokens.line(open);
    tokens.is_true_arrow(open + 2)
        && tokens.gap(open) > 0
        && tokens.closer(open).is_some_and(ends_line)
        && (tokens.line_start(open)..open.saturating_sub(1)).any(|it| tokens.is_true_arrow(it))
}

/// Finds the end of the right side after one arrow.
pub(super) struct RightSide<'a> {
    pub(super) tokens: &'a Tokens,
    pub(super) arrow: usize,
    /// The first token of the arrow's line.
    pub(super) line_start: usize,
    /// The bracket that closes the collection around the rule.
    pub(super) limit: usize,
}

impl RightSide<'_> {
    /// The right side's tokens, or `None` if another rule begins at once, as in `S -> aA -> ab`.
    pub(super) fn find(&self) -> Option<Range<usize>> {
        let (tokens, first) = (self.tokens, self.arrow + 1);
        let mut index = first;
        while index < self.limit {
            match tokens.kind(index) {
                Kind::Newline if !self.continues(first..index) => break,
                Kind::Open if index > first && is_bracketed_rule(tokens, index) => {
                    return Some(self.trimmed(first..index, true));
                }
                Kind::Open if !holds_rules(tokens, index) || self.is_remark(index) => {
                    index = tokens.closer(index).unwrap_or(index);
                }
                Kind::Arrow(_) if let Some(next) = self.next_rule(first, index) => {
                    return (next > first).then(|| self.trimmed(first..next, true));
                }
                _ => {}
            }
            index += 1;
        }
        Some(self.trimmed(first..index.min(self.limit), false))
    }

    /// Whether this opens words on the same line, as in `(from A -> b)`.
    fn is_remark(&self, open: usize) -> bool {
        let tokens = self.tokens;
        tokens.text(open) == "("
            && has_prose(tokens.text(open + 1))
            && tokens.closer(open).is_some_and(|close| tokens.line(close) == tokens.line(open))
    }

    /// Where the next rule or declaration on the line begins, if this arrow has one.
    fn next_rule(&self, first: usize, arrow: usize) -> Option<usize> {
        let tokens = self.tokens;
        let left = left_start(tokens, first, arrow)?;
        let is_true = |index| tokens.is_true_arrow(index);
        let is_assignment = tokens.text(arrow) == ":=" && tokens.text(self.arrow) != ":=";
        if is_true(arrow) && !is_assignment {
            return Some(left);
        }
        let is_separator =
            |&index: &usize| matches!(tokens.kind(index), Kind::Comma | Kind::Semicolon);
        let label = (first..left).rev().take(4).find(is_separator).map_or(left, |comma| comma + 1);
        if label > first && classify(tokens.source(label..arrow)).is_some() {
            return Some(label);
        }
        // After a true arrow, `=` and `:` are terminals.
        (!is_true(self.arrow)).then_some(left)
    }

    /// Drops the comma between rules, and the number of the next rule.
    fn trimmed(&self, mut right: Range<usize>, before_rule: bool) -> Range<usize> {
        let tokens = self.tokens;
        let ends_with =
            |right: &Range<usize>, kind| !right.is_empty() && tokens.kind(right.end - 1) == kind;
        if before_rule {
            let is_number = |text: &str| text.trim_matches(['(', ')', '.']).parse::<u16>().is_ok();
            let length = (1..=right.len().min(3)).rev().find(|length| {
                let text = tokens.source(right.end - length..right.end);
                text.ends_with(['.', ')']) && is_number(text)
            });
            right.end -= length.unwrap_or(0);
        }
        while ends_with(&right, Kind::Newline) {
            right.end -= 1;
        }
        let is_listed = before_rule || self.limit < tokens.len();
        if is_listed && (ends_with(&right, Kind::Comma) || ends_with(&right, Kind::Semicolon)) {
            right.end -= 1;
        }
        right
    }

    /// Whether this line lists several rules, and the next begins in the middle of one.
    fn is_wrapped_list(&self, line_end: usize, next: Range<usize>) -> bool {
        let tokens = self.tokens;
        let is_true = |index| tokens.is_true_arrow(index);
        let is_listed =
            self.arrow >= 2 && tokens.kind(self.arrow - 2) == Kind::Comma && is_true(self.arrow);
        let first_arrow =
            || next.clone().find(|&index| matches!(tokens.kind(index), Kind::Arrow(_)));
        let goes_on = |arrow: usize| {
            is_true(arrow) && arrow >= next.start + 2 && tokens.kind(arrow - 2) == Kind::Comma
        };
        let text = tokens.source(next.clone());
        is_listed
            && tokens.column(line_end) >= WRAP_WIDTH
            && tokens.gap(next.start) <= 1
            && first_arrow().map_or_else(
                || {
                    tokens.is_atom(next.start)
                        && text.len() < 24
                        && !has_prose(text)
                        && !is_shouted(text)
                        && text.contains(char::is_alphanumeric)
                },
                goes_on,
            )
    }

    /// Whether the next line goes on with the right side so far.
    fn continues(&self, so_far: Range<usize>) -> bool {
        let tokens = self.tokens;
        let next = so_far.end + 1;
        let line = next..tokens.line_end(next).min(self.limit);
        let is_true = |index| tokens.is_true_arrow(index);
        if self.is_wrapped_list(so_far.end, line.clone()) {
            return true;
        }
        if line.is_empty() || line.clone().any(is_true) {
            return false;
        }
        let text = tokens.source(line.clone());
        let is_bar = tokens.kind(next) == Kind::Pipe && (is_true(self.arrow) || !so_far.is_empty());
        if is_bar || (!so_far.is_empty() && tokens.text(so_far.end - 1) == "\\") {
            return true;
        }
        if tokens.has_arrow(line) || has_prose(text) {
            return false;
        }
        let is_deeper = tokens.gap(next) > tokens.gap(self.line_start);
        let is_bullet = text.starts_with("- ");
        let has_symbols = text.contains(char::is_alphanumeric) || text == "[" || text == "{";
        if tokens.kind(so_far.start) == Kind::Newline {
            // The alternatives stand below the left side.
            let is_name = !has_prose(tokens.text(self.arrow.saturating_sub(1)));
            return is_name
                && has_symbols
                && (is_deeper || is_bullet || text.starts_with(['[', '{']));
        }
        let is_open_ended = matches!(tokens.kind(so_far.end - 1), Kind::Pipe | Kind::Comma);
        let is_alternatives = text.contains('|') || (!text.contains(' ') && text.len() < 12);
        let was_long = tokens.source(self.line_start..so_far.end).len() >= WRAP_WIDTH;
        let is_remnant = was_long && !is_shouted(text);
        let is_wrapped = was_long && text.contains('|') && tokens.gap(next) == 0;
        has_symbols
            && (is_wrapped
                || (is_open_ended
                    && (text.contains('|') || (is_alternatives && (is_deeper || is_remnant)))))
    }
}

/// `OK` and `CNF` are made of capitals, and are no rules.
fn is_shouted(text: &str) -> bool {
    let is_word = |word: &str| word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    text == "OK" || text.split(' ').any(is_word)
}
