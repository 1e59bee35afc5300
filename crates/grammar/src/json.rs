//! The Grammar JSON: `{"start": "S", "terminals": ["a"], "rules": [["S", ["a"]]]}`.
//!
//! A name in `terminals` is a terminal and any other is a non-terminal. A terminal that shares
//! its name with a non-terminal is written in single quotes, to keep the two apart.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Grammar, NonTerminal, Rule, Symbol, Terminal};

#[derive(Serialize, Deserialize)]
struct Form<'a> {
    start: Cow<'a, str>,
    terminals: Vec<Cow<'a, str>>,
    rules: Vec<(Cow<'a, str>, Vec<Cow<'a, str>>)>,
}

/// The form of a grammar in which no name needs quotes.
#[derive(Serialize)]
struct Plain<'a> {
    start: &'a NonTerminal,
    terminals: BTreeSet<&'a Terminal>,
    rules: Vec<&'a Rule>,
}

fn unquote(name: &str) -> Option<&str> {
    name.strip_prefix('\'')?.strip_suffix('\'')
}

/// Whether the name is a non-terminal's inside any number of quotes.
fn clashes(name: &str, nonterminals: &FxHashSet<&str>) -> bool {
    std::iter::successors(Some(name), |name| unquote(name)).any(|name| nonterminals.contains(name))
}

impl Serialize for Grammar {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fn spell<'a>(terminal: &'a Terminal, nonterminals: &FxHashSet<&str>) -> Cow<'a, str> {
            if clashes(terminal.name(), nonterminals) {
                format!("'{terminal}'").into()
            } else {
                terminal.name().into()
            }
        }
        let (names, terminals) = (self.nonterminals(), self.terminals());
        let is_plain = |letter: &&Terminal| {
            unquote(letter.name()).is_none() && !names.contains(&&NonTerminal::new(letter.name()))
        };
        if terminals.iter().all(is_plain) {
            let rules = self.rules().iter().collect();
            return Plain { start: self.start(), terminals, rules }.serialize(serializer);
        }
        let names = names.into_iter().map(NonTerminal::name).collect();
        let rules = self.rules().iter().map(|rule| {
            let right = rule.right.iter().map(|symbol| match symbol {
                Symbol::Terminal(terminal) => spell(terminal, &names),
                Symbol::NonTerminal(name) => name.name().into(),
            });
            (rule.left.name().into(), right.collect())
        });
        let terminals = terminals.into_iter();
        let form = Form {
            start: self.start().name().into(),
            terminals: terminals.map(|terminal| spell(terminal, &names)).collect(),
            rules: rules.collect(),
        };
        form.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Grammar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = Form::deserialize(deserializer)?;
        let terminals: FxHashSet<&str> = form.terminals.iter().map(AsRef::as_ref).collect();
        let lefts = form.rules.iter().map(|(left, _)| left).chain([&form.start]);
        if let Some(left) = lefts.clone().find(|left| terminals.contains(left.as_ref())) {
            let cause = format!("`{left}` is in `terminals`, but is a left side or the start");
            return Err(serde::de::Error::custom(cause));
        }
        let used = form.rules.iter().flat_map(|(_, right)| right);
        let names = lefts.chain(used).map(AsRef::as_ref);
        let names = names.filter(|name| !terminals.contains(name)).collect();
        let symbol = |name: &Cow<'_, str>| -> Symbol {
            if !terminals.contains(name.as_ref()) {
                return NonTerminal::new(name).into();
            }
            let bare = unquote(name).filter(|bare| clashes(bare, &names));
            Terminal::new(bare.unwrap_or(name)).into()
        };
        let rules = form.rules.iter().map(|(left, right)| {
            let right: Vec<_> = right.iter().map(symbol).collect();
            Rule::new(NonTerminal::new(left), right)
        });
        Ok(Self::new(NonTerminal::new(&form.start), rules))
    }
}
