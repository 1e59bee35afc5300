//! The nullable, productive and accessible sets, each in time linear in the grammar.

use rustc_hash::FxHashMap;

use crate::{Grammar, NonTerminal, OrderedSet, Rule};

/// A set of non-terminals that remembers the round of the fixpoint that found each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolSet {
    members: OrderedSet<NonTerminal>,
    round_ends: Vec<usize>,
}

impl SymbolSet {
    /// Whether the set has this member.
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

    /// Adds `first`, then whatever `follow` yields for each new member, round by round.
    fn grow<'a>(
        first: Vec<&'a NonTerminal>,
        mut follow: impl FnMut(&NonTerminal, &mut Vec<&'a NonTerminal>),
    ) -> Self {
        let mut set = Self::default();
        let mut found = first;
        loop {
            let known = set.members.len();
            set.members.extend(found.drain(..).cloned());
            if set.members.len() == known {
                return set;
            }
            set.round_ends.push(set.members.len());
            for name in &set.members[known..] {
                follow(name, &mut found);
            }
        }
    }

    /// The left sides of rules whose non-terminals are all in the set.
    fn bottom_up(rules: &[&Rule]) -> Self {
        let mut users = FxHashMap::<_, Vec<usize>>::default();
        let mut waiting = vec![0_usize; rules.len()];
        let mut first = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            for name in rule.nonterminals() {
                users.entry(name).or_default().push(index);
                waiting[index] += 1;
            }
            if waiting[index] == 0 {
                first.push(&rule.left);
            }
        }
        Self::grow(first, |name, found| {
            for &index in users.get(name).into_iter().flatten() {
                waiting[index] -= 1;
                if waiting[index] == 0 {
                    found.push(&rules[index].left);
                }
            }
        })
    }
}

impl Grammar {
    /// The non-terminals that derive ε.
    pub fn nullable(&self) -> SymbolSet {
        let without_terminals = |rule: &&Rule| rule.terminals().next().is_none();
        let rules: Vec<_> = self.rules().iter().filter(without_terminals).collect();
        SymbolSet::bottom_up(&rules)
    }

    /// The non-terminals that derive some word.
    pub fn productive(&self) -> SymbolSet {
        SymbolSet::bottom_up(&self.rules().iter().collect::<Vec<_>>())
    }

    /// The non-terminals that the start reaches, itself included.
    pub fn accessible(&self) -> SymbolSet {
        let by_left = self.by_left();
        SymbolSet::grow(vec![self.start()], |name, found| {
            let rules = by_left.get(name).into_iter().flatten();
            found.extend(rules.flat_map(|rule| rule.nonterminals()));
        })
    }

    /// Whether ε is in the language.
    pub fn has_empty_word(&self) -> bool {
        self.rules().iter().any(Rule::is_epsilon) && self.nullable().contains(self.start())
    }

    /// The grammar without its useless symbols.
    pub fn trimmed(&self) -> Self {
        let productive = self.productive();
        let live = self.filtered(|rule| rule.nonterminals().all(|name| productive.contains(name)));
        let accessible = live.accessible();
        let mut rules = live.into_rules();
        rules.retain(|rule| accessible.contains(&rule.left));
        Self::new(self.start().clone(), rules)
    }
}
