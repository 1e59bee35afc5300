//! The renaming under which a student's grammar has most of a right grammar's rules.
//!
//! Names of one rule are written out on both sides first, as nobody can tell them from helpers.
//! The few names that remain are paired by branch and bound.

use std::cmp::Reverse;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Target;
use super::unfold::Expansions;

/// The most rules that one search may look up. The best pairing so far then stands.
const MAX_WORK: usize = 50_000;
/// The most names that are paired, each a bit of a word. It also bounds the depth of the search.
const MAX_NAMES: usize = 64;

/// The changes of name, from the student's to the target's. Empty if there are none.
///
/// A name that pairs with none of the target's and clashes with one gets a prime.
pub(super) fn best_renaming(
    target: &Target,
    actual: &Grammar,
) -> OrderedMap<NonTerminal, NonTerminal> {
    let ((ours, plain), theirs) =
        (target.without_single_rules(), Expansions::of_single_rules(actual));
    let mut renaming = pair_names(target, plain, &theirs.apply(actual));
    if renaming.is_empty() {
        return renaming;
    }
    pair_single_rules(&mut renaming, target, (ours, &theirs), actual);
    let taken = actual.nonterminals();
    let mut primed = OrderedSet::default();
    for &name in taken.iter().filter(|name| target.knows(name)) {
        if renaming.contains_key(name) {
            continue;
        }
        let mut free = name.clone();
        while target.knows(&free) || taken.contains(&free) || primed.contains(&free) {
            free = NonTerminal::new(format!("{free}'"));
        }
        primed.insert(free.clone());
        renaming.insert(name.clone(), free);
    }
    renaming.retain(|from, to| from != to);
    renaming
}

/// Pairs each name of one rule with one that stands for the same symbols, if possible its own.
fn pair_single_rules(
    renaming: &mut OrderedMap<NonTerminal, NonTerminal>,
    target: &Target,
    (ours, theirs): (&Expansions, &Expansions),
    actual: &Grammar,
) {
    let mut by_form = FxHashMap::<Vec<Symbol>, Vec<&NonTerminal>>::default();
    for rule in actual.rules().iter().filter(|rule| theirs.has(&rule.left)) {
        let form = Rule::new(rule.left.clone(), theirs.first_form(&rule.right));
        let form = form.renamed(|name| renaming.get(name).unwrap_or(name).clone());
        by_form.entry(form.right).or_default().push(&rule.left);
    }
    let singles = target.grammar.rules().iter().filter(|rule| ours.has(&rule.left));
    let (useful, useless): (Vec<_>, Vec<_>) =
        singles.partition(|rule| target.is_useful(&rule.left));
    for rule in useful.into_iter().chain(useless) {
        let Some(names) = by_form.get_mut(&ours.first_form(&rule.right)) else {
            continue;
        };
        if !names.is_empty() {
            let place = names.iter().position(|name| **name == rule.left);
            renaming.insert(names.remove(place.unwrap_or(0)).clone(), rule.left.clone());
        }
    }
}

/// A rule as numbers: its left side, then its right side. Terminals count down from the top.
type Code = SmallVec<[u32; 6]>;

type Outline = SmallVec<[u64; 8]>;

struct Coded<'a> {
    names: OrderedSet<&'a NonTerminal>,
    rules: Vec<Code>,
}

impl<'a> Coded<'a> {
    fn new(grammar: &'a Grammar, letters: &mut OrderedSet<&'a Terminal>) -> Self {
        let names = grammar.nonterminals();
        let index = |name: &NonTerminal| names.get_index_of(&name).unwrap_or_default() as u32;
        let mut code = |rule: &'a Rule| {
            let mut code = Code::from_elem(index(&rule.left), 1 + rule.right.len());
            for (symbol, code) in rule.right.iter().zip(&mut code[1..]) {
                *code = match symbol {
                    Symbol::NonTerminal(name) => index(name),
                    Symbol::Terminal(letter) => u32::MAX - letters.insert_full(letter).0 as u32,
                };
            }
            code
        };
        let rules = grammar.rules().iter().map(&mut code).collect();
        Self { names, rules }
    }

    /// The right sides of each name, with every non-terminal blanked out.
    fn outlines(&self) -> Vec<Outline> {
        let mut outlines = vec![Outline::new(); self.names.len()];
        for rule in &self.rules {
            let blank = |&code: &u32| if is_name(code) { 0 } else { code };
            outlines[rule[0] as usize].push(digest(rule[1..].iter().map(blank)));
        }
        outlines
    }
}

