//! Whether an alternative with nothing in it is ε, or is no rule at all.

use super::habits::EpsilonHabit;

/// Where the blank stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Blank {
    /// `C ->`
    Alone,
    /// `C = []`, in a block that does not quote its symbols.
    EmptyList,
    /// `C -> | BA`
    Between,
    /// `C -> BA |`
    AfterBar,
    /// `C -> BA,`
    AfterComma,
}

/// What the block and the text say about blanks.
pub(super) struct Evidence {
    pub(super) has_variant: bool,
    pub(super) habit: EpsilonHabit,
    /// The block prints one rule a line, so a left side without rules would not be printed.
    pub(super) is_one_a_line: bool,
    /// The block is the variant, which has this ε rule.
    pub(super) is_given_rule: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Epsilon,
    LikelyEpsilon,
    LikelyNothing,
    Nothing,
}

impl Blank {
    pub(super) fn meaning(self, evidence: &Evidence) -> Meaning {
        use EpsilonHabit::{Blank as PrintsBlank, Spelt, Unknown};
        match (self, evidence.habit) {
            (Self::EmptyList | Self::AfterComma, _) if !evidence.has_variant => Meaning::Nothing,
            _ if !evidence.has_variant => Meaning::Epsilon,
            (_, PrintsBlank | Unknown) if evidence.is_given_rule => Meaning::Epsilon,
            (Self::Alone, PrintsBlank | Unknown) if evidence.is_one_a_line => Meaning::Epsilon,
            (Self::Alone, Spelt) if evidence.is_one_a_line => Meaning::LikelyEpsilon,
            (Self::Alone | Self::EmptyList | Self::AfterComma, Spelt) => Meaning::Nothing,
            (Self::EmptyList | Self::AfterComma, Unknown) => Meaning::Nothing,
            (Self::Alone | Self::EmptyList | Self::AfterComma, _) => Meaning::LikelyNothing,
            (Self::Between, PrintsBlank | Unknown) | (Self::AfterBar, PrintsBlank) => {
                Meaning::Epsilon
            }
            (Self::Between, Spelt) | (Self::AfterBar, Unknown) => Meaning::LikelyEpsilon,
            (Self::AfterBar, Spelt) => Meaning::LikelyNothing,
        }
    }
}
