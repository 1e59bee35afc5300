//! The nullable, productive and accessible sets, each in time linear in the grammar.

use crate::graph::Found;
use crate::{Grammar, NonTerminal, OrderedSet, Rule};

/// A set of non-terminals that remembers the round of the fixpoint that found each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolSet {
    members: OrderedSet<NonTerminal>,
    round_ends: Vec<usize>,
}

impl SymbolSet {
    /// Whether the set has this member.
    #[inline]
    pub fn contains(&self, name: &NonTerminal) -> bool {
        self.members.contains(name)
    }

    /// The members, in the order found.
    pub fn members(&self) -> &OrderedSet<NonTerminal> {
        &self.members
    }

    /// What each round added. A round uses only what earlier rounds found.
    pub fn rounds(&self) -> impl Iterator<Item = Vec<NonTerminal>> {
        let starts = [0].into_iter().chain(self.round_ends.iter().copied());
        starts
            .zip(&self.round_ends)
            .map(|(start, &end)| self.members[start..end].iter().cloned().collect())
    }
}

impl Grammar {
    /// The non-terminals that derive ε.
    pub fn nullable(&self) -> SymbolSet {
        if !self.rules().iter().any(Rule::is_epsilon) {
            return SymbolSet::default();
        }
        let graph = self.graph();
        let has_no_letter = |rule| graph.used_by(rule).len() == self.rules()[rule].right.len();
        self.named(graph.bottom_up(has_no_letter))
    }

    /// The non-terminals that derive some word.
    pub fn productive(&self) -> SymbolSet {
        self.named(self.graph().bottom_up(|_| true))
    }

    /// The non-terminals that the start reaches, itself included.
    pub fn accessible(&self) -> SymbolSet {
        match self.graph().number(self.start()) {
            Some(start) => self.named(self.graph().top_down(start, |_| true)),
            None => {
                let members = OrderedSet::from_iter([self.start().clone()]);
                SymbolSet { members, round_ends: vec![1] }
            }
        }
    }

    fn named(&self, Found { order, round_ends, .. }: Found) -> SymbolSet {
        let names = &self.graph().names;
        SymbolSet { members: order.iter().map(|&name| names[name].clone()).collect(), round_ends }
    }

    /// Whether ε is in the language.
    pub fn has_empty_word(&self) -> bool {
        self.nullable().contains(self.start())
    }

    /// For each rule, whether some derivation of a word uses it.
    pub fn useful_rules(&self) -> Vec<bool> {
        let (graph, rules) = (self.graph(), 0..self.rules().len());
        let Some(start) = graph.number(self.start()) else { return vec![false; rules.len()] };
        let productive = graph.bottom_up(|_| true).has;
        let is_whole = !productive.contains(&false);
        let is_live = |rule| is_whole || graph.used_by(rule).all(|name| productive[name]);
        let reached = graph.top_down(start, is_live).has;
        rules.map(|rule| reached[graph.left_of(rule)] && is_live(rule)).collect()
    }

    /// The grammar without its useless symbols.
    pub fn trimmed(&self) -> Self {
        self.retaining(self.useful_rules())
    }
}
