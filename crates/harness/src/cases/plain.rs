//! Names that any converter can take: single capitals, and small letters other than `e`, which
//! many programs read as ε.

use std::collections::BTreeMap;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};

const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRTUVWXYZ";
const LETTERS: &str = "abcdfghijklmnopqrstuvwxyz";

pub(super) fn is_plain(grammar: &Grammar) -> bool {
    renamed(grammar).is_some_and(|plain| plain == *grammar)
}

/// The grammar with the start `S` and plain names, unless the letters run out.
pub(super) fn renamed(grammar: &Grammar) -> Option<Grammar> {
    let others = grammar.nonterminals().into_iter().skip(1);
    let mut capitals = assign(others.map(NonTerminal::name).collect(), CAPITALS)?;
    capitals.insert(grammar.start().name(), "S");
    let terminals = grammar.terminals().into_iter();
    let letters = assign(terminals.map(Terminal::name).collect(), LETTERS)?;
    let capital = |name: &NonTerminal| NonTerminal::new(capitals[name.name()]);
    let rules = grammar.rules().iter().map(|rule| {
        let right = rule.right.iter().map(|symbol| match symbol {
            Symbol::NonTerminal(name) => capital(name).into(),
            Symbol::Terminal(letter) => Terminal::new(letters[letter.name()]).into(),
        });
        Rule::new(capital(&rule.left), right.collect::<Vec<Symbol>>())
    });
    Some(Grammar::new(capital(grammar.start()), rules))
}

/// A letter of the alphabet for each name: itself if it is one.
fn assign<'a>(names: Vec<&'a str>, alphabet: &'a str) -> Option<BTreeMap<&'a str, &'a str>> {
    let letters = || alphabet.matches(|_| true);
    let mut free = letters().filter(|letter| !names.contains(letter));
    let pair = |&name: &&'a str| {
        let own = letters().find(|letter| *letter == name);
        Some((name, own.or_else(|| free.next())?))
    };
    names.iter().map(pair).collect()
}
