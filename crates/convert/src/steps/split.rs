//! The `split` step.
//!
//! A long right side becomes a tree of pairs. Pairs are shared by the ids of their two parts, not
//! by the symbols under them, so a right side of any length costs time in proportion to it.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::names::Names;
use crate::{Direction, Options};

/// Each rule keeps its place, and the helpers' rules follow in the order that they were named.
pub(crate) fn into_pairs(grammar: &Grammar, options: &Options, names: &mut Names) -> Grammar {
    let most: usize = grammar.rules().iter().map(|rule| rule.right.len().saturating_sub(2)).sum();
    let shared = FxHashMap::with_capacity_and_hasher(most, FxBuildHasher);
    let mut pairs = Pairs { options, all: Vec::with_capacity(most), shared, named: Vec::new() };
    let mut rules = Vec::with_capacity(grammar.rules().len() + most);
    for rule in grammar.rules() {
        if rule.right.len() <= 2 {
            rules.push(rule.clone());
            continue;
        }
        let top = pairs.halves(&rule.right);
        pairs.name_below(top, &rule.left, names);
        rules.push(Rule::new(rule.left.clone(), pairs.right(top)));
    }
    for (helper, id) in &pairs.named {
        rules.push(Rule::new(helper.clone(), pairs.right(pairs.all[*id].parts)));
    }
    Grammar::new(grammar.start().clone(), rules)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part<'a> {
    Symbol(&'a Symbol),
    Pair(usize),
}

struct Pair<'a> {
    parts: [Part<'a>; 2],
    helper: Option<NonTerminal>,
}

struct Pairs<'a> {
    options: &'a Options,
    all: Vec<Pair<'a>>,
    shared: FxHashMap<[Part<'a>; 2], usize>,
    named: Vec<(NonTerminal, usize)>,
}

impl<'a> Pairs<'a> {
    /// The two parts of a sequence of two symbols or more.
    fn halves(&mut self, symbols: &'a [Symbol]) -> [Part<'a>; 2] {
        let (first, second) = symbols.split_at(match self.options.split {
            Direction::Right => 1,
            Direction::Left => symbols.len() - 1,
            Direction::Balanced => symbols.len() / 2,
        });
        [self.part(first), self.part(second)]
    }

    /// The part that stands for a sequence of one symbol or more.
    fn part(&mut self, symbols: &'a [Symbol]) -> Part<'a> {
        let last = symbols.len() - 1;
        let leaves = symbols.iter().map(Part::Symbol);
        match self.options.split {
            Direction::Right => {
                let end = Part::Symbol(&symbols[last]);
                let others = leaves.take(last);
                others.rfold(end, |rest, leaf| self.pair([leaf, rest]))
            }
            Direction::Balanced if last > 0 => {
                // Halving recurses only as deep as the logarithm of the length.
                let halves = self.halves(symbols);
                self.pair(halves)
            }
            Direction::Left | Direction::Balanced => {
                let first = Part::Symbol(&symbols[0]);
                let others = leaves.skip(1);
                others.fold(first, |rest, leaf| self.pair([rest, leaf]))
            }
        }
    }

    fn pair(&mut self, parts: [Part<'a>; 2]) -> Part<'a> {
        let next = self.all.len();
        let id =
            if self.options.share_pairs { *self.shared.entry(parts).or_insert(next) } else { next };
        if id == next {
            let helper = None;
            self.all.push(Pair { parts, helper });
        }
        Part::Pair(id)
    }

    /// Names the new pairs from the outside in, as one does by hand.
    fn name_below(&mut self, top: [Part<'a>; 2], left: &NonTerminal, names: &mut Names) {
        let mut pending = vec![top[1], top[0]];
        while let Some(part) = pending.pop() {
            let Part::Pair(id) = part else { continue };
            let pair = &mut self.all[id];
            if pair.helper.is_none() {
                let helper = names.fresh(&self.options.pair_helper, left.name());
                self.named.push((helper.clone(), id));
                pair.helper = Some(helper);
                pending.extend(pair.parts.iter().rev());
            }
        }
    }

    fn right(&self, parts: [Part<'a>; 2]) -> Vec<Symbol> {
        let mut right = Vec::with_capacity(2);
        right.extend(parts.into_iter().filter_map(|part| match part {
            Part::Symbol(symbol) => Some(symbol.clone()),
            Part::Pair(id) => self.all[id].helper.clone().map(Symbol::from),
        }));
        right
    }
}
