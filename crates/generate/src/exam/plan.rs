//! The three difficulties, and the profile file that adjusts one.

use cnfgrade_convert::{Method, NewStart, Step};
use cnfgrade_settings::{FORMAT, Invalid, Refusal};
use serde::{Deserialize, Serialize, Serializer};

use crate::{Feature, Profile, ProfileError, Span};

/// The largest CNF that anyone could be asked to work out.
pub(super) const MAX_CNF_RULES: usize = 300;

/// How much work a variant is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Difficulty {
    /// Short rules, and one plain trap for each step.
    Easy,
    /// The size of the lab's own variants.
    #[default]
    Lab,
    /// More rules, and traps that take several rounds to find.
    Hard,
}

/// What the variants of an exam are like. With serde it is written as a profile file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExamProfile {
    /// The given grammars.
    pub grammar: Profile,
    /// The number of rules in each expected CNF. `None` takes what is usual for such grammars.
    pub cnf_rules: Option<Span>,
}

impl Refusal for ProfileError {
    fn invalid(Invalid { line, cause, .. }: Invalid) -> Self {
        Self::Invalid { line, cause }
    }

    fn unknown_format(format: i64, _: usize) -> Self {
        Self::UnknownFormat(format)
    }
}

impl ExamProfile {
    /// The profile of a difficulty. It has useless symbols only if the method removes them.
    pub fn new(difficulty: Difficulty, method: &Method) -> Self {
        use Feature::{
            IndirectNullable, LongRule, OnlyEpsilon, SeveralNullable, StartOnRight, Stranded,
            UnitChain, UnitCycle,
        };
        let has = |step| method.steps().contains(&step);
        let cleans = has(Step::Nonproductive) && has(Step::Inaccessible);
        let fewer = usize::from(!cleans);
        let names = |min: usize, max: usize| (min - fewer..=max - fewer).into();
        let grammar = match difficulty {
            Difficulty::Easy => Profile {
                nonterminals: names(4, 5),
                terminals: (2..=3).into(),
                rules: (8..=10).into(),
                longest_right_side: 3,
                features: vec![LongRule],
                optional_features: vec![StartOnRight],
            },
            Difficulty::Lab => Profile {
                nonterminals: names(5, 6),
                terminals: (2..=3).into(),
                rules: (11..=13).into(),
                longest_right_side: 5,
                features: vec![LongRule, SeveralNullable],
                optional_features: vec![StartOnRight, IndirectNullable, UnitChain],
            },
            Difficulty::Hard => Profile {
                nonterminals: names(7 - fewer, 8 - fewer),
                terminals: (2..=3).into(),
                rules: (15 - fewer..=18 - 2 * fewer).into(),
                longest_right_side: 5,
                features: [LongRule, SeveralNullable, IndirectNullable, UnitChain]
                    .into_iter()
                    .chain(cleans.then_some(Stranded))
                    .collect(),
                optional_features: vec![StartOnRight, UnitCycle]
                    .into_iter()
                    .chain(cleans.then_some(OnlyEpsilon))
                    .collect(),
            },
        };
        let cnf_rules = None;
        Self { grammar, cnf_rules }
    }

    /// This profile with the values that a profile file sets.
    pub fn adjusted(self, file: &str) -> Result<Self, ProfileError> {
        let (file, old) = (cnfgrade_settings::read::<File, ProfileError>(file)?, self.grammar);
        Ok(Self {
            cnf_rules: file.cnf_rules.or(self.cnf_rules),
            grammar: Profile {
                nonterminals: file.nonterminals.unwrap_or(old.nonterminals),
                terminals: file.terminals.unwrap_or(old.terminals),
                rules: file.rules.unwrap_or(old.rules),
                longest_right_side: file.longest_right_side.unwrap_or(old.longest_right_side),
                features: file.features.unwrap_or(old.features),
                optional_features: file.optional_features.unwrap_or(old.optional_features),
            },
        })
    }

    /// Requires the features that give each step of the method work.
    pub(super) fn with_work_for(mut self, method: &Method) -> Self {
        let starts_always = method.options().new_start != NewStart::IfOnRightSide;
        let needs = method.steps().iter().filter_map(|step| match step {
            Step::Start if starts_always => None,
            Step::Start => Some(Feature::StartOnRight),
            Step::Epsilon => Some(Feature::EpsilonRule),
            Step::Unit => Some(Feature::UnitRule),
            Step::Inaccessible => Some(Feature::Inaccessible),
            Step::Nonproductive => Some(Feature::Nonproductive),
            Step::Terminals | Step::Cnf => Some(Feature::MixedRule),
            Step::Split => Some(Feature::LongRule),
            Step::EmptyWord => None,
        });
        let features = &mut self.grammar.features;
        features.extend(needs);
        features.sort();
        features.dedup();
        self
    }

    /// The limits keep a sheet to one page, and a hopeless search short.
    pub(super) fn validate(&self) -> Result<(), ProfileError> {
        let grammar = &self.grammar;
        grammar.nonterminals.validate("nonterminals", 15)?;
        grammar.terminals.validate("terminals", 6)?;
        grammar.rules.validate("rules", 40)?;
        Span::from(grammar.longest_right_side).validate("longest_right_side", 8)?;
        grammar.validate()?;
        let Some(sizes) = self.cnf_rules else {
            return Ok(());
        };
        sizes.validate("cnf_rules", MAX_CNF_RULES)?;
        if !cnfgrade_variant::is_even(sizes.min, sizes.max) {
            return Err(ProfileError::Uneven(sizes));
        }
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<i64>,
    nonterminals: Option<Span>,
    terminals: Option<Span>,
    rules: Option<Span>,
    longest_right_side: Option<usize>,
    features: Option<Vec<Feature>>,
    optional_features: Option<Vec<Feature>>,
    cnf_rules: Option<Span>,
}

impl Serialize for ExamProfile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let grammar = self.grammar.clone();
        let file = File {
            format: Some(FORMAT),
            nonterminals: Some(grammar.nonterminals),
            terminals: Some(grammar.terminals),
            rules: Some(grammar.rules),
            longest_right_side: Some(grammar.longest_right_side),
            features: Some(grammar.features),
            optional_features: Some(grammar.optional_features),
            cnf_rules: self.cnf_rules,
        };
        file.serialize(serializer)
    }
}
