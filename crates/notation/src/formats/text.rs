//! Grammars as text. What `write_*` gives reads back unchanged; `show_*` is for messages.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use rustc_hash::FxHashSet;

/// The grammar as `Start: S` and one line for each left side.
pub fn write_text(grammar: &Grammar) -> String {
    let speller = Speller::new(grammar);
    let start = speller.nonterminal(grammar.start());
    format!("Start: {start}\n{}", speller.groups(grammar))
}

/// One line for each left side, without naming the start.
pub fn write_rules(grammar: &Grammar) -> String {
    Speller::new(grammar).groups(grammar)
}

/// One string for each rule, as variant files hold them.
pub fn write_rule_list(grammar: &Grammar) -> Vec<String> {
    let speller = Speller::new(grammar);
    let line = |rule: &Rule| {
        let left = speller.nonterminal(&rule.left);
        format!("{left} -> {}", speller.right(&rule.right))
    };
    grammar.rules().iter().map(line).collect()
}

/// A rule as a teacher writes it: `A -> aB`, or `A -> X1 B` where names are longer.
pub fn show_rule(rule: &Rule) -> String {
    format!("{} -> {}", rule.left, show_right(&rule.right))
}

/// A right side or a sentential form, in the manner of [`show_rule`].
pub fn show_right(symbols: &[Symbol]) -> String {
    show_names(symbols.iter().map(Symbol::name))
}

/// A word, in the manner of [`show_rule`].
pub fn show_word(word: &[Terminal]) -> String {
    show_names(word.iter().map(Terminal::name))
}

fn show_names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.collect();
    if names.is_empty() {
        return "ε".to_owned();
    }
    let all_short = names.iter().all(|name| name.chars().count() == 1);
    names.join(if all_short { "" } else { " " })
}

/// Spells each symbol bare where the reader cannot mistake it, and marked otherwise.
struct Speller<'a> {
    defined: FxHashSet<&'a str>,
}

impl<'a> Speller<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let defined = grammar
            .rules()
            .iter()
            .map(|rule| rule.left.name())
            .collect();
        Self { defined }
    }

    fn groups(&self, grammar: &Grammar) -> String {
        let mut groups = grammar.by_left();
        if let Some(index) = groups.get_index_of(grammar.start()) {
            groups.move_index(index, 0);
        }
        let line = |(left, rules): (&NonTerminal, Vec<&Rule>)| {
            let rights: Vec<_> = rules.iter().map(|rule| self.right(&rule.right)).collect();
            format!("{} -> {}\n", self.nonterminal(left), rights.join(" | "))
        };
        groups.into_iter().map(line).collect()
    }

    fn right(&self, right: &[Symbol]) -> String {
        if right.is_empty() {
            return "ε".to_owned();
        }
        let spell = |symbol: &Symbol| match symbol {
            Symbol::NonTerminal(name) => self.nonterminal(name),
            Symbol::Terminal(letter) => self.terminal(letter),
        };
        right.iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    fn nonterminal(&self, symbol: &NonTerminal) -> String {
        let name = symbol.name();
        let is_plain = name.starts_with(|c: char| c.is_ascii_uppercase())
            && name
                .trim_end_matches('\'')
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_');
        if is_plain && (name.len() == 1 || self.defined.contains(name)) {
            name.to_owned()
        } else {
            enclose('<', name, '>')
        }
    }

    fn terminal(&self, symbol: &Terminal) -> String {
        let name = symbol.name();
        // A bare `e` reads as ε.
        let is_plain = matches!(name.as_bytes(), [b'a'..=b'd' | b'f'..=b'z' | b'0'..=b'9']);
        if is_plain && !self.defined.contains(name) {
            name.to_owned()
        } else if name.contains('\'') && !name.contains('"') {
            enclose('"', name, '"')
        } else {
            enclose('\'', name, '\'')
        }
    }
}

fn enclose(open: char, name: &str, close: char) -> String {
    let mut text = String::from(open);
    for c in name.chars() {
        match c {
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            _ if c == '\\' || c == close || c == open => text.extend(['\\', c]),
            _ if c.is_control() => text.extend(c.escape_unicode()),
            _ => text.push(c),
        }
    }
    text.push(close);
    text
}
