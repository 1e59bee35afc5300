//! A start and a set of rules.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::numbering::{Numbering, USUAL_NAMES};
use crate::{NonTerminal, OrderedMap, OrderedSet, Rule, Terminal};

/// A context-free grammar.
///
/// Rules keep the order in which they were given, without repeats. Two grammars are equal when
/// they have the same start and the same rules in any order. A non-terminal may have no rules,
/// the start included. Copies share their rules, so cloning is cheap.
#[derive(Clone, Debug, Eq)]
pub struct Grammar {
    start: NonTerminal,
    rules: Arc<OrderedSet<Rule>>,
}

impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        self.start == other.start && self.has_rules_of(other)
    }
}

impl Grammar {
    /// The grammar with these rules.
    pub fn new(start: NonTerminal, rules: impl IntoIterator<Item = Rule>) -> Self {
        let rules = rules.into_iter();
        let (least, most) = rules.size_hint();
        let room = least.max(most.unwrap_or(0).min(100));
        let mut set = OrderedSet::with_capacity_and_hasher(room, FxBuildHasher);
        rules.for_each(|rule| _ = set.insert(rule));
        Self::of_set(start, set)
    }

    /// The grammar with these rules, which need not be searched for repeats again.
    pub fn of_set(start: NonTerminal, rules: OrderedSet<Rule>) -> Self {
        Self { start, rules: Arc::new(rules) }
    }

    /// The start symbol.
    #[inline]
    pub fn start(&self) -> &NonTerminal {
        &self.start
    }

    /// The rules, in order.
    #[inline]
    pub fn rules(&self) -> &OrderedSet<Rule> {
        &self.rules
    }

    /// The rules, for building another grammar without copying them.
    pub fn into_rules(self) -> OrderedSet<Rule> {
        Arc::unwrap_or_clone(self.rules)
    }

    /// The same rules under another start.
    pub fn with_start(self, start: NonTerminal) -> Self {
        Self { start, ..self }
    }

    /// The rules of each left side, in order of first appearance.
    pub fn by_left(&self) -> OrderedMap<&NonTerminal, Vec<&Rule>> {
        let mut groups =
            OrderedMap::<_, Vec<_>>::with_capacity_and_hasher(USUAL_NAMES, FxBuildHasher);
        let mut rules = self.rules.iter().peekable();
        while let Some(first) = rules.next() {
            let group = groups.entry(&first.left).or_insert_with(|| Vec::with_capacity(4));
            group.push(first);
            while let Some(rule) = rules.next_if(|rule| rule.left == first.left) {
                group.push(rule);
            }
        }
        groups
    }

    /// The start, then the left sides, then the names that only right sides have.
    pub fn nonterminals(&self) -> OrderedSet<&NonTerminal> {
        let mut numbering = Numbering::new();
        numbering.number(&self.start);
        self.rules.iter().for_each(|rule| _ = numbering.number(&rule.left));
        self.used().for_each(|name| _ = numbering.number(name));
        numbering.names
    }

    /// Those of [`Self::nonterminals`] that have no rules, in the same order.
    pub fn undefined(&self) -> OrderedSet<&NonTerminal> {
        let mut numbering = Numbering::new();
        self.rules.iter().for_each(|rule| _ = numbering.number(&rule.left));
        let defined = numbering.names.len();
        numbering.number(&self.start);
        self.used().for_each(|name| _ = numbering.number(name));
        numbering.names[defined..].iter().copied().collect()
    }

    /// Whether both have the same rules, in any order and whatever their starts.
    pub fn has_rules_of(&self, other: &Self) -> bool {
        // A reprint keeps the order, and then nothing need be looked up.
        let same = self.rules.iter().zip(&*other.rules).take_while(|(one, other)| one == other);
        self.rules.len() == other.rules.len()
            && self.rules[same.count()..].iter().all(|rule| other.rules.contains(rule))
    }

    fn used(&self) -> impl Iterator<Item = &NonTerminal> {
        self.rules.iter().flat_map(Rule::nonterminals)
    }

    /// The terminals that the rules use, in alphabetical order.
    pub fn terminals(&self) -> BTreeSet<&Terminal> {
        let mut terminals = BTreeSet::new();
        // Most grammars have two letters, each many times.
        let mut recent = [None; 2];
        for letter in self.rules.iter().flat_map(Rule::terminals) {
            if !recent.contains(&Some(letter)) {
                recent = [Some(letter), recent[0]];
                terminals.insert(letter);
            }
        }
        terminals
    }

    /// Whether some right side has this non-terminal.
    pub fn is_on_right_side(&self, name: &NonTerminal) -> bool {
        self.used().any(|other| other == name)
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
