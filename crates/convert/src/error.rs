//! Why a conversion or a method is refused.

use cnfgrade_grammar::NonTerminal;
use cnfgrade_settings::{Invalid, Refusal};

/// A conversion that would pass [`Options::max_added_rules`](crate::Options::max_added_rules).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// The `epsilon` step would make too many copies.
    #[error(
        "removing ε rules would pass the limit of {limit} added rules (or ten times as many \
         symbols), as a rule of `{left}` has {nullable} nullable symbols; {}",
        remedy(*.nullable > 2)
    )]
    TooManyCopies {
        /// The limit in force.
        limit: usize,
        /// The left side of the rule with the most nullable occurrences.
        left: NonTerminal,
        /// How many it has.
        nullable: usize,
    },
    /// The `unit` step would copy too many rules.
    #[error(
        "removing unit rules would pass the limit of {limit} added rules (or ten times as many \
         symbols); {}",
        remedy(*.compact_may_help)
    )]
    ClosureTooLarge {
        /// The limit in force.
        limit: usize,
        /// False if rules were already pairs, and copied only where the result needs them.
        compact_may_help: bool,
    },
}

fn remedy(compact_may_help: bool) -> &'static str {
    if compact_may_help {
        "use `--method compact` without `--steps`: it splits long rules first, and copies rules \
         only to the symbols that the result keeps"
    } else {
        "even the method `compact` needs that many, so raise `max_added_rules` in a method file"
    }
}

/// A method that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MethodError {
    /// No built-in method has this name.
    #[error("there is no method `{0}`; use lab, sipser, lecture, lesson, compact or a method file")]
    Unknown(String),
    /// The file is from a later version.
    #[error("this method has `format = {0}`, and this cnfgrade reads format 1; upgrade cnfgrade")]
    Format(i64),
    /// The file is not TOML, or has a wrong key or value.
    #[error("{0}")]
    Toml(String),
    /// The steps do not always end in CNF.
    #[error("these steps can leave {leaves}; {remedy}")]
    Incomplete {
        /// The kind of rule that can remain.
        leaves: &'static str,
        /// What to change.
        remedy: &'static str,
    },
    /// `empty-word` is listed before another step.
    #[error("`empty-word` can only be the last step; it runs there by itself, so leave it out")]
    EmptyWordNotLast,
    /// A second new start would leave the first one with its ε rule.
    #[error("`start` is listed twice; one new start is enough, so leave one out")]
    StartTwice,
    /// A pattern for names is malformed.
    #[error(
        "`{0}` is not a pattern for names; use letters, digits, `_`, `'` and the fields {{n}}, \
         {{letter}} and {{symbol}}, and begin with a letter or a field, as in \"X{{n}}\""
    )]
    Pattern(String),
}

impl Refusal for MethodError {
    fn invalid(fault: Invalid) -> Self {
        Self::Toml(fault.source.to_string().trim().into())
    }

    fn unknown_format(format: i64, _: usize) -> Self {
        Self::Format(format)
    }
}
