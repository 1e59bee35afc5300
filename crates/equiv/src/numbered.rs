//! A grammar with numbers for names. The algorithms work on this form.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Symbol, Terminal, Word};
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

    pub(crate) fn letters(&self) -> &[Terminal] {
        &self.0
    }

    pub(crate) fn word(&self, ids: &[Id]) -> Word {
        ids.iter().map(|&id| self.0[id as usize].clone()).collect()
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
    /// The non-terminals in order, the start first.
    pub(crate) names: Vec<NonTerminal>,
    /// Each rule's left side, and where its right side ends in `rights`.
    lefts: Vec<(Id, u32)>,
    rights: Vec<Id>,
}

impl Numbered {
    /// The numbered grammar, or `None` if it has a letter from outside the alphabet.
    pub(crate) fn new(grammar: &Grammar, alphabet: &Alphabet) -> Option<Self> {
        let mut is_foreign = false;
        let numbered = Self::with(grammar, alphabet.len(), |letter| {
            let id = alphabet.id(letter);
            is_foreign |= id.is_none();
            id.unwrap_or_default()
        });
        (!is_foreign).then_some(numbered)
    }

    /// The numbered grammar, over an alphabet that was made for it.
    pub(crate) fn over(grammar: &Grammar, alphabet: &Alphabet) -> Self {
        let id = |letter: &_| alphabet.id(letter).expect("the alphabet has every letter");
        Self::with(grammar, alphabet.len(), id)
    }

    fn with(grammar: &Grammar, letters: usize, mut id: impl FnMut(&Terminal) -> Id) -> Self {
        let rules = grammar.rules();
        let mut names = OrderedSet::with_capacity_and_hasher(rules.len().min(28), FxBuildHasher);
        let mut number = |name| (letters + names.insert_full(name).0) as Id;
        number(grammar.start());
        let mut lefts = Vec::with_capacity(rules.len());
        let mut rights = Vec::with_capacity(2 * rules.len());
        for rule in rules {
            let left = number(&rule.left);
            rights.extend(rule.right.iter().map(|symbol| match symbol {
                Symbol::NonTerminal(name) => number(name),
                Symbol::Terminal(letter) => id(letter),
            }));
            lefts.push((left, rights.len() as u32));
        }
        Self {
            letters,
            symbols: letters + names.len(),
            names: names.into_iter().cloned().collect(),
            lefts,
            rights,
        }
    }

    /// The grammar of the same words read backwards.
    pub(crate) fn mirrored(&self) -> Self {
        let rights = self.rules().flat_map(|(_, right)| right.iter().rev().copied()).collect();
        Self { rights, ..self.clone() }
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
        if self.rules().all(|(_, right)| !right.is_empty()) {
            return vec![None; self.symbols];
        }
        grounding_rules(self.symbols, 0, self.rules())
    }
}

/// For each symbol that derives a word of the first `letters` symbols, a rule that begins a
/// shallowest such derivation. Takes linear time.
pub(crate) fn grounding_rules<'a>(
    symbols: usize,
    letters: usize,
    rules: impl ExactSizeIterator<Item = (Id, &'a [Id])>,
) -> Vec<Option<u32>> {
    // Each symbol's uses are a linked list of (rule, earlier use).
    let mut last_use = vec![usize::MAX; symbols];
    let mut uses = Vec::with_capacity(2 * rules.len());
    let mut waiting = Vec::with_capacity(rules.len());
    let mut ready = Vec::with_capacity(rules.len());
    for (index, (left, right)) in rules.enumerate() {
        let before = uses.len();
        for &symbol in right.iter().filter(|&&symbol| symbol as usize >= letters) {
            let earlier = std::mem::replace(&mut last_use[symbol as usize], uses.len());
            uses.push((index, earlier));
        }
        waiting.push((left as usize, uses.len() - before));
        ready.extend((uses.len() == before).then_some(index));
    }
    let mut found = vec![None; symbols];
    let mut next = 0;
    while let Some(&index) = ready.get(next) {
        next += 1;
        let left = waiting[index].0;
        found[left].get_or_insert(index as u32);
        while let Some(&(user, earlier)) = uses.get(last_use[left]) {
            last_use[left] = earlier;
            waiting[user].1 -= 1;
            ready.extend((waiting[user].1 == 0).then_some(user));
        }
    }
    found
}
