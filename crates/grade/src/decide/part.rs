//! Whether the rules that can be seen of a grammar are a part of another, under any names.
//!
//! A program that keeps its rules in sets numbers its helpers anew in each run.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most pairs of rules that are tried. A result of 60 rules takes a few hundred thousand.
const MOST_TRIES: usize = 5_000_000;
/// The search goes one call deeper with each rule.
const MOST_RULES: usize = 500;

/// Some of the rules of a grammar.
#[derive(Clone, Debug)]
pub(super) struct Part {
    grammar: Grammar,
    /// The left sides that are known to have no more rules.
    pub(super) whole: FxHashSet<NonTerminal>,
}

impl Part {
    pub(super) fn new(grammar: Grammar) -> Self {
        Self { grammar, whole: FxHashSet::default() }
    }

    /// Whether some renaming makes it a part of this grammar. `false` if that takes too long to tell.
    pub(super) fn is_of(&self, all: &Grammar) -> bool {
        let counts = |grammar: &'_ Grammar| -> FxHashMap<NonTerminal, usize> {
            let groups = grammar.by_left().into_iter();
            groups.map(|(left, rules)| (left.clone(), rules.len())).collect()
        };
        let (seen, printed) = (counts(&self.grammar), counts(all));
        let may_be = |name: &NonTerminal, other: &NonTerminal| {
            (name == all.start()) == (other == all.start())
                && (!self.whole.contains(name) || seen.get(name) == printed.get(other))
        };
        let rules = self.grammar.rules();
        if rules.is_subset(all.rules()) && seen.keys().all(|name| may_be(name, name)) {
            return true;
        }
        let mut search = Search { all, may_be: &may_be, names: Vec::new(), tries: 0 };
        rules.len() <= MOST_RULES && search.places(rules.iter().collect())
    }
}

struct Search<'a> {
    all: &'a Grammar,
    may_be: &'a dyn Fn(&NonTerminal, &NonTerminal) -> bool,
    /// The names of the part, each with its name in `all`.
    names: Vec<(&'a NonTerminal, &'a NonTerminal)>,
    tries: usize,
}

impl<'a> Search<'a> {
    /// Whether the names so far can be extended to these rules. The one with the fewest matches
    /// goes first, so a wrong guess shows soon.
    fn places(&mut self, mut rules: Vec<&'a Rule>) -> bool {
        let mut fewest: Option<(usize, Vec<&Rule>)> = None;
        for (place, rule) in rules.iter().enumerate() {
            let matches = self.matches(rule);
            if fewest.as_ref().is_none_or(|(_, others)| matches.len() < others.len()) {
                let is_forced = matches.len() <= 1;
                fewest = Some((place, matches));
                if is_forced {
                    break;
                }
            }
        }
        let Some((place, matches)) = fewest else { return true };
        let (rule, known) = (rules.swap_remove(place), self.names.len());
        matches.into_iter().any(|other| {
            self.names.truncate(known);
            self.pair(rule, other) && self.places(rules.clone())
        })
    }

    fn matches(&mut self, rule: &'a Rule) -> Vec<&'a Rule> {
        let (all, known) = (self.all, self.names.len());
        self.tries += all.rules().len();
        if self.tries > MOST_TRIES {
            return Vec::new();
        }
        let fits = |other: &&'a Rule| {
            let fits = self.pair(rule, other);
            self.names.truncate(known);
            fits
        };
        all.rules().iter().filter(fits).collect()
    }

    /// Adds the names that make one rule the other, and says whether there are such.
    fn pair(&mut self, rule: &'a Rule, other: &'a Rule) -> bool {
        rule.right.len() == other.right.len()
            && self.name(&rule.left, &other.left)
            && rule.right.iter().zip(&other.right).all(|symbols| match symbols {
                (Symbol::NonTerminal(name), Symbol::NonTerminal(other)) => self.name(name, other),
                (symbol, other) => symbol == other,
            })
    }

    fn name(&mut self, name: &'a NonTerminal, other: &'a NonTerminal) -> bool {
        if let Some(known) = self.names.iter().find(|it| it.0 == name || it.1 == other) {
            return *known == (name, other);
        }
        self.names.push((name, other));
        (self.may_be)(name, other)
    }
}
