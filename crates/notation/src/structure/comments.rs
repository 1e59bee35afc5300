//! Lines that begin with `#`: remarks, or a program's output that was pasted as comments.

use super::Tokens;
use crate::word_class::has_prose;

/// The comment lines that follow each other.
#[derive(Default)]
pub(super) struct Comments {
    /// The token after the last.
    pub(super) end: usize,
    /// Whether they hold rules of their own, as against sentences on rules, or rules taken out of a
    /// grammar beside them.
    pub(super) are_output: bool,
}

impl Comments {
    /// Those that begin at this token.
    pub(super) fn at(tokens: &Tokens, first: usize) -> Self {
        let has_arrow = |start| (start..tokens.line_end(start)).any(|it| tokens.is_true_arrow(it));
        let (mut end, mut rules, mut sentences) = (first, 0, 0);
        while tokens.text(end).starts_with('#') {
            let line = end..tokens.line_end(end);
            if has_arrow(end) {
                let is_rule = tokens.text(end) == "#" && !has_prose(tokens.source(line.clone()));
                *(if is_rule { &mut rules } else { &mut sentences }) += 1;
            }
            end = line.end + 1;
        }
        let touches_rule = has_arrow(end) || (first > 0 && has_arrow(tokens.line_start(first - 1)));
        Self { end, are_output: rules > 2 && rules > 2 * sentences && !touches_rule }
    }
}
