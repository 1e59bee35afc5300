//! The two steps that can add a new start: `start` and `empty-word`.

use cnfgrade_grammar::{Grammar, Rule};

use crate::names::Names;
use crate::{NewStart, Options};

pub(crate) fn add_start(grammar: &Grammar, options: &Options, names: &mut Names) -> Grammar {
    let old = grammar.start();
    if options.new_start == NewStart::IfOnRightSide && !grammar.is_on_right_side(old) {
        return grammar.clone();
    }
    let new = names.fresh(&options.start_name, old.name());
    let link = Rule::new(new.clone(), [old.clone().into()]);
    let rules = [link].into_iter().chain(grammar.rules().iter().cloned());
    Grammar::new(new, rules)
}

pub(crate) fn add_empty_word(grammar: &Grammar, options: &Options, names: &mut Names) -> Grammar {
    let old = grammar.start();
    if !grammar.is_on_right_side(old) {
        return with_empty_start(grammar.clone());
    }
    let new = names.fresh(&options.start_name, old.name());
    let of_old = grammar.rules().iter().filter(|rule| rule.left == *old);
    let rights = of_old.map(|rule| rule.right.clone()).chain([Vec::new()]);
    let copies = rights.map(|right| Rule::new(new.clone(), right));
    Grammar::new(new.clone(), copies.chain(grammar.rules().iter().cloned()))
}

/// The grammar with an ε rule after its start's other rules.
pub(crate) fn with_empty_start(grammar: Grammar) -> Grammar {
    let start = grammar.start().clone();
    let mut rules: Vec<_> = grammar.into_rules().into_iter().collect();
    let last = rules.iter().rposition(|rule| rule.left == start);
    let place = last.map_or(0, |last| last + 1);
    rules.insert(place, Rule::new(start.clone(), []));
    Grammar::new(start, rules)
}
