//! The non-terminals of a set of rules as numbers, and the fixpoints over them.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{NonTerminal, OrderedSet, Rule};

/// Room for the names of a usual grammar, so that a table of them need not grow.
pub(crate) const USUAL_NAMES: usize = 28;

/// Which names each rule has. It is the same under any start.
#[derive(Clone)]
pub(crate) struct Graph {
    /// The left sides, and then the names that only right sides have, each as it is first met.
    pub(crate) names: Vec<NonTerminal>,
    /// How many of them are left sides.
    pub(crate) defined: usize,
    numbers: FxHashMap<NonTerminal, u32>,
    /// Each rule's left side, and where its right side ends in `uses`.
    rules: Vec<(u32, u32)>,
    /// Each non-terminal on a right side, and its rule.
    uses: Vec<(u32, u32)>,
}

impl Graph {
    pub(crate) fn new(rules: &OrderedSet<Rule>) -> Self {
        let mut graph = Self {
            names: Vec::with_capacity(USUAL_NAMES),
            defined: 0,
            numbers: FxHashMap::with_capacity_and_hasher(USUAL_NAMES, FxBuildHasher),
            rules: Vec::with_capacity(rules.len()),
            uses: Vec::with_capacity(2 * rules.len()),
        };
        let mut last = None;
        for Rule { left, .. } in rules {
            let same = last.filter(|&(name, _)| name == left);
            let (_, number) = *last.insert(same.unwrap_or_else(|| (left, graph.add(left))));
            graph.rules.push((number, 0));
        }
        graph.defined = graph.names.len();
        for (place, rule) in (0..).zip(rules) {
            for name in rule.nonterminals() {
                let number = graph.add(name);
                graph.uses.push((number, place));
            }
            graph.rules[place as usize].1 = graph.uses.len() as u32;
        }
        graph
    }

    #[inline]
    fn add(&mut self, name: &NonTerminal) -> u32 {
        *self.numbers.entry(name.clone()).or_insert_with(|| {
            self.names.push(name.clone());
            self.names.len() as u32 - 1
        })
    }

    pub(crate) fn number(&self, name: &NonTerminal) -> Option<usize> {
        self.numbers.get(name).map(|&number| number as usize)
    }

    pub(crate) fn left_of(&self, rule: usize) -> usize {
        self.rules[rule].0 as usize
    }

    pub(crate) fn used_by(&self, rule: usize) -> impl ExactSizeIterator<Item = usize> {
        let from = rule.checked_sub(1).map_or(0, |before| self.rules[before].1);
        self.uses[from as usize..self.rules[rule].1 as usize].iter().map(|it| it.0 as usize)
    }

    /// The left sides of the rules that count, and whose non-terminals are all in the set.
    pub(crate) fn bottom_up(&self, counts: impl Fn(usize) -> bool) -> Found {
        let places = Places::new(self.names.len(), &self.uses);
        let lacking = |rule| self.used_by(rule).len() as u32 + u32::from(!counts(rule));
        let mut waiting: Vec<_> = (0..self.rules.len()).map(lacking).collect();
        let mut found = Found::among(self.names.len());
        for (rule, _) in waiting.iter().enumerate().filter(|(_, lacking)| **lacking == 0) {
            found.add(self.left_of(rule));
        }
        found.grow(|name, found| {
            for rule in places.of(name).map(|place| self.uses[place].1 as usize) {
                waiting[rule] -= 1;
                if waiting[rule] == 0 {
                    found.add(self.left_of(rule));
                }
            }
        })
    }

    /// What this name reaches by the rules that count.
    pub(crate) fn top_down(&self, start: usize, counts: impl Fn(usize) -> bool) -> Found {
        let places = Places::new(self.names.len(), &self.rules);
        let mut found = Found::among(self.names.len());
        found.add(start);
        found.grow(|name, found| {
            for rule in places.of(name).filter(|&rule| counts(rule)) {
                self.used_by(rule).for_each(|used| found.add(used));
            }
        })
    }
}

/// The names that a fixpoint has found, in order, and where each round ends.
pub(crate) struct Found {
    pub(crate) has: Vec<bool>,
    pub(crate) order: Vec<usize>,
    pub(crate) round_ends: Vec<usize>,
}

impl Found {
    fn among(names: usize) -> Self {
        let (order, round_ends) = (Vec::with_capacity(names), Vec::with_capacity(8));
        Self { has: vec![false; names], order, round_ends }
    }

    /// Adds whatever `follow` adds for each new member, round by round.
    fn grow(mut self, mut follow: impl FnMut(usize, &mut Self)) -> Self {
        let mut known = 0;
        while known < self.order.len() {
            let end = self.order.len();
            self.round_ends.push(end);
            (known..end).for_each(|place| follow(self.order[place], &mut self));
            known = end;
        }
        self
    }

    fn add(&mut self, name: usize) {
        if !std::mem::replace(&mut self.has[name], true) {
            self.order.push(name);
        }
    }
}

/// For each name, the places in a list that have it, as linked lists.
struct Places {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Places {
    const END: u32 = u32::MAX;

    fn new(names: usize, list: &[(u32, u32)]) -> Self {
        let (mut first, mut next) = (vec![Self::END; names], vec![Self::END; list.len()]);
        for (place, (&(name, _), next)) in list.iter().zip(&mut next).enumerate().rev() {
            *next = std::mem::replace(&mut first[name as usize], place as u32);
        }
        Self { first, next }
    }

    fn of(&self, name: usize) -> impl Iterator<Item = usize> {
        let mut place = self.first[name] as usize;
        std::iter::from_fn(move || {
            let next = *self.next.get(place)?;
            Some(std::mem::replace(&mut place, next as usize))
        })
    }
}
