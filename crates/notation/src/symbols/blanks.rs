//! Whether an alternative with nothing in it is ε, or is no rule at all.

use super::conventions::EpsilonStyle;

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
    pub(super) epsilon: EpsilonStyle,
    /// The block prints one rule a line, so a left side without rules would not be printed.
    pub(super) is_one_a_line: bool,
    /// The block is the variant, which has this ε rule.
    pub(super) is_given_rule: bool,
    /// The left side is one of the variant's, and no helper.
    pub(super) is_given_left: bool,
    /// The variant lets the left side have an ε rule at some stage.
    pub(super) may_be_empty: bool,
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
        use EpsilonStyle::{Blank as PrintsBlank, Spelt, Unknown};
        match (self, evidence.epsilon) {
            (Self::EmptyList | Self::AfterComma, _) if !evidence.has_variant => Meaning::Nothing,
            _ if !evidence.has_variant => Meaning::Epsilon,
            _ if evidence.is_given_rule => Meaning::Epsilon,
            (Self::Alone, PrintsBlank) if evidence.is_one_a_line => Meaning::Epsilon,
            (Self::Alone, _) if evidence.is_one_a_line => Meaning::LikelyEpsilon,
            (Self::Alone | Self::EmptyList | Self::AfterComma, Spelt) => Meaning::Nothing,
            (Self::EmptyList | Self::AfterComma, Unknown) => Meaning::Nothing,
            (Self::Alone | Self::EmptyList | Self::AfterComma, _) => Meaning::LikelyNothing,
            (Self::Between | Self::AfterBar, PrintsBlank) => Meaning::Epsilon,
            (Self::Between, _) | (Self::AfterBar, Unknown) => Meaning::LikelyEpsilon,
            (Self::AfterBar, Spelt) => Meaning::LikelyNothing,
        }
    }

    /// Whether a symbol may have been lost here, as neither the text nor the variant explains it.
    pub(super) fn is_left_over(self, evidence: &Evidence) -> bool {
        let is_explained = match self {
            Self::EmptyList | Self::AfterComma => true,
            Self::Alone if !evidence.is_given_left => false,
            Self::Alone => evidence.may_be_empty || !evidence.is_one_a_line,
            Self::Between | Self::AfterBar => evidence.may_be_empty && evidence.is_given_left,
        };
        evidence.has_variant && evidence.epsilon != EpsilonStyle::Blank && !is_explained
    }
}
