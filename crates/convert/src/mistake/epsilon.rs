//! Faulty `epsilon` steps. None gives more than the right step, so its limit covers them.

use cnfgrade_grammar::{Grammar, OrderedSet, Rule, Symbol};

use super::Outcome;
use crate::steps::epsilon::{self, Nullable, check_size, copies, is_nullable, rewrite};
use crate::{ConvertError, Options};

type Faulty = Result<Outcome, ConvertError>;

pub(super) fn directly_nullable(grammar: &Grammar, options: &Options) -> Faulty {
    let empty_rules = grammar.rules().iter().filter(|rule| rule.is_epsilon());
    let nullable = empty_rules.map(|rule| rule.left.clone()).collect();
    check_size(grammar, &nullable, options)?;
    Ok((rewrite(grammar, |right| copies(right, &nullable)), 1))
}

/// Each occurrence in turn; or only the first of each symbol, as `replace(x, "", 1)` does.
pub(super) fn one_at_a_time(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let nullable = checked_nullable(grammar, options)?;
    let copy = |right: &[Symbol]| {
        let mut seen = OrderedSet::default();
        let mut rights = vec![right.to_vec()];
        for (place, symbol) in right.iter().enumerate() {
            if is_nullable(symbol, &nullable) && (way == 0 || seen.insert(symbol)) {
                rights.push([&right[..place], &right[place + 1..]].concat());
            }
        }
        rights
    };
    Ok((rewrite(grammar, copy), 2))
}

/// All nullable symbols at once; or every occurrence of one symbol, as `replace(x, "")` does,
/// in the rule alone or in the earlier copies too.
pub(super) fn all_or_none(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let nullable = checked_nullable(grammar, options)?;
    let copy = |right: &[Symbol]| {
        let mut rights = vec![right.to_vec()];
        let optional = |symbol: &Symbol| is_nullable(symbol, &nullable);
        if way == 0 {
            rights.push(without(right, optional));
            return rights;
        }
        let symbols: OrderedSet<_> = right.iter().filter(|symbol| optional(symbol)).collect();
        for symbol in symbols {
            for index in 0..if way == 1 { 1 } else { rights.len() } {
                rights.push(without(&rights[index], |other| other == symbol));
            }
        }
        rights
    };
    Ok((rewrite(grammar, copy), 3))
}

/// The rule gives way to its shortest copy, or to all its copies.
pub(super) fn replace_rule(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let nullable = checked_nullable(grammar, options)?;
    let copy = |right: &[Symbol]| {
        let mut rights = copies(right, &nullable);
        let last = rights.len() - 1;
        rights.split_off(if way == 0 { last } else { last.min(1) })
    };
    Ok((rewrite(grammar, copy), 2))
}

/// Empty copies stay, for the symbols that had no ε rule or for all.
pub(super) fn leave_new_rules(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let nullable = grammar.nullable();
    let can_vanish = |rule: &&Rule| {
        let mut symbols = rule.right.iter();
        !rule.is_epsilon() && symbols.all(|symbol| is_nullable(symbol, nullable.members()))
    };
    let vanishing = grammar.rules().iter().filter(can_vanish);
    let empty = vanishing.map(|rule| Rule::new(rule.left.clone(), []));
    let empty = empty.filter(|rule| way == 1 || !grammar.rules().contains(rule));
    let rules = epsilon::remove(grammar, options)?.into_rules();
    let rules = rules.into_iter().chain(empty);
    Ok((Grammar::new(grammar.start().clone(), rules), 2))
}

fn checked_nullable(grammar: &Grammar, options: &Options) -> Result<Nullable, ConvertError> {
    let nullable = grammar.nullable().members().clone();
    check_size(grammar, &nullable, options)?;
    Ok(nullable)
}

fn without(right: &[Symbol], leave_out: impl Fn(&Symbol) -> bool) -> Vec<Symbol> {
    let kept = right.iter().filter(|symbol| !leave_out(symbol));
    kept.cloned().collect()
}
