//! The small parts of sentences. Each keeps a message short, however large the answer.

use std::ops::RangeInclusive;

use cnfgrade_grammar::{NonTerminal, Rule, Terminal};
use cnfgrade_notation::{Line, show_rule, show_word};

use crate::printable::clipped;

/// The most items that a sentence lists.
const MOST_ITEMS: usize = 6;

/// Text in backticks, which it cannot close.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", clipped(text.trim(), 80).replace('`', "'"))
}

pub(crate) fn rule(rule: &Rule) -> String {
    code(&show_rule(rule))
}

pub(crate) fn rules(rules: &[Rule]) -> String {
    all(rules.iter().map(rule))
}

pub(crate) fn names(names: &[NonTerminal]) -> String {
    all(names.iter().map(|name| code(name.name())))
}

pub(crate) fn word(word: &[Terminal]) -> String {
    match word {
        [] => "the empty word ε".into(),
        _ => code(&show_word(word)),
    }
}

/// "a, b and c".
pub(crate) fn all(items: impl ExactSizeIterator<Item = String>) -> String {
    list(items, "and")
}

/// "a, b or c".
pub(crate) fn either(items: impl ExactSizeIterator<Item = String>) -> String {
    list(items, "or")
}

fn list(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    let total = items.len();
    let shown = if total > MOST_ITEMS { MOST_ITEMS - 1 } else { total };
    let mut items: Vec<_> = items.take(shown).collect();
    items.extend((total > shown).then(|| format!("{} more", total - shown)));
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        return last;
    }
    format!("{} {conjunction} {last}", items.join(", "))
}

pub(crate) fn verb<T>(subjects: &[T], one: &'static str, more: &'static str) -> &'static str {
    if subjects.len() == 1 { one } else { more }
}

/// "1 rule", "2 rules".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(crate) fn place(file: Option<&str>, line: Option<Line>) -> Option<String> {
    let file = file.map(|file| clipped(file, 120));
    match (file, line) {
        (Some(file), Some(line)) => Some(format!("{file}, line {line}")),
        (None, Some(line)) => Some(format!("line {line}")),
        (file, None) => file.map(String::from),
    }
}

pub(crate) fn lines(lines: &RangeInclusive<Line>) -> String {
    match (lines.start(), lines.end()) {
        (first, last) if first == last => format!("line {first}"),
        (first, last) => format!("lines {first}–{last}"),
    }
}

/// The phrase as a sentence.
pub(crate) fn sentence(phrase: &str) -> String {
    let stop = if phrase.ends_with(['.', '!', '?']) { "" } else { "." };
    capital(phrase) + stop
}

pub(crate) fn capital(phrase: &str) -> String {
    let mut phrase = phrase.to_owned();
    if let Some(first) = phrase.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    phrase
}
