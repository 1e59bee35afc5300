//! Comparing two grammars rule by rule, whatever their helpers and names.

mod align;
mod rename;
mod target;
mod unfold;

pub(crate) use align::{Aligned, Names, align, has_same_outlines, is_renamed_copy};
pub(crate) use target::{Leeway, Target};
pub(crate) use unfold::{Expansions, essence};

use cnfgrade_grammar::{NonTerminal, Rule};
use rustc_hash::FxHashSet;

/// A grammar with more rules is not compared rule by rule.
pub(crate) const MAX_RULES: usize = 3_000;

pub(crate) type NameSet = FxHashSet<NonTerminal>;

/// Whether the rule is `A -> A`, which anyone may keep or leave out.
pub(crate) fn is_loop(rule: &Rule) -> bool {
    rule.unit_target() == Some(&rule.left)
}

/// The left side, then the non-terminals of the right side.
pub(crate) fn mentions(rule: &Rule) -> impl Iterator<Item = &NonTerminal> {
    std::iter::once(&rule.left).chain(rule.nonterminals())
}
