//! The renaming under which a student's grammar has most of a right grammar's rules.
//!
//! Names of one rule are written out on both sides first, as nobody can tell them from helpers.
//! The few names that remain are paired by branch and bound.

use std::cmp::Reverse;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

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
type Code = Vec<u32>;

struct Coded<'a> {
    names: OrderedSet<&'a NonTerminal>,
    rules: Vec<Code>,
}

impl<'a> Coded<'a> {
    fn new(grammar: &'a Grammar, letters: &mut OrderedSet<&'a Terminal>) -> Self {
        let names = grammar.nonterminals();
        let index = |name: &NonTerminal| names.get_index_of(&name).unwrap_or_default() as u32;
        let mut code = |rule: &'a Rule| {
            let right = rule.right.iter().map(|symbol| match symbol {
                Symbol::NonTerminal(name) => index(name),
                Symbol::Terminal(letter) => u32::MAX - letters.insert_full(letter).0 as u32,
            });
            [index(&rule.left)].into_iter().chain(right).collect()
        };
        let rules = grammar.rules().iter().map(&mut code).collect();
        Self { names, rules }
    }

    /// The right sides of each name, with every non-terminal blanked out.
    fn outlines(&self) -> Vec<Vec<u64>> {
        let mut outlines = vec![Vec::new(); self.names.len()];
        for rule in &self.rules {
            let blank = |&code: &u32| if is_name(code) { 0 } else { code };
            outlines[rule[0] as usize].push(digest(rule[1..].iter().map(blank)));
        }
        outlines
    }
}

/// Stands for a rule or an outline. Two that have the same can only mislead the search.
fn digest(codes: impl Iterator<Item = u32>) -> u64 {
    codes.fold(1, |all, code| all.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(code.into()))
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
        decided_at[names.max().map_or(0, |&last| last as usize)].push((rule, weight));
    }
    let mut search = Search {
        candidates: candidates(&ours, &theirs),
        decided_at,
        present: theirs.rules.iter().map(|rule| digest(rule.iter().copied())).collect(),
        chosen: Vec::new(),
        best: Vec::new(),
        least_loss: usize::MAX,
        work: 0,
        options: Vec::new(),
    };
    search.extend(0);
    search.drop_idle_pairs();
    let pairs = ours.names.iter().zip(search.best);
    let pairs = pairs.filter_map(|(&name, partner)| Some((theirs.names[partner? as usize], name)));
    pairs.map(|(from, to)| (from.clone(), to.clone())).collect()
}

/// For each of our names, their names, the likeliest first. Their start can only be ours.
fn candidates(ours: &Coded, theirs: &Coded) -> Vec<Vec<u32>> {
    let their_outlines = theirs.outlines();
    let of_name = |(index, outline): (usize, Vec<u64>)| {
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
    /// For each of our names, the rules in which it is the last to be paired, with their weights.
    decided_at: Vec<Vec<(&'a Code, usize)>>,
    /// The [`digest`] of each of their rules.
    present: FxHashSet<u64>,
    chosen: Vec<Option<u32>>,
    best: Vec<Option<u32>>,
    least_loss: usize,
    work: usize,
    /// For each name that is being paired, its partners with the loss that each brings.
    options: Vec<(usize, Option<u32>)>,
}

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
        let taken = self.chosen.iter().flatten().fold(0_u64, |all, partner| all | 1 << partner);
        self.chosen.push(None);
        for place in 0..=self.candidates[next].len() {
            let partner = self.candidates[next].get(place).copied();
            if partner.is_none_or(|partner| taken & 1 << partner == 0) {
                self.chosen[next] = partner;
                let loss = self.add_loss(next, loss, self.least_loss);
                if loss < self.least_loss {
                    self.options.push((loss, partner));
                }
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

    /// Undoes each pair of the best pairing that no rule speaks for. The start keeps its own.
    fn drop_idle_pairs(&mut self) {
        self.chosen.clone_from(&self.best);
        for name in 1..self.chosen.len() {
            let partner = self.chosen[name].take();
            let enough = self.least_loss.saturating_add(1);
            let loss = (0..self.chosen.len()).fold(0, |loss, it| self.add_loss(it, loss, enough));
            if loss > self.least_loss {
                self.chosen[name] = partner;
            }
        }
        self.best.clone_from(&self.chosen);
    }

    /// Adds the weight of the rules that are lost with this name's partner, until that is `enough`.
    fn add_loss(&mut self, name: usize, mut loss: usize, enough: usize) -> usize {
        const UNPAIRED: u32 = u32::MAX / 2;
        self.work += 1 + self.decided_at[name].len();
        let partner = |&code: &u32| match self.chosen.get(code as usize) {
            Some(partner) => partner.unwrap_or(UNPAIRED),
            None => code,
        };
        for &(rule, weight) in &self.decided_at[name] {
            if loss >= enough {
                break;
            }
            if !self.present.contains(&digest(rule.iter().map(partner))) {
                loss += weight;
            }
        }
        loss
    }
}
