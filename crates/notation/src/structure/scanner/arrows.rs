//! What an arrow begins: a rule, a collection of rules, or nothing.

use super::Scanner;
use crate::structure::extent::{RightSide, holds_rules, left_name, left_start, pair};
use crate::structure::label::is_neutral;
use crate::structure::{Arrow, Item, Kind, Role};
use crate::word_class::{has_prose, is_name};

impl Scanner<'_> {
    pub(super) fn at_arrow(&mut self, index: usize, arrow: Arrow) -> usize {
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
        // `Rules of S:`, with nothing after it.
        let is_title = || {
            has_prose(tokens.source(self.pending..left))
                && side.find().is_some_and(|it| it.is_empty())
        };
        let is_heading = match arrow {
            Arrow::True => {
                name == "P"
                    && matches!(tokens.text(index + 1), "{" | "[")
                    && holds_rules(tokens, index + 1)
            }
            _ => lead.is_some() || self.opens_rules(index, &name) || is_title(),
        };
        if is_heading {
            return index + 1;
        }
        match side.find() {
            Some(right) => {
                let end = right.end;
                let sharing = self.sharing_left_sides(left, end);
                let lead = lead.filter(|_| sharing.is_empty());
                let first = sharing.first().copied().unwrap_or(left);
                for other in sharing {
                    let name = left_name(tokens, other..other + 1);
                    self.push_group((name, first), right.clone(), arrow, None);
                }
                self.push_group((name, first), right, arrow, lead);
                self.resume(end)
            }
            None if arrow == Arrow::True => self.skip_line(index, lead.is_none()),
            None => index + 1,
        }
    }

    /// The `S0` of `S0, S -> aB`. In a list of rules, it would be the end of a wrapped one.
    fn sharing_left_sides(&self, left: usize, end: usize) -> Vec<usize> {
        let (tokens, start) = (self.tokens, self.pending);
        let is_listed = |index| {
            let text = tokens.text(index);
            text.starts_with(char::is_uppercase) && is_name(text) && tokens.text(index + 1) == ","
        };
        let previous = self.items.last().and_then(Item::group);
        let names = (start..left).step_by(2);
        let is_shared = start == self.line_start
            && (2..=8).contains(&(left - start))
            && tokens.kind(end) == Kind::Newline
            && names.clone().all(is_listed)
            && previous.is_none_or(|previous| tokens.starts_line(previous.first));
        if is_shared { names.collect() } else { Vec::new() }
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
        // A picture or a page may have lost the closing bracket.
        let is_cut_off = tokens.text(open) == "{"
            && tokens.closer(open).is_none()
            && matches!(tokens.kind(tokens.skip_newlines(open + 1) + 1), Kind::Arrow(_));
        holds_rules(tokens, open) || has_pairs() || is_cut_off
    }

    /// An arrow that begins a line gives the previous left side another alternative.
    fn without_left(&mut self, side: &RightSide<'_>, arrow: Arrow) -> usize {
        if arrow != Arrow::True {
            return side.arrow + 1;
        }
        let starts_line = side.arrow == self.line_start;
        let previous = self.items.last().and_then(Item::group).filter(|_| starts_line);
        // A shell's prompt may begin with an arrow of its own.
        let sign = self.tokens.text(side.arrow);
        let is_prompt = starts_line && matches!(sign, "➜" | "➤" | "►" | "▶");
        let previous = previous.filter(|it| self.tokens.text(it.right.start - 1) == sign);
        match (previous, side.find()) {
            (Some(previous), Some(right)) if previous.lead.is_none() => {
                let end = right.end;
                self.push_group((previous.left.clone(), side.arrow), right, arrow, None);
                self.resume(end)
            }
            // A bullet, as in `-> S -> aB`.
            (_, None) if starts_line => self.resume(side.arrow + 1),
            _ => self.skip_line(side.arrow, !is_prompt),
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
}
