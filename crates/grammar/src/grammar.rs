//! A start and a set of rules.

use std::collections::BTreeSet;

use crate::{NonTerminal, OrderedMap, OrderedSet, Rule, Terminal};

/// A context-free grammar.
///
/// Rules keep the order in which they were given, without repeats. Two grammars are equal when
/// they have the same start and the same rules in any order. A non-terminal may have no rules,
/// the start included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    start: NonTerminal,
    rules: OrderedSet<Rule>,
}

impl Grammar {
    /// The grammar with these rules.
    pub fn new(start: NonTerminal, rules: impl IntoIterator<Item = Rule>) -> Self {
        let rules = rules.into_iter().collect();
        Self { start, rules }
    }

    /// The start symbol.
    pub fn start(&self) -> &NonTerminal {
        &self.start
    }

    /// The rules, in order.
    pub fn rules(&self) -> &OrderedSet<Rule> {
        &self.rules
    }

    /// The rules, for building another grammar without copying them.
    pub fn into_rules(self) -> OrderedSet<Rule> {
        self.rules
    }

    /// The same rules under another start.
    pub fn with_start(self, start: NonTerminal) -> Self {
        Self { start, ..self }
    }

    /// The rules of each left side, in order of first appearance.
    pub fn by_left(&self) -> OrderedMap<&NonTerminal, Vec<&Rule>> {
        let mut groups = OrderedMap::<_, Vec<_>>::default();
        for rule in &self.rules {
            groups.entry(&rule.left).or_default().push(rule);
        }
        groups
    }

    /// The start, then the left sides, then the names that only right sides have.
    pub fn nonterminals(&self) -> OrderedSet<&NonTerminal> {
        let lefts = self.rules.iter().map(|rule| &rule.left);
        let used = self.rules.iter().flat_map(Rule::nonterminals);
        [&self.start].into_iter().chain(lefts).chain(used).collect()
    }

    /// The terminals that the rules use, in alphabetical order.
    pub fn terminals(&self) -> BTreeSet<&Terminal> {
        let mut terminals = BTreeSet::new();
        terminals.extend(self.rules.iter().flat_map(Rule::terminals));
        terminals
    }

    /// Whether some right side has this non-terminal.
    pub fn is_on_right_side(&self, name: &NonTerminal) -> bool {
        let mut used = self.rules.iter().flat_map(Rule::nonterminals);
        used.any(|other| other == name)
    }

    /// The grammar with only the rules that pass the test.
    pub fn filtered(&self, keep: impl Fn(&Rule) -> bool) -> Self {
        let kept = self.rules.iter().filter(|rule| keep(rule));
        Self::new(self.start.clone(), kept.cloned())
    }

    /// The grammar with each non-terminal renamed.
    pub fn renamed(&self, rename: impl Fn(&NonTerminal) -> NonTerminal) -> Self {
        let rules = self.rules.iter().map(|rule| rule.renamed(&rename));
        Self::new(rename(&self.start), rules)
    }
}
