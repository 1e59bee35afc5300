//! Faulty `unit` steps.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, Symbol};

use super::Outcome;
use crate::steps::Size;
use crate::steps::unit::{Wanted, remove};
use crate::{ConvertError, Options};

type Faulty = Result<Outcome, ConvertError>;

pub(super) fn delete(grammar: &Grammar) -> Grammar {
    grammar.filtered(|rule| rule.unit_target().is_none())
}

/// One pass, over a copy of the grammar or in place. The unit rules that it copies go, or stay.
pub(super) fn one_link(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let (in_place, keeps_copied_units) = (way & 2 != 0, way & 1 != 0);
    let copied = copy_once(grammar, options, in_place)?;
    let after = if keeps_copied_units {
        copied.filtered(|rule| rule.unit_target() != Some(&rule.left))
    } else {
        delete(&copied)
    };
    Ok((after, 4))
}

/// Along whole chains, or along one link.
pub(super) fn backwards(grammar: &Grammar, options: &Options, way: usize) -> Faulty {
    let reverse = |rule: &Rule| match rule.unit_target() {
        Some(target) => Rule::new(target.clone(), [rule.left.clone().into()]),
        None => rule.clone(),
    };
    let reversed = Grammar::new(grammar.start().clone(), grammar.rules().iter().map(reverse));
    let after = match way {
        0 => remove(&reversed, Wanted::All, options)?,
        _ => delete(&copy_once(&reversed, options, false)?),
    };
    Ok((after, 2))
}

/// A terminal has no rules to copy, so `A -> a` simply goes.
pub(super) fn with_terminals(grammar: &Grammar, options: &Options) -> Faulty {
    let after = remove(grammar, Wanted::All, options)?;
    Ok((after.filtered(|rule| rule.right.len() != 1), 1))
}

/// Replaces each unit rule with all the rules of its target.
fn copy_once(
    grammar: &Grammar,
    options: &Options,
    in_place: bool,
) -> Result<Grammar, ConvertError> {
    let groups = grammar.by_left();
    let mut done = OrderedMap::<&NonTerminal, OrderedSet<&[Symbol]>>::default();
    let allowed = Size::allowed(grammar, options);
    let mut size = Size::default();
    for (&left, rules) in &groups {
        let mut rights = OrderedSet::default();
        for &rule in rules {
            let sources: Vec<&[Symbol]> = match rule.unit_target() {
                None => vec![&rule.right],
                Some(target) if target == left => continue,
                Some(target) => match done.get(target).filter(|_| in_place) {
                    Some(updated) => updated.iter().copied().collect(),
                    None => {
                        let rules = groups.get(target).into_iter().flatten();
                        rules.map(|rule| rule.right.as_slice()).collect()
                    }
                },
            };
            size = size.plus(Size {
                rules: sources.len(),
                symbols: sources.iter().map(|right| right.len()).sum(),
            });
            if size.exceeds(allowed) {
                return Err(ConvertError::ClosureTooLarge {
                    limit: options.max_added_rules,
                    compact_may_help: true,
                });
            }
            rights.extend(sources);
        }
        done.insert(left, rights);
    }
    let rules = done.iter().flat_map(|(&left, rights)| {
        let rule = |right: &&[Symbol]| Rule::new(left.clone(), *right);
        rights.iter().map(rule)
    });
    Ok(Grammar::new(grammar.start().clone(), rules))
}
