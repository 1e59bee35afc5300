//! Earley's parser, which takes any grammar as it is.
//!
//! Items that differ only in their origin share a 64-bit mask, which makes the cubic case of an
//! ambiguous grammar 64 times cheaper. A symbol is completed only where the next letter may follow
//! it, which keeps common right recursion linear. Each item remembers how it was first found, so
//! following those links never meets a cycle.

use rustc_hash::FxHashMap;

use super::follow::Follow;
use crate::Limit;
use crate::numbered::{Id, Numbered};

const MAX_WORK: usize = 400_000_000;
const MAX_ITEMS: usize = 12_000_000;
const MAX_STEPS: usize = 1_000_000;

/// A place in a rule. The places of one rule are numbered in a row.
type Dot = u32;

/// The items at one dot whose origins lie in one block of 64 positions.
#[derive(Clone, Copy)]
struct Items {
    dot: Dot,
    block: u32,
    origins: u64,
    /// The end dot and the origin of the child before the dot, unless that is a letter or empty.
    child: Option<(Dot, u32)>,
}

struct Parser<'a> {
    grammar: &'a Numbered,
    /// For each dot, its rule and the symbol after it.
    dots: Vec<(u32, Option<Id>)>,
    /// For each symbol, the first dots of its rules.
    first_dots: Vec<Vec<Dot>>,
    empty_rules: Vec<Option<u32>>,
    /// For each position so far, the items that end there. Finished sets are sorted by dot.
    sets: Vec<Vec<Items>>,
    /// For each finished position, the symbol that items wait for, their dot, block and origins.
    waiting: Vec<Vec<(Id, Dot, u32, u64)>>,
    work: usize,
    max_work: usize,
}

/// One position's items while they are found.
#[derive(Default)]
struct Set {
    items: Vec<Items>,
    known: FxHashMap<(Dot, u32), u64>,
}

impl Set {
    fn add(&mut self, dot: Dot, block: u32, origins: u64, child: Option<(Dot, u32)>) {
        let known = self.known.entry((dot, block)).or_default();
        let origins = origins & !*known;
        if origins != 0 {
            *known |= origins;
            self.items.push(Items { dot, block, origins, child });
        }
    }
}

/// The rules of a leftmost derivation of the word, as indices.
pub(super) fn leftmost_rules(grammar: &Numbered, word: &[Id]) -> Result<Option<Vec<u32>>, Limit> {
    let mut parser = Parser::new(grammar);
    if word.is_empty() {
        let root = parser.empty_rules[grammar.start() as usize].map(Child::Empty);
        return root.map(|root| parser.unfold(root)).transpose();
    }
    let mut follow = Follow::new(grammar, &parser.empty_rules);
    let root = parser.run(word, &mut follow, MAX_WORK)?;
    root.map(|dot| parser.unfold(Child::Span(dot, 0, word.len() as u32))).transpose()
}

/// Tells of many words whether one grammar has them.
pub(crate) struct Recogniser<'a>(Parser<'a>, Follow<'a>);

impl<'a> Recogniser<'a> {
    pub(crate) fn new(grammar: &'a Numbered) -> Self {
        let parser = Parser::new(grammar);
        let follow = Follow::new(grammar, &parser.empty_rules);
        Self(parser, follow)
    }

    /// The answer for a non-empty word, or `None` if it takes more than is left of `work`.
    pub(crate) fn accepts(&mut self, word: &[Id], work: &mut usize) -> Option<bool> {
        let root = self.0.run(word, &mut self.1, *work);
        *work = work.saturating_sub(self.0.work);
        Some(root.ok()?.is_some())
    }
}

/// A subtree that is still to be written out.
enum Child {
    /// ε, beginning with this rule.
    Empty(u32),
    /// The rule of this end dot, over these positions.
    Span(Dot, u32, u32),
}

impl<'a> Parser<'a> {
    fn new(grammar: &'a Numbered) -> Self {
        let mut dots = Vec::new();
        let mut first_dots = vec![Vec::new(); grammar.symbols];
        for (index, (left, right)) in (0..).zip(grammar.rules()) {
            first_dots[left as usize].push(dots.len() as Dot);
            dots.extend(right.iter().map(|&symbol| (index, Some(symbol))));
            dots.push((index, None));
        }
        Self {
            grammar,
            dots,
            first_dots,
            empty_rules: grammar.empty_rules(),
            sets: Vec::new(),
            waiting: Vec::new(),
            work: 0,
            max_work: 0,
        }
    }

    /// Reads a word afresh, and gives the end dot of a rule that derives it.
    fn run(
        &mut self,
        word: &[Id],
        follow: &mut Follow,
        max_work: usize,
    ) -> Result<Option<Dot>, Limit> {
        self.sets.clear();
        self.waiting.clear();
        (self.work, self.max_work) = (0, max_work);
        let (mut items, mut root) = (0, None);
        for end in 0..=word.len() {
            let may_end = follow.before(word.get(end).copied(), &mut self.work);
            root = self.fill(&word[..end], may_end);
            items += self.sets[end].len();
            if self.work > max_work || items > MAX_ITEMS {
                return Err(Limit::Parse { reached: end });
            }
        }
        Ok(root)
    }

