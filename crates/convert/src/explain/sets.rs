//! The sets that steps compute, with the rule that puts each member in.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, SymbolSet};
use rustc_hash::FxHashMap;

use super::{Analysis, Found, Reach};

/// The most unit rules followed for the table of the closure, which is quadratic in a chain.
const MAX_CLOSURE_WORK: usize = 100_000;

pub(super) fn nullable(grammar: &Grammar) -> Analysis {
    let rules = grammar.rules().iter();
    let without_terminals = rules.filter(|rule| rule.terminals().next().is_none());
    Analysis::Nullable(bottom_up(&grammar.nullable(), without_terminals))
}

pub(super) fn productive(grammar: &Grammar) -> Analysis {
    Analysis::Productive(bottom_up(&grammar.productive(), grammar.rules()))
}

pub(super) fn accessible(grammar: &Grammar) -> Analysis {
    let set = grammar.accessible();
    let round_of = round_of(&set);
    let mut proofs = FxHashMap::default();
    for rule in grammar.rules() {
        let Some(next) = round_of.get(&rule.left).map(|round| round + 1) else {
            continue;
        };
        for name in rule.nonterminals() {
            if round_of.get(name) == Some(&next) {
                proofs.entry(name).or_insert(rule);
            }
        }
    }
    Analysis::Accessible(rounds(&set, &proofs))
}

pub(super) fn unit_graph(grammar: &Grammar) -> Analysis {
    let mut targets = OrderedMap::<_, Vec<_>>::default();
    let mut links = Vec::new();
    for rule in grammar.rules() {
        if let Some(target) = rule.unit_target() {
            targets.entry(&rule.left).or_default().push(target);
            links.push(rule.clone());
        }
    }
    let closure = closure(&targets);
    Analysis::UnitGraph { links, closure }
}

fn closure(targets: &OrderedMap<&NonTerminal, Vec<&NonTerminal>>) -> Option<Vec<Reach>> {
    let mut work_left = MAX_CLOSURE_WORK;
    let mut closure = Vec::new();
    for &from in targets.keys() {
        let mut reached = OrderedSet::from_iter([from]);
        let mut searched = 0;
        while let Some(&name) = reached.get_index(searched) {
            let next = targets.get(name).map_or(&[][..], Vec::as_slice);
            work_left = work_left.checked_sub(next.len())?;
            reached.extend(next);
            searched += 1;
        }
        let to: Vec<_> = reached.into_iter().skip(1).cloned().collect();
        if !to.is_empty() {
            let from = from.clone();
            closure.push(Reach { from, to });
        }
    }
    Some(closure)
}

/// A member's proof is its first rule that uses only what earlier rounds found.
fn bottom_up<'a>(set: &SymbolSet, rules: impl IntoIterator<Item = &'a Rule>) -> Vec<Vec<Found>> {
    let round_of = round_of(set);
    let mut proofs = FxHashMap::default();
    for rule in rules {
        let own = round_of.get(&rule.left);
        let is_earlier = |name| round_of.get(name).is_some_and(|round| Some(round) < own);
        if rule.nonterminals().all(is_earlier) {
            proofs.entry(&rule.left).or_insert(rule);
        }
    }
    rounds(set, &proofs)
}

fn round_of(set: &SymbolSet) -> FxHashMap<NonTerminal, usize> {
    let numbered = set.rounds().enumerate();
    let members = numbered.flat_map(|(round, names)| names.into_iter().map(move |n| (n, round)));
    members.collect()
}

fn rounds(set: &SymbolSet, proofs: &FxHashMap<&NonTerminal, &Rule>) -> Vec<Vec<Found>> {
    let found = |name: NonTerminal| {
        let by = proofs.get(&name).copied().cloned();
        Found { name, by }
    };
    let round = |names: Vec<_>| names.into_iter().map(found).collect();
    set.rounds().map(round).collect()
}
