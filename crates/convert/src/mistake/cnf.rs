//! Faulty `cnf` steps, and their halves `terminals` and `split`.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, Symbol, Terminal};

use super::Outcome;
use crate::names::Names;
use crate::steps::{split, terminals};
use crate::{Direction, Options, Step};

pub(super) struct Faulty<'a, 'n> {
    /// `Cnf`, or the half of it to run.
    pub(super) step: Step,
    pub(super) grammar: &'a Grammar,
    pub(super) options: &'a Options,
    pub(super) names: &'a mut Names<'n>,
    pub(super) way: usize,
}

impl Faulty<'_, '_> {
    /// Rules that are pairs already are left alone, or no terminal is replaced at all.
    pub(super) fn leave_terminals(mut self) -> Outcome {
        let shortest = if self.way == 0 { 3 } else { usize::MAX };
        (self.both_halves(shortest), 2)
    }

    pub(super) fn replace_lone_terminals(mut self) -> Outcome {
        (self.both_halves(1), 1)
    }

    /// The one helper takes all but one symbol, or just two.
    pub(super) fn split_once(mut self) -> Outcome {
        let before = self.first_half(2);
        let mut helpers = OrderedMap::<&[Symbol], NonTerminal>::default();
        let mut rules = Vec::new();
        for rule in before.rules() {
            let (mut right, length) = (rule.right.clone(), rule.right.len());
            if length > 2 {
                let taken = if self.way == 0 { length - 1 } else { 2 };
                let part = match self.options.split {
                    Direction::Left => 0..taken,
                    Direction::Right | Direction::Balanced => length - taken..length,
                };
                let fresh = || self.names.fresh(&self.options.pair_helper, rule.left.name());
                let helper = helpers.entry(&rule.right[part.clone()]).or_insert_with(fresh);
                right.splice(part, [helper.clone().into()]);
            }
            rules.push(Rule::new(rule.left.clone(), right));
        }
        let helpers = helpers.into_iter();
        rules.extend(helpers.map(|(right, helper)| Rule::new(helper, right)));
        (Grammar::new(before.start().clone(), rules), 2)
    }

    /// Some helper takes the name of one of the grammar's symbols, or of an earlier helper.
    pub(super) fn reuse_name(mut self) -> Outcome {
        let after = self.both_halves(2);
        let groups = after.by_left();
        let old = self.grammar.nonterminals();
        let (mut targets, helpers): (Vec<_>, Vec<_>) =
            groups.keys().copied().partition(|name| old.contains(name));
        // A program that takes letters from `A` on comes to the start last.
        targets.sort_by_key(|name| (*name == after.start(), *name));
        targets.extend(&helpers);
        let ways = helpers.len() * targets.len();
        if self.way >= ways {
            return (after, ways.max(1));
        }
        let helper = helpers[helpers.len() - 1 - self.way % helpers.len()];
        let target = targets[self.way / helpers.len()];
        // Renaming a helper to itself is no mistake, so that way repeats the first target.
        let target = if target == helper { targets[0] } else { target };
        let rename = |name: &NonTerminal| if name == helper { target } else { name }.clone();
        (after.renamed(rename), ways)
    }

    /// Each terminal is replaced with some symbol that has it as a rule, or gets a true helper.
    pub(super) fn borrow_helpers(mut self) -> Outcome {
        let mut ways = 1_usize;
        let mut chosen = OrderedMap::default();
        for (letter, lenders) in lenders(self.grammar) {
            let choices = lenders.len() + 1;
            if let Some(&lender) = lenders.get(self.way / ways % choices) {
                chosen.insert(letter, lender);
            }
            ways = ways.saturating_mul(choices);
        }
        let rules = self.grammar.rules().iter().map(|rule| {
            let right = rule.right.iter().map(|symbol| {
                let letter = symbol.terminal().filter(|_| rule.right.len() > 1);
                let lender = letter.and_then(|letter| chosen.get(letter));
                lender.map_or(symbol.clone(), |&lender| lender.clone().into())
            });
            Rule::new(rule.left.clone(), right.collect::<Vec<_>>())
        });
        let borrowed = Grammar::new(self.grammar.start().clone(), rules);
        let replaced = terminals::replace(&borrowed, self.options, self.names);
        // The last way would give every terminal a true helper.
        (self.second_half(replaced), (ways - 1).max(1))
    }

    /// The rules of all helpers are missing, or those for terminals, or those for pairs.
    pub(super) fn hide_helpers(mut self) -> Outcome {
        let after = self.both_halves(2);
        let old = self.grammar.nonterminals();
        let is_hidden = |rule: &Rule| self.way == 0 || rule.right.len() == self.way;
        let shown = after.filtered(|rule| old.contains(&rule.left) || !is_hidden(rule));
        (shown, 3)
    }

    /// The step, replacing terminals in right sides of at least this length.
    fn both_halves(&mut self, shortest: usize) -> Grammar {
        let replaced = self.first_half(shortest);
        self.second_half(replaced)
    }

    fn first_half(&mut self, shortest: usize) -> Grammar {
        match self.step {
            Step::Split => self.grammar.clone(),
            _ => terminals::replace_from_length(shortest, self.grammar, self.options, self.names),
        }
    }

    fn second_half(&mut self, grammar: Grammar) -> Grammar {
        match self.step {
            Step::Terminals => grammar,
            _ => split::into_pairs(&grammar, self.options, self.names),
        }
    }
}

/// For each terminal that needs a helper, the symbols that have it as one rule among others.
fn lenders(grammar: &Grammar) -> OrderedMap<&Terminal, Vec<&NonTerminal>> {
    let long_rules = grammar.rules().iter().filter(|rule| rule.right.len() > 1);
    let needy: OrderedSet<_> = long_rules.flat_map(Rule::terminals).collect();
    let mut lenders = OrderedMap::<_, Vec<_>>::default();
    for (left, rules) in grammar.by_left() {
        for rule in rules.iter().filter(|_| rules.len() > 1) {
            if let [Symbol::Terminal(letter)] = rule.right.as_slice()
                && needy.contains(letter)
            {
                lenders.entry(letter).or_default().push(left);
            }
        }
    }
    lenders
}