    fn waiting_for(&self, symbol: Id, at: usize) -> &[(Id, Dot, u32, u64)] {
        let all = &self.waiting[at];
        let rest = &all[all.partition_point(|entry| entry.0 < symbol)..];
        &rest[..rest.partition_point(|entry| entry.0 == symbol)]
    }

    fn predict(&self, symbol: Id, at: usize, set: &mut Set) {
        for &dot in &self.first_dots[symbol as usize] {
            set.add(dot, at as u32 / 64, 1 << (at % 64), None);
        }
    }

    /// Finds the items that end here, and the end dot of a rule that derives all so far.
    fn fill(&mut self, read: &[Id], may_end: &[bool]) -> Option<Dot> {
        let (mut set, end) = (Set::default(), read.len());
        match end.checked_sub(1) {
            None => self.predict(self.grammar.start(), end, &mut set),
            Some(last) => {
                for &(_, dot, block, origins) in self.waiting_for(read[last], last) {
                    set.add(dot + 1, block, origins, None);
                }
            }
        }
        let mut predicted = rustc_hash::FxHashSet::default();
        let mut completed = FxHashMap::<(Id, u32), u64>::default();
        let (mut root, mut next) = (None, 0);
        while let Some(&items) = set.items.get(next).filter(|_| self.work <= self.max_work) {
            next += 1;
            self.work += 8;
            let (rule, after) = self.dots[items.dot as usize];
            if let Some(symbol) = after {
                if predicted.insert(symbol) {
                    self.predict(symbol, end, &mut set);
                }
                if self.empty_rules[symbol as usize].is_some() {
                    set.add(items.dot + 1, items.block, items.origins, None);
                }
                continue;
            }
            let left = self.grammar.rule(rule as usize).0;
            if may_end[left as usize] {
                let done = completed.entry((left, items.block)).or_default();
                let origins = items.origins & !*done;
                *done |= origins;
                if left == self.grammar.start() && items.block == 0 && origins & 1 != 0 {
                    root = Some(items.dot);
                }
                self.complete(left, Items { origins, ..items }, end, &mut set);
            }
        }
        self.finish(set);
        root
    }

    /// Moves the dot over `left` in the items that waited for it.
    fn complete(&mut self, left: Id, mut items: Items, end: usize, set: &mut Set) {
        while items.origins != 0 {
            let origin = items.block * 64 + items.origins.trailing_zeros();
            items.origins &= items.origins - 1;
            if (origin as usize) < end {
                let waiting = self.waiting_for(left, origin as usize);
                for &(_, dot, block, origins) in waiting {
                    set.add(dot + 1, block, origins, Some((items.dot, origin)));
                }
                self.work += 4 + waiting.len();
            }
        }
    }

    fn finish(&mut self, mut set: Set) {
        let waits = |(&(dot, block), &origins): (&(Dot, u32), &u64)| {
            Some((self.dots[dot as usize].1?, dot, block, origins))
        };
        let mut waiting: Vec<_> = set.known.iter().filter_map(waits).collect();
        waiting.sort_unstable();
        self.waiting.push(waiting);
        set.items.sort_by_key(|items| (items.dot, items.block));
        set.items.shrink_to_fit();
        self.sets.push(set.items);
    }

    /// How the item with this dot, origin and end was first found.
    fn child_before(&self, dot: Dot, origin: u32, end: u32) -> Option<(Dot, u32)> {
        let set = &self.sets[end as usize];
        let first = set.partition_point(|items| (items.dot, items.block) < (dot, origin / 64));
        let has_origin = |items: &&Items| items.origins >> (origin % 64) & 1 != 0;
        set[first..].iter().find(has_origin)?.child
    }

    /// The rules of a subtree in preorder.
    fn unfold(&self, root: Child) -> Result<Vec<u32>, Limit> {
        let empty = |&symbol: &Id| self.empty_rules[symbol as usize].map(Child::Empty);
        let (mut rules, mut pending) = (Vec::new(), vec![root]);
        while let Some(child) = pending.pop() {
            if rules.len() + pending.len() >= MAX_STEPS {
                return Err(Limit::Derivation { limit: MAX_STEPS });
            }
            let rule = match child {
                Child::Empty(rule) => rule,
                Child::Span(dot, ..) => self.dots[dot as usize].0,
            };
            rules.push(rule);
            let backwards = self.grammar.rule(rule as usize).1.iter().rev();
            let Child::Span(last_dot, origin, mut end) = child else {
                pending.extend(backwards.filter_map(empty));
                continue;
            };
            for (dot, symbol) in (0..=last_dot).rev().zip(backwards) {
                if self.grammar.is_letter(*symbol) {
                    end -= 1;
                } else if let Some((dot, from)) = self.child_before(dot, origin, end) {
                    pending.push(Child::Span(dot, from, end));
                    end = from;
                } else {
                    pending.extend(empty(symbol));
                }
            }
        }
        Ok(rules)
    }
}
