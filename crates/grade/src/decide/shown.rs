//! The grammars that a submission may show, when it is not sure which.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use cnfgrade_grammar::{Grammar, Rule, Symbol};
use cnfgrade_notation::choose::{Candidate, Fact};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Inquiry;
use super::part::Part;
use super::role::{Role, is_finished};
use crate::Verdict;

/// How deep into their rules non-terminals are compared. No helpers nest so far.
const DEPTH: usize = 24;

/// One way to read the result that a submission shows.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    grammar: Grammar,
    /// What is sure of it, if the true grammar may have more rules.
    part: Option<Part>,
}

impl Reading {
    pub(super) fn admits(&self, printed: &Grammar) -> bool {
        is_same_but_for_names(&self.grammar, printed)
            || self.part.as_ref().is_some_and(|part| part.is_of(printed))
    }
}

pub(super) fn is_same_but_for_names(one: &Grammar, other: &Grammar) -> bool {
    shapes(one) == shapes(other)
}

impl Inquiry<'_> {
    /// The ways to read the result that is shown. There are none if none is.
    pub(super) fn readings(&self) -> Vec<Reading> {
        let is_shown = |it: &&Candidate| {
            let is_own = || match self.role(it, Verdict::Incorrect) {
                Role::Result => it.has(Fact::HeadedAsResult) || !it.has(Fact::ForeignLetters),
                Role::Doubtful => !it.has_any(&[Fact::Unrelated, Fact::ForeignLetters]),
                _ => false,
            };
            is_finished(it) && !self.is_better_read_otherwise(it) && is_own()
        };
        let mut readings = Vec::new();
        for it in self.ranking.candidates.iter().filter(is_shown) {
            let is_cut_short = it.doubts.iter().any(|doubt| doubt.other_reading.is_none());
            let part = |grammar: &Grammar| {
                let in_text = || is_cut_short.then(|| Part::new(grammar.clone()));
                self.part_in_picture(it, grammar).or_else(in_text)
            };
            let others = it.doubts.iter().filter_map(|doubt| doubt.other_reading.as_ref());
            let grammars = [&it.result().grammar].into_iter().chain(others);
            readings.extend(
                grammars.map(|grammar| Reading { grammar: grammar.clone(), part: part(grammar) }),
            );
        }
        readings
    }
}

/// Digests of the start and of all non-terminals, which do not depend on their names. A program
/// may number its helpers anew in each run.
fn shapes(grammar: &Grammar) -> (Option<u64>, BTreeSet<u64>) {
    let (groups, mut shapes) = (grammar.by_left(), FxHashMap::default());
    for _ in 0..DEPTH {
        let symbol = |symbol: &Symbol| match symbol {
            Symbol::NonTerminal(name) => shapes.get(name).copied().unwrap_or(0),
            Symbol::Terminal(letter) => FxBuildHasher.hash_one(letter),
        };
        let side = |rule: &&Rule| rule.right.iter().map(symbol).collect::<Vec<_>>();
        let shape =
            |rules: &Vec<_>| FxBuildHasher.hash_one(BTreeSet::from_iter(rules.iter().map(side)));
        shapes = groups.iter().map(|(name, rules)| (*name, shape(rules))).collect();
    }
    (shapes.get(grammar.start()).copied(), shapes.into_values().collect())
}

#[cfg(test)]
mod tests {
    use cnfgrade_notation::read_grammar;

    use super::*;

    #[test]
    fn names_do_not_count_and_rules_do() {
        let shape = |text| shapes(&read_grammar(text).unwrap());
        let shown = shape("S -> X Y | a\nX -> a\nY -> S X | b");
        assert_eq!(shown, shape("S -> a | Y X\nX -> b | S Y\nY -> a"));
        assert_ne!(shown, shape("S -> X Y | a\nX -> a\nY -> X S | b"));
    }
}
