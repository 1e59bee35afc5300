//! What a bracket holds: a collection of rules, one rule as a pair, or plain text.

use std::ops::Range;

use super::Scanner;
use crate::structure::extent::{holds_rules, is_bracketed_rule, left_name, pair};
use crate::structure::label::{Label, classify, is_neutral};
use crate::structure::{Arrow, Declared, Item, Kind};

impl Scanner<'_> {
    pub(super) fn at_open(&mut self, open: usize) -> usize {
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
            let name = left_name(tokens, left..left + 1);
            self.push_group((name, left), right, Arrow::Pair, None);
            return self.resume(close + 1);
        }
        let first = tokens.skip_newlines(open + 1);
        let is_aside = tokens.text(open) == "("
            && tokens.kind(first) == Kind::Word
            && (tokens.gap(open) > 0 && lead.ends_with(char::is_alphabetic));
        let is_nested = tokens.kind(first) == Kind::Open
            || (open + 1..close).take(64).any(|index| pair(tokens, index).is_some());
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
        self.items.extend((!is_record && !is_bracketed_rule(tokens, open)).then_some(Item::Edge));
        self.closers.push(close);
        next
    }

    fn is_field(&self, label: Range<usize>) -> bool {
        matches!(classify(self.tokens.source(label)), Some(Label::LeftField))
    }

    pub(super) fn at_close(&mut self, close: usize) -> usize {
        let tokens = self.tokens;
        let next = self.flush_and_skip(close);
        self.closers.pop();
        let open = tokens.partner(close).unwrap_or(close);
        let first = tokens.skip_newlines(open + 1);
        if !self.is_field(first..first + 1) && !is_bracketed_rule(tokens, open) {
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
}
