//! The changes that each step made.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Change;
use crate::Options;
use crate::steps::epsilon::copies;
use crate::steps::unit::{Wanted, sources};

pub(super) fn only_in<'a>(grammar: &'a Grammar, other: &'a Grammar) -> impl Iterator<Item = Rule> {
    grammar.rules().difference(other.rules()).cloned()
}

pub(super) fn epsilon(before: &Grammar, after: &Grammar) -> Vec<Change> {
    let nullable = before.nullable();
    let mut unexplained: FxHashSet<_> = after.rules().difference(before.rules()).collect();
    let mut changes = Vec::new();
    for from in before.rules() {
        for right in copies(&from.right, nullable.members()) {
            let rule = Rule::new(from.left.clone(), right);
            if !unexplained.remove(&rule) {
                continue;
            }
            changes.push(if rule.is_epsilon() {
                Change::EmptyWord(rule)
            } else {
                Change::Shortened {
                    without: left_out(&from.right, &rule.right),
                    from: from.clone(),
                    rule,
                }
            });
        }
    }
    changes.extend(only_in(before, after).map(Change::EpsilonRule));
    changes
}

fn left_out(right: &[Symbol], copy: &[Symbol]) -> Vec<NonTerminal> {
    let mut kept = copy.iter().peekable();
    let missing = right.iter().filter(|symbol| kept.next_if_eq(symbol).is_none());
    let names: OrderedSet<_> = missing.filter_map(Symbol::nonterminal).collect();
    names.into_iter().cloned().collect()
}

pub(super) fn unit(before: &Grammar, options: &Options) -> Vec<Change> {
    // The step has run under these options, so it is within their limit.
    let sources = sources(before, Wanted::All, options).unwrap_or_default();
    let gained = sources.into_iter().filter(|(left, from)| **left != from.left);
    let gained = gained.map(|(left, from)| Change::Inherited {
        rule: Rule::new(left.clone(), from.right.clone()),
        from: from.clone(),
    });
    let units = before.rules().iter();
    let units = units.filter(|rule| rule.unit_target().is_some());
    gained.chain(units.cloned().map(Change::UnitRule)).collect()
}

pub(super) fn nonproductive(before: &Grammar) -> Vec<Change> {
    let productive = before.productive();
    let change = |rule: &Rule| {
        let symbol = rule.nonterminals().find(|name| !productive.contains(name))?;
        let (rule, symbol) = (rule.clone(), symbol.clone());
        Some(Change::Nonproductive { rule, symbol })
    };
    before.rules().iter().filter_map(change).collect()
}

/// Each rewritten rule, after the helpers that it is the first to need.
///
/// These steps keep each rule in its place and put the helpers' rules last.
pub(super) fn helpers(before: &Grammar, after: &Grammar) -> Vec<Change> {
    let new_rules = after.rules().iter().skip(before.rules().len());
    let mut unseen: FxHashMap<_, _> = new_rules.map(|rule| (&rule.left, rule)).collect();
    let mut changes = Vec::new();
    for (from, rule) in before.rules().iter().zip(after.rules()) {
        if from == rule {
            continue;
        }
        // A helper comes after those that its own rule uses.
        let mut path = vec![rule];
        while let Some(&user) = path.last() {
            match user.nonterminals().find_map(|name| unseen.remove(name)) {
                Some(helper) => path.push(helper),
                None if path.len() == 1 => break,
                None => changes.extend(path.pop().cloned().map(Change::Helper)),
            }
        }
        let (rule, from) = (rule.clone(), from.clone());
        changes.push(Change::Rewritten { rule, from });
    }
    changes
}

pub(super) fn empty_word(before: &Grammar, after: &Grammar) -> Vec<Change> {
    let change = |rule: Rule| {
        if rule.is_epsilon() {
            return Change::EmptyWord(rule);
        }
        let from = Rule::new(before.start().clone(), rule.right.clone());
        Change::CopiedToStart { rule, from }
    };
    only_in(after, before).map(change).collect()
}
