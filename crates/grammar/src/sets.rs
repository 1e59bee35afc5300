//! The nullable, productive and accessible sets, each in time linear in the grammar.

use crate::numbering::Numbering;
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

/// The non-terminals of some rules as numbers, with the start as 0.
struct Graph<'a> {
    names: OrderedSet<&'a NonTerminal>,
    /// Each rule's left side, and where its right side ends in `uses`.
    rules: Vec<(usize, usize)>,
    /// Each non-terminal on a right side, and its rule.
    uses: Vec<(usize, usize)>,
}

/// The names that a fixpoint has found, in order, and where each round ends.
struct Found {
    has: Vec<bool>,
    order: Vec<usize>,
    round_ends: Vec<usize>,
}

impl Found {
    /// Adds `first`, then whatever `follow` adds for each new member, round by round.
    fn grow(
        names: usize,
        first: impl Iterator<Item = usize>,
        mut follow: impl FnMut(usize, &mut Self),
    ) -> Self {
        let (has, order) = (vec![false; names], Vec::with_capacity(names));
        let mut found = Self { has, order, round_ends: Vec::new() };
        first.for_each(|name| found.add(name));
        let mut known = 0;
        while known < found.order.len() {
            let end = found.order.len();
            found.round_ends.push(end);
            (known..end).for_each(|place| follow(found.order[place], &mut found));
            known = end;
        }
        found
    }

    fn add(&mut self, name: usize) {
        if !std::mem::replace(&mut self.has[name], true) {
            self.order.push(name);
        }
    }
}

/// For each name, the places in a list that have it, as linked lists.
struct Places {
    first: Vec<usize>,
    next: Vec<usize>,
}

impl Places {
    const END: usize = usize::MAX;

    fn new(names: usize, list: &[(usize, usize)]) -> Self {
        let (mut first, mut next) = (vec![Self::END; names], vec![Self::END; list.len()]);
        for (place, &(name, _)) in list.iter().enumerate().rev() {
            next[place] = std::mem::replace(&mut first[name], place);
        }
        Self { first, next }
    }

    fn of(&self, name: usize) -> impl Iterator<Item = usize> {
        let mut place = self.first[name];
        std::iter::from_fn(move || {
            let next = *self.next.get(place)?;
            Some(std::mem::replace(&mut place, next))
        })
    }
}

impl<'a> Graph<'a> {
    fn new(grammar: &'a Grammar, counts: impl Fn(&Rule) -> bool) -> Self {
        let size = grammar.rules().len();
        let mut numbering = Numbering::new();
        numbering.number(grammar.start());
        let (mut rules, mut uses) = (Vec::with_capacity(size), Vec::with_capacity(2 * size));
        for rule in grammar.rules().iter().filter(|rule| counts(rule)) {
            let left = numbering.number(&rule.left);
            rule.nonterminals().for_each(|name| uses.push((numbering.number(name), rules.len())));
            rules.push((left, uses.len()));
        }
        Self { names: numbering.names, rules, uses }
    }

    fn used_by(&self, rule: usize) -> impl ExactSizeIterator<Item = usize> {
        let from = rule.checked_sub(1).map_or(0, |before| self.rules[before].1);
        self.uses[from..self.rules[rule].1].iter().map(|&(name, _)| name)
    }

    /// The left sides of rules whose non-terminals are all in the set.
    fn bottom_up(&self) -> Found {
        let (all, places) = (0..self.rules.len(), Places::new(self.names.len(), &self.uses));
        let mut waiting: Vec<_> = all.clone().map(|rule| self.used_by(rule).len()).collect();
        let first = all.filter(|&rule| self.used_by(rule).len() == 0).map(|it| self.rules[it].0);
        Found::grow(self.names.len(), first, |name, found| {
            for (_, rule) in places.of(name).map(|place| self.uses[place]) {
                waiting[rule] -= 1;
                if waiting[rule] == 0 {
                    found.add(self.rules[rule].0);
                }
            }
        })
    }

    /// What the start reaches by the rules that count.
    fn top_down(&self, counts: impl Fn(usize) -> bool) -> Found {
        let places = Places::new(self.names.len(), &self.rules);
        Found::grow(self.names.len(), [0].into_iter(), |name, found| {
            for rule in places.of(name).filter(|&rule| counts(rule)) {
                self.used_by(rule).for_each(|used| found.add(used));
            }
        })
    }

    fn named(&self, Found { order, round_ends, .. }: Found) -> SymbolSet {
        let members = order.iter().map(|&name| self.names[name].clone()).collect();
        SymbolSet { members, round_ends }
    }
}

impl Grammar {
    /// The non-terminals that derive ε.
    pub fn nullable(&self) -> SymbolSet {
        let graph = Graph::new(self, |rule| rule.terminals().next().is_none());
        graph.named(graph.bottom_up())
    }

    /// The non-terminals that derive some word.
    pub fn productive(&self) -> SymbolSet {
        let graph = Graph::new(self, |_| true);
        graph.named(graph.bottom_up())
    }

    /// The non-terminals that the start reaches, itself included.
    pub fn accessible(&self) -> SymbolSet {
        let graph = Graph::new(self, |_| true);
        graph.named(graph.top_down(|_| true))
    }

    /// Whether ε is in the language.
    pub fn has_empty_word(&self) -> bool {
        self.rules().iter().any(Rule::is_epsilon) && self.nullable().contains(self.start())
    }

    /// For each rule, whether some derivation of a word uses it.
    pub fn useful_rules(&self) -> Vec<bool> {
        let graph = Graph::new(self, |_| true);
        let productive = graph.bottom_up().has;
        let is_live = |rule| graph.used_by(rule).all(|name| productive[name]);
        let reached = graph.top_down(is_live).has;
        let rules = graph.rules.iter().enumerate();
        rules.map(|(rule, &(left, _))| reached[left] && is_live(rule)).collect()
    }

    /// The grammar without its useless symbols.
    pub fn trimmed(&self) -> Self {
        let useful = self.useful_rules();
        if !useful.contains(&false) {
            return self.clone();
        }
        let kept = self.rules().iter().zip(useful).filter(|(_, is_useful)| *is_useful);
        Self::new(self.start().clone(), kept.map(|(rule, _)| rule.clone()))
    }
}
