//! Text to grammars and back, keeping positions.

mod answer;
mod decode;
mod error;
mod write;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};

pub use answer::{Answer, Doubt, DoubtKind, Heading, Line, Stage, StartSource};
pub use decode::decode;
pub use error::{Problem, ReadError};
pub use write::{show_right, show_rule, show_word, write_rule_list, write_rules, write_text};

/// Reads one grammar.
pub fn read_grammar(text: &str) -> Result<Grammar, ReadError> {
    let pairs: Vec<_> = text.lines().filter_map(|l| l.split_once("->")).collect();
    let is_left = |name: &str| pairs.iter().any(|(left, _)| left.trim() == name);
    let symbol = |name: &str| -> Symbol {
        if name.starts_with(char::is_uppercase) || is_left(name) {
            NonTerminal::new(name).into()
        } else {
            Terminal::new(name.trim_matches('\'')).into()
        }
    };
    let mut rules = Vec::new();
    for (left, right) in &pairs {
        for alternative in right.split('|') {
            let names = alternative.split_whitespace().filter(|name| *name != "ε");
            let right: Vec<_> = names.map(symbol).collect();
            rules.push(Rule::new(NonTerminal::new(left.trim()), right));
        }
    }
    let declared = text.lines().find_map(|line| line.strip_prefix("Start: "));
    let start = declared.or(pairs.first().map(|(left, _)| left.trim()));
    let start = start.ok_or(ReadError::whole(Problem::NoGrammar))?;
    Ok(Grammar::new(NonTerminal::new(start), rules))
}

/// Reads the `rules` of a variant file, one rule or `|` group a string.
///
/// An error's line is the place of the string in `rules`, from 1.
pub fn read_rule_list(
    start: &NonTerminal,
    _nonterminals: &[NonTerminal],
    _terminals: &[Terminal],
    rules: &[impl AsRef<str>],
) -> Result<Grammar, ReadError> {
    let rules: Vec<_> = rules.iter().map(AsRef::as_ref).collect();
    read_grammar(&format!("Start: {start}\n{}", rules.join("\n")))
}
