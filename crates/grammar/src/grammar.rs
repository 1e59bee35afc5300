//! A start and a set of rules.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxBuildHasher;

use crate::graph::{Graph, USUAL_NAMES};
use crate::{NonTerminal, OrderedMap, OrderedSet, Rule, Terminal};

/// A context-free grammar.
///
/// Rules keep the order in which they were given, without repeats. Two grammars are equal when
/// they have the same start and the same rules in any order. A non-terminal may have no rules,
/// the start included. Copies share their rules, so cloning is cheap.
#[derive(Clone, Debug)]
pub struct Grammar {
    start: NonTerminal,
    rules: Arc<Rules>,
}

#[derive(Clone)]
struct Rules {
    set: OrderedSet<Rule>,
    /// Most questions about names need it, and several are asked of most grammars.
    graph: OnceLock<Box<Graph>>,
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.set.fmt(f)
    }
}

impl Eq for Grammar {}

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
        Self { start, rules: Arc::new(Rules { set: rules, graph: OnceLock::new() }) }
    }

    /// The start symbol.
    #[inline]
    pub fn start(&self) -> &NonTerminal {
        &self.start
    }

    /// The rules, in order.
    #[inline]
    pub fn rules(&self) -> &OrderedSet<Rule> {
        &self.rules.set
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.rules.graph.get_or_init(|| Box::new(Graph::new(self.rules())))
    }

    /// The rules, for building another grammar without copying them.
    pub fn into_rules(self) -> OrderedSet<Rule> {
        Arc::unwrap_or_clone(self.rules).set
    }

    /// The same rules under another start.
    pub fn with_start(self, start: NonTerminal) -> Self {
        Self { start, ..self }
    }

    /// The rules of each left side, in order of first appearance.
    pub fn by_left(&self) -> OrderedMap<&NonTerminal, Vec<&Rule>> {
        let mut groups =
            OrderedMap::<_, Vec<_>>::with_capacity_and_hasher(USUAL_NAMES, FxBuildHasher);
        let mut rules = self.rules().iter().peekable();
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
        [&self.start].into_iter().chain(&self.graph().names).collect()
    }

    /// Those of [`Self::nonterminals`] that have no rules, in the same order.
    pub fn undefined(&self) -> OrderedSet<&NonTerminal> {
        let graph = self.graph();
        let lacks_rules = graph.number(&self.start).is_none_or(|number| number >= graph.defined);
        let start = lacks_rules.then_some(&self.start);
        start.into_iter().chain(&graph.names[graph.defined..]).collect()
    }

    /// Whether both have the same rules, in any order and whatever their starts.
    pub fn has_rules_of(&self, other: &Self) -> bool {
        // A reprint keeps the order, and then nothing need be looked up.
        let same = self.rules().iter().zip(other.rules()).take_while(|(one, other)| one == other);
        self.rules().len() == other.rules().len()
            && self.rules()[same.count()..].iter().all(|rule| other.rules().contains(rule))
    }

    /// The terminals that the rules use, in alphabetical order.
    pub fn terminals(&self) -> BTreeSet<&Terminal> {
        let mut terminals = BTreeSet::new();
        // Most grammars have two letters, each many times.
        let mut recent = [None; 2];
        for letter in self.rules().iter().flat_map(Rule::terminals) {
            if !recent.contains(&Some(letter)) {
                recent = [Some(letter), recent[0]];
                terminals.insert(letter);
            }
        }
        terminals
    }

    /// Whether some right side has this non-terminal.
    pub fn is_on_right_side(&self, name: &NonTerminal) -> bool {
        self.rules().iter().flat_map(Rule::nonterminals).any(|other| other == name)
    }

    /// The grammar with only the rules that pass the test.
    pub fn filtered(&self, keep: impl Fn(&Rule) -> bool) -> Self {
        self.retaining(self.rules().iter().map(keep))
    }

    /// The grammar with the rules for which `keeps` says so.
    pub(crate) fn retaining(&self, keeps: impl IntoIterator<Item = bool>) -> Self {
        let mut kept = Vec::with_capacity(self.rules().len());
        kept.extend(self.rules().iter().zip(keeps).filter_map(|(rule, keep)| keep.then_some(rule)));
        match kept.len() == self.rules().len() {
            true => self.clone(),
            false => Self::new(self.start.clone(), kept.into_iter().cloned()),
        }
    }

    /// The grammar with each non-terminal renamed.
    pub fn renamed(&self, rename: impl Fn(&NonTerminal) -> NonTerminal) -> Self {
        let rules = self.rules().iter().map(|rule| rule.renamed(&rename));
        Self::new(rename(&self.start), rules)
    }
}
