//! A grammar cut into cases of one or two symbols, with ε set aside.
//!
//! Here a symbol stands for its non-empty words. A long rule `A -> X Y Z` becomes the case
//! `X T`, where the *tail* `T` stands for `Y Z`. A nullable half adds a case with the other half
//! alone. The result is linear in the grammar.

use std::ops::Deref;

use crate::numbered::{Id, Numbered, grounding_rules};

/// One way to make a word: from one symbol, or from two in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Unit([Id; 1]),
    Pair([Id; 2]),
}

impl Deref for Case {
    type Target = [Id];

    fn deref(&self) -> &[Id] {
        match self {
            Self::Unit(symbols) => symbols,
            Self::Pair(symbols) => symbols,
        }
    }
}

/// The symbols are those of the numbered grammar, and then the tails.
#[derive(Clone, Debug)]
pub(crate) struct Binary {
    pub(crate) source: Numbered,
    empty_rules: Vec<Option<u32>>,
    /// For each tail, its rule and the place at which it begins.
    pub(crate) tails: Vec<(u32, u32)>,
    /// Each symbol's cases in the order of the rules, less those that make no word.
    cases: Vec<Case>,
    starts: Vec<u32>,
    /// The non-terminals and tails in use, each after those that it uses where cycles allow.
    pub(crate) order: Vec<Id>,
    /// The pairs in use with their left sides. Equal pairs are together.
    pub(crate) pairs: Vec<([Id; 2], Id)>,
    /// The units in use with their left sides, each after those that it needs unless in a cycle.
    pub(crate) units: Vec<(Id, Id)>,
    pub(crate) has_unit_cycle: bool,
}

/// Which symbols are in use.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    Accessible,
    All,
}

impl Binary {
    pub(crate) fn new(source: Numbered, scope: Scope) -> Self {
        let empty_rules = source.empty_rules();
        let (mut cases, tails) = cut(&source, |symbol| empty_rules[symbol as usize].is_some());
        let symbols = source.symbols + tails.len();
        let as_rules = cases.iter().map(|(left, case)| (*left, &**case));
        let grounded = grounding_rules(symbols, source.letters, as_rules);
        let has_word = |&id: &Id| source.is_letter(id) || grounded[id as usize].is_some();
        cases.retain(|(_, case)| case.iter().all(has_word));
        cases.sort_by_key(|&(left, _)| left);
        let mut starts = vec![0; symbols + 1];
        for &(left, _) in &cases {
            starts[left as usize + 1] += 1;
        }
        (0..symbols).for_each(|symbol| starts[symbol + 1] += starts[symbol]);
        let mut binary = Self {
            empty_rules,
            source,
            tails,
            cases: cases.into_iter().map(|(_, case)| case).collect(),
            starts,
            order: Vec::new(),
            pairs: Vec::new(),
            units: Vec::new(),
            has_unit_cycle: false,
        };
        binary.schedule(scope);
        binary
    }

    pub(crate) fn letters(&self) -> usize {
        self.source.letters
    }

    pub(crate) fn symbols(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn start(&self) -> Id {
        self.source.start()
    }

    pub(crate) fn size(&self) -> usize {
        self.symbols() + self.cases.len()
    }

    /// Whether the symbol only names a piece of a rule: a tail, or a name for one right side.
    /// Spelling such symbols out always ends, as a cycle of them could make no word.
    pub(crate) fn is_helper(&self, symbol: Id) -> bool {
        let is_tail = symbol as usize >= self.source.symbols;
        is_tail || self.cases(symbol).len() == 1 && !self.is_nullable(symbol)
    }

    /// Whether a non-terminal of the source derives ε.
    pub(crate) fn is_nullable(&self, symbol: Id) -> bool {
        self.empty_rules[symbol as usize].is_some()
    }

    pub(crate) fn cases(&self, symbol: Id) -> &[Case] {
        let symbol = symbol as usize;
        &self.cases[self.starts[symbol] as usize..self.starts[symbol + 1] as usize]
    }

    fn schedule(&mut self, scope: Scope) {
        let last_root = match scope {
            Scope::Accessible => self.start(),
            Scope::All => self.source.symbols as Id - 1,
        };
        self.order = self.postorder(self.start()..=last_root, |_| true);
        let mut pairs = Vec::with_capacity(self.cases.len());
        let mut has_chain = false;
        for &left in &self.order {
            for case in self.cases(left) {
                match *case {
                    Case::Pair(pair) => pairs.push((pair, left)),
                    Case::Unit([only]) => has_chain |= !self.source.is_letter(only),
                }
            }
        }
        pairs.sort_unstable_by_key(|&([first, second], _)| {
            u64::from(first) << 32 | u64::from(second)
        });
        self.pairs = pairs;
        let by_units =
            has_chain.then(|| self.postorder(self.order.iter().copied(), |case| case.len() == 1));
        let mut is_done: Vec<_> = (0..self.symbols()).map(|id| id < self.letters()).collect();
        let (mut units, mut has_cycle) = (Vec::new(), false);
        for &left in by_units.as_ref().unwrap_or(&self.order) {
            for case in self.cases(left) {
                if let Case::Unit([only]) = *case
                    && only != left
                {
                    has_cycle |= !is_done[only as usize];
                    units.push((only, left));
                }
            }
            is_done[left as usize] = true;
        }
        (self.units, self.has_unit_cycle) = (units, has_cycle);
    }

    /// The symbols other than letters that the roots reach through the chosen cases.
    fn postorder(
        &self,
        roots: impl Iterator<Item = Id>,
        follow: impl Fn(&Case) -> bool,
    ) -> Vec<Id> {
        let mut is_seen: Vec<_> = (0..self.symbols()).map(|id| id < self.letters()).collect();
        let mut order = Vec::with_capacity(self.symbols());
        let mut pending = Vec::with_capacity(self.size());
        pending.extend(roots.map(|root| (root, false)));
        while let Some((symbol, is_finished)) = pending.pop() {
            if is_finished {
                order.push(symbol);
            } else if !std::mem::replace(&mut is_seen[symbol as usize], true) {
                pending.push((symbol, true));
                for case in self.cases(symbol).iter().filter(|case| follow(case)) {
                    let unseen = case.iter().filter(|&&next| !is_seen[next as usize]);
                    pending.extend(unseen.map(|&next| (next, false)));
                }
            }
        }
        order
    }
}

type Cut = (Vec<(Id, Case)>, Vec<(u32, u32)>);

/// The cases of all rules with their left sides, and the tails that they need.
fn cut(source: &Numbered, is_nullable: impl Fn(Id) -> bool) -> Cut {
    let mut cases = Vec::with_capacity(source.rules().len());
    let mut tails = Vec::new();
    for (index, (left, right)) in (0..).zip(source.rules()) {
        let Some((&last, others)) = right.split_last() else {
            continue;
        };
        cases.extend(others.is_empty().then_some((left, Case::Unit([last]))));
        let (mut rest, mut is_rest_nullable) = (last, is_nullable(last));
        for (place, &first) in others.iter().enumerate().rev() {
            let mut whole = left;
            if place > 0 {
                whole = (source.symbols + tails.len()) as Id;
                tails.push((index, place as u32));
            }
            cases.push((whole, Case::Pair([first, rest])));
            cases.extend(is_rest_nullable.then_some((whole, Case::Unit([first]))));
            cases.extend(is_nullable(first).then_some((whole, Case::Unit([rest]))));
            (rest, is_rest_nullable) = (whole, is_rest_nullable && is_nullable(first));
        }
    }
    (cases, tails)
}
