//! Where a remark begins after a rule. `leftovers` checks that it hides nothing.

use std::ops::Range;

use crate::structure::{Group, Kind, Tokens};

pub(super) fn start(
    tokens: &Tokens,
    group: &Group,
    is_terminal: impl Fn(&str) -> bool,
    is_prose: impl Fn(Range<usize>) -> bool,
) -> Option<usize> {
    let right = &group.right;
    // Many remarks begin with "a", "no" or "as", which do not look like prose.
    let begins_prose = |index: usize| {
        let is_word = |it: &usize| {
            tokens.kind(*it) == Kind::Word && tokens.text(*it).contains(char::is_lowercase)
        };
        let words = (index..right.end).take(3).take_while(is_word).count();
        is_prose(index..index + words)
    };
    let is_aside = |open: usize| {
        let is_remark = || tokens.kind(open + 1) == Kind::Word && is_prose(open..right.end);
        let is_in_margin =
            tokens.gap(open) > 2 && tokens.is_atom(open - 1) && tokens.is_atom(right.start);
        tokens.closer(open) == Some(right.end - 1) && (is_in_margin || is_remark())
    };
    let begins_remark = |&index: &usize| {
        let text = tokens.text(index);
        tokens.gap(index) > 0
            && match (tokens.kind(index), text) {
                (Kind::Slash, _) => tokens.kind(index + 1) == Kind::Slash,
                (Kind::Open, _) => is_aside(index),
                (Kind::Word, "✓" | "✔" | "✅" | "←") => true,
                (Kind::Word, "#" | "<-" | "<--" | "--") => index + 1 < right.end,
                (Kind::Word, "-" | "–" | "—" | "%") => begins_prose(index + 1),
                (Kind::Word, _) => {
                    let ends_rule =
                        tokens.is_atom(index - 1) || tokens.kind(index - 1) == Kind::Close;
                    tokens.gap(index) > 1 && ends_rule && begins_prose(index)
                }
                _ => false,
            }
            && !is_terminal(text)
    };
    right.clone().skip(1).find(begins_remark)
}
