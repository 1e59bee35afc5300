//! A grammar with numbers for names. The algorithms work on this form.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Symbol, Terminal};
use rustc_hash::FxBuildHasher;

/// A symbol's number. Letters come first, in alphabetical order, and then non-terminals.
pub(crate) type Id = u32;

/// Terminals in alphabetical order. A letter's number is its place here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet(Vec<Terminal>);

impl Alphabet {
    pub(crate) fn of(grammars: &[&Grammar]) -> Self {
        let mut letters = std::collections::BTreeSet::new();
        for grammar in grammars {
            letters.append(&mut grammar.terminals());
        }
        Self(letters.into_iter().cloned().collect())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn id(&self, letter: &Terminal) -> Option<Id> {
        self.0.binary_search(letter).ok().map(|place| place as Id)
    }
}

/// Rules over numbered symbols, in the grammar's own order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numbered {
    /// How many symbols are letters.
    pub(crate) letters: usize,
    /// How many symbols there are, letters included.
    pub(crate) symbols: usize,
    /// Each rule's left side, and where its right side ends in `rights`.
    lefts: Vec<(Id, u32)>,
    rights: Vec<Id>,
}

impl Numbered {
    /// The numbered grammar and its non-terminals, the start first. A rule with a letter from
    /// outside the alphabet gives `None`.
    pub(crate) fn new<'a>(
        grammar: &'a Grammar,
        alphabet: &Alphabet,
    ) -> Option<(Self, OrderedSet<&'a NonTerminal>)> {
        let (letters, rules) = (alphabet.len(), grammar.rules());
        let mut names = OrderedSet::with_capacity_and_hasher(rules.len().min(28), FxBuildHasher);
        let mut number = |name| (letters + names.insert_full(name).0) as Id;
        number(grammar.start());
        let mut lefts = Vec::with_capacity(rules.len());
        let mut rights = Vec::with_capacity(2 * rules.len());
        for rule in rules {
            let left = number(&rule.left);
            for symbol in &rule.right {
                rights.push(match symbol {
                    Symbol::NonTerminal(name) => number(name),
                    Symbol::Terminal(letter) => alphabet.id(letter)?,
                });
            }
            lefts.push((left, rights.len() as u32));
        }
        let symbols = letters + names.len();
        let numbered = Self {
            letters,
            symbols,
            lefts,
            rights,
        };
        Some((numbered, names))
    }

    pub(crate) fn start(&self) -> Id {
        self.letters as Id
    }

    pub(crate) fn is_letter(&self, symbol: Id) -> bool {
        (symbol as usize) < self.letters
    }

    pub(crate) fn rule(&self, index: usize) -> (Id, &[Id]) {
        let from = index.checked_sub(1).map_or(0, |last| self.lefts[last].1);
        let (left, to) = self.lefts[index];
        (left, &self.rights[from as usize..to as usize])
    }

    pub(crate) fn rules(&self) -> impl ExactSizeIterator<Item = (Id, &[Id])> + Clone {
        (0..self.lefts.len()).map(|index| self.rule(index))
    }

    /// For each nullable symbol, a rule that begins a shallowest derivation of ε.
    pub(crate) fn empty_rules(&self) -> Vec<Option<u32>> {
        let mut found = vec![None; self.symbols];
        let rules = (0..).zip(self.rules());
        let empty = rules.clone().filter(|(_, (_, right))| right.is_empty());
        let mut ready: Vec<u32> = empty.map(|(index, _)| index).collect();
        if ready.is_empty() {
            return found;
        }
        let mut users = vec![Vec::new(); self.symbols];
        for (index, (_, right)) in rules {
            right.iter().for_each(|&id| users[id as usize].push(index));
        }
        let mut waiting: Vec<_> = self.rules().map(|(_, right)| right.len()).collect();
        let mut next = 0;
        while let Some(&index) = ready.get(next) {
            next += 1;
            let left = self.rule(index as usize).0 as usize;
            if found[left].is_none() {
                found[left] = Some(index);
                for &user in &users[left] {
                    waiting[user as usize] -= 1;
                    ready.extend((waiting[user as usize] == 0).then_some(user));
                }
            }
        }
        found
    }
}
