//! The right version of each step.

pub(crate) mod closure;
pub(crate) mod epsilon;
pub(crate) mod split;
pub(crate) mod start;
pub(crate) mod terminals;
pub(crate) mod unit;
pub(crate) mod useless;

use cnfgrade_grammar::Grammar;

use crate::names::Names;
use crate::{ConvertError, Options, Step};

/// How many symbols a step may add for each rule that it may add.
const SYMBOLS_PER_RULE: usize = 10;

/// One step alone. `epsilon` drops ε from the language.
pub(crate) fn run(
    step: Step,
    grammar: &Grammar,
    options: &Options,
    names: &mut Names,
) -> Result<Grammar, ConvertError> {
    Ok(match step {
        Step::Start => start::add_start(grammar, options, names),
        Step::Epsilon => epsilon::remove(grammar, options)?,
        Step::Unit => unit::remove(grammar, unit::Wanted::All, options)?,
        Step::Inaccessible => useless::drop_inaccessible(grammar),
        Step::Nonproductive => useless::drop_nonproductive(grammar),
        Step::Terminals => terminals::replace(grammar, options, names),
        Step::Split => split::into_pairs(grammar, options, names),
        Step::Cnf => {
            let replaced = terminals::replace(grammar, options, names);
            split::into_pairs(&replaced, options, names)
        }
        Step::EmptyWord => start::add_empty_word(grammar, options, names),
    })
}

/// An amount of grammar. Its arithmetic saturates, as counts of copies are exponential.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub(crate) rules: usize,
    pub(crate) symbols: usize,
}

impl Size {
    /// The largest result that a step may make of this grammar.
    pub(crate) fn allowed(grammar: &Grammar, options: &Options) -> Self {
        let input = Self {
            rules: grammar.rules().len(),
            symbols: grammar.rules().iter().map(|rule| rule.right.len()).sum(),
        };
        input.plus(Self {
            rules: options.max_added_rules,
            symbols: options.max_added_rules.saturating_mul(SYMBOLS_PER_RULE),
        })
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            rules: self.rules.saturating_add(other.rules),
            symbols: self.symbols.saturating_add(other.symbols),
        }
    }

    pub(crate) fn exceeds(self, limit: Self) -> bool {
        self.rules > limit.rules || self.symbols > limit.symbols
    }
}
