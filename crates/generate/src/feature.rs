//! The traps that a grammar can hold.

use std::fmt;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use serde::{Deserialize, Serialize};

/// Something in a grammar that a conversion has to deal with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Feature {
    /// `A -> ε`.
    EpsilonRule,
    /// A symbol that is nullable only through others.
    IndirectNullable,
    /// A right side with two nullable occurrences or more.
    SeveralNullable,
    /// ε is in the language.
    EmptyWord,
    /// A symbol whose only rule is `A -> ε`.
    OnlyEpsilon,
    /// `A -> B`.
    UnitRule,
    /// `A -> B` and `B -> C`.
    UnitChain,
    /// `A -> B` and `B -> A`.
    UnitCycle,
    /// `A -> A`.
    SelfLoop,
    /// A symbol that the start does not reach.
    Inaccessible,
    /// An inaccessible symbol that another one mentions.
    InaccessibleChain,
    /// An accessible symbol that derives no word.
    Nonproductive,
    /// A productive symbol that is accessible only through rules that derive no word.
    Stranded,
    /// A right side of three symbols or more.
    LongRule,
    /// A terminal in a right side of two symbols or more.
    MixedRule,
    /// The start is on a right side.
    StartOnRight,
}

impl Feature {
    /// Every feature.
    pub const ALL: &[Self] = &[
        Self::EpsilonRule,
        Self::IndirectNullable,
        Self::SeveralNullable,
        Self::EmptyWord,
        Self::OnlyEpsilon,
        Self::UnitRule,
        Self::UnitChain,
        Self::UnitCycle,
        Self::SelfLoop,
        Self::Inaccessible,
        Self::InaccessibleChain,
        Self::Nonproductive,
        Self::Stranded,
        Self::LongRule,
        Self::MixedRule,
        Self::StartOnRight,
    ];

    /// Whether the grammar has this feature.
    pub fn occurs_in(self, grammar: &Grammar) -> bool {
        let any = |test: &dyn Fn(&Rule) -> bool| grammar.rules().iter().any(test);
        match self {
            Self::EpsilonRule => any(&Rule::is_epsilon),
            Self::IndirectNullable => grammar.nullable().rounds().count() > 1,
            Self::SeveralNullable => {
                let nullable = grammar.nullable();
                any(&|rule| rule.nonterminals().filter(|it| nullable.contains(it)).count() > 1)
            }
            Self::EmptyWord => grammar.has_empty_word(),
            Self::OnlyEpsilon => {
                let mut groups = grammar.by_left().into_values();
                groups.any(|rules| rules.iter().all(|rule| rule.is_epsilon()))
            }
            Self::UnitRule => links(grammar).next().is_some(),
            Self::UnitChain => has_two_links(grammar, |first, last| first != last),
            Self::UnitCycle => has_two_links(grammar, |first, last| first == last),
            Self::SelfLoop => any(&|rule| rule.unit_target() == Some(&rule.left)),
            Self::Inaccessible => {
                let accessible = grammar.accessible();
                any(&|rule| !accessible.contains(&rule.left))
            }
            Self::InaccessibleChain => {
                let accessible = grammar.accessible();
                any(&|rule| {
                    let mut names = rule.nonterminals();
                    names.any(|name| *name != rule.left && !accessible.contains(name))
                })
            }
            Self::Nonproductive => {
                let (accessible, productive) = (grammar.accessible(), grammar.productive());
                !accessible.members().is_subset(productive.members())
            }
            Self::Stranded => {
                let (accessible, productive) = (grammar.accessible(), grammar.productive());
                let useful = grammar.trimmed().accessible();
                let mut both = accessible.members().intersection(productive.members());
                both.any(|name| !useful.contains(name))
            }
            Self::LongRule => any(&|rule| rule.right.len() > 2),
            Self::MixedRule => any(&|rule| rule.right.len() > 1 && rule.terminals().count() > 0),
            Self::StartOnRight => grammar.is_on_right_side(grammar.start()),
        }
    }

    /// The fewest non-terminals, rules and symbols in a right side with which it is generated.
    pub(crate) fn needs(self) -> [usize; 3] {
        match self {
            Self::EpsilonRule | Self::EmptyWord | Self::SelfLoop => [1, 2, 1],
            Self::SeveralNullable | Self::StartOnRight => [1, 2, 2],
            Self::IndirectNullable => [2, 3, 1],
            Self::UnitRule | Self::Inaccessible => [2, 2, 1],
            Self::UnitCycle => [2, 3, 1],
            Self::UnitChain | Self::InaccessibleChain => [3, 3, 1],
            Self::OnlyEpsilon | Self::Nonproductive => [2, 3, 2],
            Self::Stranded => [3, 4, 2],
            Self::LongRule => [1, 1, 3],
            Self::MixedRule => [1, 1, 2],
        }
    }
}

/// The unit rules between different symbols.
fn links(grammar: &Grammar) -> impl Iterator<Item = (&NonTerminal, &NonTerminal)> {
    let rules = grammar.rules().iter();
    let links = rules.filter_map(|rule| Some((&rule.left, rule.unit_target()?)));
    links.filter(|(from, to)| from != to)
}

fn has_two_links(grammar: &Grammar, ends: fn(&NonTerminal, &NonTerminal) -> bool) -> bool {
    links(grammar)
        .any(|(first, middle)| links(grammar).any(|(from, to)| from == middle && ends(first, to)))
}

/// The feature's name in a profile file.
impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
