//! What kind of grammar to draw.

use std::fmt;
use std::ops::RangeInclusive;

use cnfgrade_grammar::Grammar;
use serde::{Deserialize, Serialize};

use crate::Feature;

pub(crate) const NONTERMINALS: &str = "SABCDEFGHJKLMNPQRTUVWXYZIO";
/// A lone `e` is a common spelling of ε. Letters that look like their capitals come last.
pub(crate) const TERMINALS: &str = "abdfghmnqrtcijklopsuvwxyz";

/// The size of a random grammar, and the traps in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The number of non-terminals, the start included; at most 26.
    pub nonterminals: Span,
    /// The number of terminals; at most 25.
    pub terminals: Span,
    /// The number of rules, one for each alternative; at most 500.
    pub rules: Span,
    /// The most symbols in a right side; at most 20.
    pub longest_right_side: usize,
    /// What every grammar has.
    pub features: Vec<Feature>,
    /// What some grammars are given, where there is room. Others can also arise by chance.
    pub optional_features: Vec<Feature>,
}

/// Small grammars with any mix of features.
impl Default for Profile {
    fn default() -> Self {
        Self {
            nonterminals: (2..=6).into(),
            terminals: (2..=3).into(),
            rules: (4..=13).into(),
            longest_right_side: 4,
            features: Vec::new(),
            optional_features: Feature::ALL.to_vec(),
        }
    }
}

impl Profile {
    /// Refuses numbers that are out of range or that contradict each other.
    pub(crate) fn validate(&self) -> Result<(), ProfileError> {
        let sizes = [
            ("nonterminals", self.nonterminals, NONTERMINALS.len()),
            ("rules", self.rules, 500),
            ("longest_right_side", self.longest_right_side.into(), 20),
            ("terminals", self.terminals, TERMINALS.len()),
        ];
        for (key, span, limit) in sizes {
            span.validate(key, limit)?;
        }
        if self.rules.max < self.nonterminals.min {
            return Err(ProfileError::TooFewRules(self.nonterminals.min));
        }
        for &feature in &self.features {
            let mut needs = sizes.iter().zip(feature.needs());
            if let Some((&(key, ..), least)) = needs.find(|((_, span, _), it)| span.max < *it) {
                return Err(ProfileError::NoRoom { feature, key, least });
            }
        }
        Ok(())
    }

    /// The first of this profile's demands that the grammar does not meet.
    pub(crate) fn unmet_by(&self, grammar: &Grammar) -> Option<Demand> {
        if !self.rules.contains(grammar.rules().len()) {
            return Some(Demand::Rules);
        }
        if !self.terminals.contains(grammar.terminals().len()) {
            return Some(Demand::Terminals);
        }
        let mut features = self.features.iter().copied();
        features.find(|feature| !feature.occurs_in(grammar)).map(Demand::Feature)
    }
}

/// One demand of a profile, in the order in which they are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Demand {
    Nonterminals,
    Rules,
    Terminals,
    Feature(Feature),
}

impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nonterminals => f.write_str(
                "the features do not fit in that many `nonterminals`; allow more, or drop a feature",
            ),
            Self::Rules => f.write_str(
                "no grammar has that many `rules` with these symbols and features; widen the range",
            ),
            Self::Terminals => {
                f.write_str("the rules have no room for that many `terminals`; ask for fewer")
            }
            Self::Feature(feature) => write!(
                f,
                "no grammar has the feature `{feature}` as well as the others; \
                 drop it, or allow more rules and non-terminals"
            ),
        }
    }
}

/// A profile that cannot be met.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileError {
    /// A number is out of range.
    #[error("`{key}` is {span}; give a number from 1 to {limit}, or two with the lesser first")]
    OutOfRange {
        /// The profile's key.
        key: &'static str,
        /// Its value.
        span: Span,
        /// The greatest value allowed.
        limit: usize,
    },
    /// There are fewer rules than non-terminals.
    #[error("`rules` is too small: each of the {0} `nonterminals` needs a rule")]
    TooFewRules(usize),
    /// A feature needs more than the profile allows.
    #[error("the feature `{feature}` needs `{key}` of {least} or more")]
    NoRoom {
        /// The feature.
        feature: Feature,
        /// The profile's key.
        key: &'static str,
        /// The least value that will do.
        least: usize,
    },
    /// The search ended. The text names the constraint that stopped the best candidates.
    #[error("the profile cannot be met: {0}")]
    Unmet(String),
    /// The search ended after some variants of an exam.
    #[error("the profile gives only {found} variants: {cause}")]
    Exhausted {
        /// How many there are.
        found: usize,
        /// The constraint that stopped the best candidates for the next.
        cause: String,
    },
    /// `cnf_rules` is too wide for a fair exam.
    #[error("`cnf_rules` is {0}; for even effort, keep the greater within 1.5 times the lesser")]
    Uneven(Span),
    /// The file is not TOML, or has a wrong key or value.
    #[error("line {line}: {cause}")]
    Invalid {
        /// Where.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// The file has a `format` that this version does not know.
    #[error("this profile has format {0}, and this cnfgrade reads format 1; update cnfgrade")]
    UnknownFormat(i64),
}

/// A range with both ends included. A file has `[10, 13]`, or `10` for `[10, 10]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "SpanForm", into = "[usize; 2]")]
pub struct Span {
    /// The least.
    pub min: usize,
    /// The greatest.
    pub max: usize,
}

impl Span {
    /// Whether the number is in the range.
    pub fn contains(self, number: usize) -> bool {
        (self.min..=self.max).contains(&number)
    }

    pub(crate) fn validate(self, key: &'static str, limit: usize) -> Result<(), ProfileError> {
        if 1 <= self.min && self.min <= self.max && self.max <= limit {
            return Ok(());
        }
        let span = self;
        Err(ProfileError::OutOfRange { key, span, limit })
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number, or a range such as [10, 13]")]
enum SpanForm {
    One(usize),
    Two([usize; 2]),
}

impl From<SpanForm> for Span {
    fn from(form: SpanForm) -> Self {
        match form {
            SpanForm::One(number) => number.into(),
            SpanForm::Two([min, max]) => Self { min, max },
        }
    }
}

impl From<usize> for Span {
    fn from(number: usize) -> Self {
        (number..=number).into()
    }
}

impl From<RangeInclusive<usize>> for Span {
    fn from(range: RangeInclusive<usize>) -> Self {
        let (min, max) = range.into_inner();
        Self { min, max }
    }
}

impl From<Span> for [usize; 2] {
    fn from(span: Span) -> Self {
        [span.min, span.max]
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.min == self.max {
            write!(f, "{}", self.min)
        } else {
            write!(f, "{} to {}", self.min, self.max)
        }
    }
}