/// Stands for a rule or an outline. Two that have the same can only mislead the search.
fn digest(codes: impl Iterator<Item = u32>) -> u64 {
    codes.fold(1, shifted)
}

fn shifted(digest: u64, code: u32) -> u64 {
    digest.wrapping_add(code.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// A set of digests, which most that are looked up are not in.
struct Digests {
    all: FxHashSet<u64>,
    /// By its first byte, whether a digest can be there.
    may_have: [bool; 256],
}

impl Digests {
    fn of(digests: impl Iterator<Item = u64>) -> Self {
        let mut may_have = [false; 256];
        let all = digests.inspect(|digest| may_have[(digest >> 56) as usize] = true).collect();
        Self { all, may_have }
    }

    fn contains(&self, digest: u64) -> bool {
        self.may_have[(digest >> 56) as usize] && self.all.contains(&digest)
    }
}

fn is_name(code: u32) -> bool {
    code < u32::MAX / 2
}

fn pair_names(
    target: &Target,
    ours: &Grammar,
    theirs: &Grammar,
) -> OrderedMap<NonTerminal, NonTerminal> {
    let mut letters = OrderedSet::default();
    let ours = Coded::new(ours, &mut letters);
    let theirs = Coded::new(theirs, &mut letters);
    if ours.names.len().max(theirs.names.len()) > MAX_NAMES {
        return OrderedMap::default();
    }
    let mut decided_at = vec![Vec::new(); ours.names.len()];
    for rule in &ours.rules {
        let names = rule.iter().filter(|&&code| is_name(code));
        let is_needed = names.clone().all(|&code| target.is_useful(ours.names[code as usize]));
        // One needed rule outweighs all the useless ones, which a student may have dropped.
        let weight = if is_needed { ours.rules.len() } else { 1 };
        let last = names.max().copied().unwrap_or(0);
        let step = rule.iter().map(|&code| u32::from(code == last)).fold(0, shifted);
        decided_at[last as usize].push((&rule[..], weight, step));
    }
    let mut search = Search {
        candidates: candidates(&ours, &theirs),
        decided_at,
        present: Digests::of(theirs.rules.iter().map(|rule| digest(rule.iter().copied()))),
        chosen: Vec::new(),
        best: Vec::new(),
        least_loss: usize::MAX,
        work: 0,
        options: Vec::with_capacity(64),
        open: Vec::with_capacity(ours.rules.len()),
    };
    search.extend(0);
    search.drop_idle_pairs();
    let pairs = ours.names.iter().zip(search.best);
    let pairs = pairs
        .filter_map(|(name, partner)| theirs.names.get_index(partner as usize).zip(Some(name)));
    pairs.map(|(&from, &to)| (from.clone(), to.clone())).collect()
}

/// For each of our names, their names, the likeliest first. Their start can only be ours.
fn candidates(ours: &Coded, theirs: &Coded) -> Vec<Vec<u32>> {
    let their_outlines = theirs.outlines();
    let of_name = |(index, outline): (usize, Outline)| {
        let first = u32::from(index > 0);
        // A name without rules says too little to pass for one that has some.
        let may_pair =
            |&partner: &u32| outline.is_empty() || !their_outlines[partner as usize].is_empty();
        let mut partners: Vec<_> = (first..theirs.names.len() as u32).filter(may_pair).collect();
        partners.sort_by_cached_key(|&partner| {
            let other = &their_outlines[partner as usize];
            let shared = outline.iter().take(MAX_NAMES).filter(|it| other.contains(it));
            let name = theirs.names[partner as usize];
            let gap = other.len().abs_diff(outline.len());
            (Reverse(shared.count()), name != ours.names[index], gap)
        });
        partners
    };
    ours.outlines().into_iter().enumerate().map(of_name).collect()
}

struct Search<'a> {
    candidates: Vec<Vec<u32>>,
    /// For each of our names, the rules in which it is the last to be paired, with their weights
    /// and [`Open::step`].
    decided_at: Vec<Vec<(&'a [u32], usize, u64)>>,
    /// The [`digest`] of each of their rules.
    present: Digests,
    chosen: Vec<u32>,
    best: Vec<u32>,
    least_loss: usize,
    work: usize,
    /// For each name that is being paired, its partners with the loss that each brings.
    options: Vec<(usize, u32)>,
    /// The rules that the next name decides. Under a partner `p`, one's digest is `base + p * step`.
    open: Vec<Open>,
}

struct Open {
    base: u64,
    step: u64,
    weight: usize,
}

/// The partner of a name that has none.
const UNPAIRED: u32 = u32::MAX / 2;

impl Search<'_> {
    /// Pairs the next name in every way, given the weight of the rules lost so far.
    fn extend(&mut self, loss: usize) {
        let next = self.chosen.len();
        if next == self.candidates.len() {
            self.least_loss = loss;
            self.best.clone_from(&self.chosen);
            return;
        }
        let first = self.options.len();
        let taken = self.chosen.iter().fold(0, |all, &it| all | 1_u64.checked_shl(it).unwrap_or(0));
        self.chosen.push(0);
        self.open_rules(next);
        let free = self.candidates[next].iter().filter(|&partner| taken & 1 << partner == 0);
        for partner in free.copied().chain([UNPAIRED]) {
            let code = u64::from(partner);
            let (mut loss, mut open) = (loss, self.open.iter());
            while let Some(Open { base, step, weight }) = open.next()
                && loss < self.least_loss
            {
                let is_kept = self.present.contains(base.wrapping_add(step.wrapping_mul(code)));
                loss += if is_kept { 0 } else { *weight };
            }
            self.work += 1 + self.open.len();
            if loss < self.least_loss {
                self.options.push((loss, partner));
            }
        }
        self.options[first..].sort_by_key(|&(loss, _)| loss);
        for place in first..self.options.len() {
            let (loss, partner) = self.options[place];
            if loss >= self.least_loss || self.work > MAX_WORK && !self.best.is_empty() {
                break;
            }
            self.chosen[next] = partner;
            self.extend(loss);
        }
        self.chosen.pop();
        self.options.truncate(first);
    }

    fn open_rules(&mut self, name: usize) {
        self.open.clear();
        let chosen = self.chosen.as_slice();
        self.open.extend(self.decided_at[name].iter().map(|&(rule, weight, step)| {
            let base = digest(rule.iter().map(|&code| paired(chosen, code)));
            Open { base, step, weight }
        }));
    }

    /// Undoes each pair of the best pairing that no rule speaks for. The start keeps its own.
    fn drop_idle_pairs(&mut self) {
        self.chosen.clone_from(&self.best);
        for name in 1..self.chosen.len() {
            let partner = std::mem::replace(&mut self.chosen[name], UNPAIRED);
            if partner != UNPAIRED && self.loses_more() {
                self.chosen[name] = partner;
            }
        }
        self.best.clone_from(&self.chosen);
    }

    /// Whether the chosen pairing loses more than the best.
    fn loses_more(&self) -> bool {
        let mut loss = 0;
        self.decided_at.iter().flatten().any(|&(rule, weight, _)| {
            let theirs = digest(rule.iter().map(|&code| paired(&self.chosen, code)));
            loss += if self.present.contains(theirs) { 0 } else { weight };
            loss > self.least_loss
        })
    }
}

/// What a symbol of ours is in their grammar.
fn paired(chosen: &[u32], code: u32) -> u32 {
    chosen.get(code as usize).copied().unwrap_or(code)
}
