//! Names that a block spells in two ways, such as `X₁` on the right and `X_1` on the left.

use std::cell::LazyCell;

use cnfgrade_grammar::{NonTerminal, Rule};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Reading;
use crate::DoubtKind;
use crate::tables::set_of;

/// Merges what differs only in typography. A difference of case is left as printed.
/// Either way it is a doubt, and `is_flipped` decides the other way.
pub(super) fn reconcile(reading: &mut Reading, is_flipped: bool) {
    let uses = reading
        .rules
        .iter()
        .flat_map(|read| read.rule.nonterminals().map(|name| (name, read.line)));
    let defined = LazyCell::new(|| set_of(reading.rules.iter().map(|read| &read.rule.left)));
    let undefined: Vec<_> =
        uses.filter(|(name, _)| name.name().len() > 1 && !defined.contains(name)).collect();
    drop(defined);
    if undefined.is_empty() {
        return;
    }
    let lefts = reading.rules.iter().map(|read| &read.rule.left);
    let by_fold: FxHashMap<_, _> = lefts.map(|left| (fold(left).to_lowercase(), left)).collect();
    let mut merged = FxHashMap::default();
    let mut unsure = None;
    for (name, line) in undefined {
        if let Some(&meant) = by_fold.get(&fold(name).to_lowercase()) {
            if (fold(name) == fold(meant)) != is_flipped {
                merged.insert(name.clone(), meant.clone());
            }
            let (written, meant) = (name.to_string(), meant.clone());
            unsure.get_or_insert((DoubtKind::OtherSpelling { written, meant }, line));
        }
    }
    reading.unsure.extend(unsure);
    for read in reading.rules.iter_mut().filter(|_| !merged.is_empty()) {
        read.rule = Rule::renamed(&read.rule, |name| merged.get(name).unwrap_or(name).clone());
    }
}

fn fold(name: &NonTerminal) -> String {
    name.name().nfkc().filter(|c| !matches!(c, '_' | '{' | '}' | '\\')).collect()
}
