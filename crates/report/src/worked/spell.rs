//! Symbols and rules as a teacher writes them: `A -> aB`, with quotes only where they are needed.

use std::borrow::Cow;

use cnfgrade_grammar::{NonTerminal, Rule, Symbol, Terminal};

use super::block::Formula;

pub(super) fn formula(formula: &Formula) -> String {
    match formula {
        Formula::Name(symbol) => name(symbol).into_owned(),
        Formula::Rule(inner) => rule(inner),
        Formula::Set(members) if members.is_empty() => "∅".to_owned(),
        Formula::Set(members) => {
            let names: Vec<_> = members.iter().map(name).collect();
            format!("{{{}}}", names.join(", "))
        }
    }
}

pub(super) fn rule(rule: &Rule) -> String {
    format!("{} -> {}", name(&rule.left), right(&rule.right))
}

pub(super) fn right(symbols: &[Symbol]) -> String {
    if symbols.is_empty() {
        return "ε".to_owned();
    }
    let parts: Vec<_> = symbols.iter().map(symbol).collect();
    let all_short = parts.iter().all(|part| part.chars().count() == 1);
    parts.join(if all_short { "" } else { " " })
}

fn symbol(symbol: &Symbol) -> Cow<'_, str> {
    match symbol {
        Symbol::NonTerminal(inner) => name(inner),
        Symbol::Terminal(inner) => letter(inner),
    }
}

pub(super) fn name(symbol: &NonTerminal) -> Cow<'_, str> {
    if is_plain_name(symbol) {
        symbol.name().into()
    } else {
        format!("<{}>", visible(symbol.name())).into()
    }
}

fn letter(symbol: &Terminal) -> Cow<'_, str> {
    match symbol.name() {
        name if is_plain_letter(symbol) => name.into(),
        name if name.contains('\'') => format!("\"{}\"", visible(name)).into(),
        name => format!("'{}'", visible(name)).into(),
    }
}

/// Whether a reader will take it for a non-terminal without angle brackets.
pub(super) fn is_plain_name(symbol: &NonTerminal) -> bool {
    let name = symbol.name();
    let is_plain = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    name.starts_with(char::is_uppercase) && name.chars().all(is_plain)
}

/// Whether a reader will take it for one terminal without quotes.
pub(super) fn is_plain_letter(symbol: &Terminal) -> bool {
    let mut chars = symbol.name().chars();
    let (Some(c), None) = (chars.next(), chars.next()) else {
        return false;
    };
    let is_plain = c.is_alphanumeric() || c.is_ascii_punctuation();
    is_plain && !c.is_uppercase() && !"|'\"<>,εϵλ".contains(c)
}

/// The text with escapes for what would break a line, steer a terminal or not show.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\'' | '"' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}
