//! The limits on finding evidence. What would pass one is left out, and no mark depends on it.

use cnfgrade_grammar::{Grammar, Symbol};

/// The [`size`] of the largest answer that is compared rule by rule, or repaired.
pub(super) const MAX_ANSWER: usize = 50_000;
/// The [`size`] of all the sentential forms of a derivation, which grow as its square.
const MAX_DERIVATION: usize = 50_000;
/// The work of trying all repairs on short words: some tenths of a second.
pub(super) const REPAIR_WORK: usize = 20_000_000;
/// The part of that work that goes into building a grammar, for each unit of its [`size`].
pub(super) const BUILDING_WORK: usize = 10;

/// About how long it is in print. A name counts in full each time, as it can be long.
pub(super) fn size(grammar: &Grammar) -> usize {
    grammar.rules().iter().map(|rule| rule.left.name().len() + form_size(&rule.right)).sum()
}

/// All the forms, unless they are too much to show. No more than that are made.
pub(super) fn forms_within_limit(
    forms: impl Iterator<Item = Vec<Symbol>>,
) -> Option<Vec<Vec<Symbol>>> {
    let mut left = MAX_DERIVATION;
    let within = |form: Vec<Symbol>| {
        left = left.checked_sub(form_size(&form))?;
        Some(form)
    };
    forms.map(within).collect()
}

fn form_size(form: &[Symbol]) -> usize {
    form.iter().map(|symbol| symbol.name().len() + 1).sum()
}
