//! What a program gets on standard input. `docs/protocol.md` promises it to students.

use cnfgrade_grammar::{Grammar, Rule, Symbol};

/// How the grammar is written to standard input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StdinFormat {
    /// One rule a line, with a space between symbols. The first left side is the start.
    #[default]
    Text,
    /// The Grammar JSON, on one line.
    Json,
}

impl StdinFormat {
    /// The grammar in this format, with a final newline.
    pub fn write(self, grammar: &Grammar) -> String {
        let grammar = arranged(grammar);
        match self {
            Self::Text => grammar.rules().iter().map(line).collect(),
            Self::Json => serde_json::to_string(&grammar).expect("names and lists") + "\n",
        }
    }
}

/// The grammar with the rules of each left side together, and the start's first.
pub(crate) fn arranged(grammar: &Grammar) -> Grammar {
    let start = grammar.start();
    let mut groups = grammar.by_left();
    // The text can name the start only by a rule, and this one adds no word.
    let idle = Rule::new(start.clone(), [start.clone().into()]);
    let first = groups.shift_remove(start).unwrap_or(vec![&idle]);
    let rules = first.into_iter().chain(groups.into_values().flatten());
    Grammar::new(start.clone(), rules.cloned())
}

fn line(rule: &Rule) -> String {
    let right: Vec<_> = rule.right.iter().map(spelt).collect();
    let right = if right.is_empty() { "ε".to_owned() } else { right.join(" ") };
    format!("{} -> {right}\n", spelt(&rule.left.clone().into()))
}

/// A name is marked only where its first letter would mislead, or it is not one field.
fn spelt(symbol: &Symbol) -> String {
    let name = symbol.name();
    let is_capital = name.starts_with(|c: char| c.is_ascii_uppercase());
    let is_field = !name.contains(char::is_whitespace) && !matches!(name, "ε" | "->");
    match symbol {
        Symbol::NonTerminal(_) if !(is_capital && is_field) => format!("<{name}>"),
        Symbol::Terminal(_) if is_capital || !is_field => format!("'{name}'"),
        _ => name.to_owned(),
    }
}
