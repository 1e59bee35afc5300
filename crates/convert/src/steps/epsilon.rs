//! The `epsilon` step.
//!
//! Copies are counted before any is made, and each is made once: `A A A` has four different
//! copies, not eight.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Size;
use crate::{ConvertError, Options};

/// The non-terminals that a copy may leave out.
pub(crate) type Nullable = OrderedSet<NonTerminal>;

pub(crate) fn remove(grammar: &Grammar, options: &Options) -> Result<Grammar, ConvertError> {
    let nullable = grammar.nullable();
    let nullable = nullable.members();
    check_size(grammar, nullable, options)?;
    Ok(rewrite(grammar, |right| copies(right, nullable)))
}

/// Replaces each right side with those that `copy` gives, and drops the empty ones.
pub(crate) fn rewrite(grammar: &Grammar, copy: impl Fn(&[Symbol]) -> Vec<Vec<Symbol>>) -> Grammar {
    let rules = grammar.rules().iter().flat_map(|rule| {
        let rights = copy(&rule.right).into_iter();
        let rights = rights.filter(|right| !right.is_empty());
        rights.map(|right| Rule::new(rule.left.clone(), right))
    });
    // With the count known, the set of rules never has to grow.
    Grammar::new(grammar.start().clone(), Vec::from_iter(rules))
}

pub(crate) fn is_nullable(symbol: &Symbol, nullable: &Nullable) -> bool {
    let name = symbol.nonterminal();
    name.is_some_and(|name| nullable.contains(name))
}

/// The right side without each subset of its nullable occurrences, longest first, no two alike.
pub(crate) fn copies(right: &[Symbol], nullable: &Nullable) -> Vec<Vec<Symbol>> {
    let optional = |symbol| is_nullable(symbol, nullable);
    if !right.iter().any(optional) {
        return vec![right.to_vec()];
    }
    let mut copies = Vec::new();
    let mut copy: Vec<Symbol> = Vec::new();
    let mut offered = FxHashSet::default();
    // Each entry is a length to cut `copy` back to, and the place of the symbol to go on with.
    let mut pending = vec![(0, None)];
    while let Some((length, place)) = pending.pop() {
        copy.truncate(length);
        copy.extend(place.map(|place: usize| right[place].clone()));
        let from = place.map_or(0, |place| place + 1);
        let run = right[from..].iter().take_while(|symbol| optional(symbol));
        let end = from + run.count();
        if end == right.len() {
            copies.push(copy.clone());
        }
        // Going on with a later occurrence of the same symbol would repeat a copy.
        offered.clear();
        let choices = from..right.len().min(end + 1);
        let choices = choices.filter(|&place| offered.insert(&right[place]));
        let waiting = pending.len();
        pending.extend(choices.map(|place| (copy.len(), Some(place))));
        pending[waiting..].reverse();
    }
    copies.sort_by_key(|copy| std::cmp::Reverse(copy.len()));
    copies
}

pub(crate) fn check_size(
    grammar: &Grammar,
    nullable: &Nullable,
    options: &Options,
) -> Result<(), ConvertError> {
    let allowed = Size::allowed(grammar, options);
    let fits = |size: &dyn Fn(&Rule) -> Size| {
        !grammar.rules().iter().map(size).fold(Size::default(), Size::plus).exceeds(allowed)
    };
    let at_most = |rule: &Rule| {
        let rules = 2_usize.saturating_pow(rule.nonterminals().count().min(64) as u32);
        Size { rules, symbols: rules.saturating_mul(rule.right.len()) }
    };
    if fits(&at_most) || fits(&|rule| size_of_copies(&rule.right, nullable)) {
        return Ok(());
    }
    let counts = grammar.rules().iter().map(|rule| {
        let occurrences = rule.nonterminals().filter(|name| nullable.contains(*name));
        (occurrences.count(), &rule.left)
    });
    let worst = counts.rev().max_by_key(|(count, _)| *count);
    let (nullable, left) = worst.unwrap_or((0, grammar.start()));
    Err(ConvertError::TooManyCopies {
        limit: options.max_added_rules,
        left: left.clone(),
        nullable,
    })
}

/// What [`copies`] would give, by the usual count of distinct subsequences.
fn size_of_copies(right: &[Symbol], nullable: &Nullable) -> Size {
    let mut size = Size { rules: 1, symbols: 0 };
    // For each nullable symbol since the last one that must stay, the copies that end with it.
    let mut ending_with = FxHashMap::<&Symbol, Size>::default();
    for symbol in right {
        let extended = size.plus(Size { rules: 0, symbols: size.rules });
        if is_nullable(symbol, nullable) {
            let repeated = ending_with.insert(symbol, extended).unwrap_or_default();
            size = size.plus(Size {
                rules: extended.rules - repeated.rules,
                symbols: extended.symbols - repeated.symbols,
            });
        } else {
            ending_with.clear();
            size = extended;
        }
        if size.symbols == usize::MAX {
            break;
        }
    }
    size
}
