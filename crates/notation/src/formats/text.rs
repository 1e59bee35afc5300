//! Grammars as text. What `write_*` gives reads back unchanged; `show_*` is for messages.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol, Terminal};
use rustc_hash::FxHashSet;

use crate::structure::clean;
use crate::word_class::could_be_several;

/// The grammar as `Start: S` and one line for each left side.
pub fn write_text(grammar: &Grammar) -> String {
    let speller = Speller::new(grammar);
    let mut text = String::from("Start: ");
    speller.push_nonterminal(grammar.start(), &mut text);
    text + "\n" + &speller.groups(grammar)
}

/// One line for each left side, without naming the start.
pub fn write_rules(grammar: &Grammar) -> String {
    Speller::new(grammar).groups(grammar)
}

/// One string for each rule, as variant files hold them.
pub fn write_rule_list(grammar: &Grammar) -> Vec<String> {
    let speller = Speller::new(grammar);
    let line = |rule: &Rule| {
        let mut text = String::new();
        speller.push_nonterminal(&rule.left, &mut text);
        text.push_str(" ->");
        speller.push_right(&rule.right, &mut text);
        text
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
    /// Few or none, so that a look-up in a large grammar stays in the processor's cache.
    undefined: OrderedSet<&'a NonTerminal>,
    /// The left sides that could be taken for a bare terminal.
    letters: FxHashSet<&'a str>,
    /// The names that stand between blanks somewhere, which shows that each is one symbol.
    set_off: FxHashSet<&'a str>,
}

impl<'a> Speller<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let rules = || grammar.rules().iter();
        let longer = rules().filter(|rule| rule.right.len() > 1);
        let names = longer.flat_map(Rule::nonterminals).map(NonTerminal::name);
        Self {
            undefined: grammar.undefined(),
            letters: rules().map(|rule| rule.left.name()).filter(|name| name.len() == 1).collect(),
            set_off: names.filter(|name| could_be_several(name)).collect(),
        }
    }

    fn groups(&self, grammar: &Grammar) -> String {
        let mut groups = grammar.by_left();
        if let Some(index) = groups.get_index_of(grammar.start()) {
            groups.move_index(index, 0);
        }
        let mut text = String::new();
        for (left, rules) in groups {
            self.push_nonterminal(left, &mut text);
            for (place, rule) in rules.into_iter().enumerate() {
                text.push_str(if place == 0 { " ->" } else { " |" });
                self.push_right(&rule.right, &mut text);
            }
            text.push('\n');
        }
        text
    }

    fn push_right(&self, right: &[Symbol], text: &mut String) {
        if right.is_empty() {
            text.push_str(" ε");
        }
        for symbol in right {
            text.push(' ');
            match symbol {
                Symbol::NonTerminal(name) => self.push_nonterminal(name, text),
                Symbol::Terminal(letter) => self.push_terminal(letter, text),
            }
        }
    }

    fn push_nonterminal(&self, symbol: &NonTerminal, text: &mut String) {
        let name = symbol.name();
        let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        let is_plain = name.starts_with(|c: char| c.is_ascii_uppercase())
            && name.trim_end_matches('\'').bytes().all(is_word)
            && (name.len() == 1 || !self.undefined.contains(symbol))
            && (!could_be_several(name) || self.set_off.contains(name));
        if is_plain {
            text.push_str(name);
        } else {
            enclose('<', name, '>', text);
        }
    }

    fn push_terminal(&self, symbol: &Terminal, text: &mut String) {
        let name = symbol.name();
        // A bare `e` reads as ε.
        let is_plain = matches!(name.as_bytes(), [b'a'..=b'd' | b'f'..=b'z' | b'0'..=b'9']);
        if is_plain && !self.letters.contains(name) {
            text.push_str(name);
        } else if name.starts_with("VAR:") || name.starts_with("TER:") {
            // These are pyformlang's marks, so one more keeps them in the name.
            enclose('"', &format!("TER:{name}"), '"', text);
        } else if name.contains('\'') && !name.contains('"') {
            enclose('"', name, '"', text);
        } else {
            enclose('\'', name, '\'', text);
        }
    }
}

fn enclose(open: char, name: &str, close: char, text: &mut String) {
    // The reader mends curly quotes and the like, so a name that has them on purpose hides them.
    let is_fragile = clean(name) != name || name.contains('\\') && name.len() > 1;
    text.push(open);
    for (place, c) in name.char_indices() {
        let is_edge = place == 0 || place + 1 == name.len();
        let ends_name = open == '<' && (c == '|' || (is_edge && matches!(c, ' ' | '-' | '=')));
        let turns_text = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || turns_text || (is_fragile && !c.is_ascii_alphanumeric()) {
            text.extend(c.escape_unicode());
        } else if c == '\\' || c == open || c == close || ends_name {
            text.extend(['\\', c]);
        } else {
            text.push(c);
        }
    }
    text.push(close);
}
