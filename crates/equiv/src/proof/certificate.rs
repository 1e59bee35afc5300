//! What a proof consists of.

use cnfgrade_grammar::{NonTerminal, Terminal};
use smallvec::SmallVec;

/// Places in a certificate's `parts` or `claims`.
pub(super) type Places = SmallVec<[u32; 4]>;

/// A proof that two grammars have the same non-empty words.
///
/// It is a list of claims that support one another, in cycles too. That is sound by induction:
/// a claim leans on others only for shorter words, for a lower rank, or for the same rank and a
/// smaller parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(super) parts: Vec<Part>,
    /// For each part, whether it is said to have no words.
    pub(super) is_barren: Vec<bool>,
    /// The letters of [`Part::Any`].
    pub(super) any_letters: Vec<Terminal>,
    pub(super) claims: Vec<Claim>,
    /// Whether the parts are those of the reshaped grammars.
    pub(super) is_reshaped: bool,
}

impl Certificate {
    pub(crate) fn about_reshaped(self) -> Self {
        Self { is_reshaped: true, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Expected,
    Actual,
}

/// A set of non-empty words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Letter(Terminal),
    /// Those of a non-terminal.
    Name(Side, NonTerminal),
    /// Those of a rule's right side from some place on.
    Tail {
        side: Side,
        rule: u32,
        from: u32,
    },
    /// All over some letters.
    Any,
}

/// "A word of each part of `form`, in a row, is always a word of `within`."
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) form: Places,
    pub(super) within: u32,
    pub(super) rank: u8,
    pub(super) reason: Reason,
    /// The claims that the reason leans on.
    pub(super) premises: Places,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// The rules of `within` give the form.
    Rules,
    /// There is a premise for each case of the part at this place.
    Cases { at: u32, end: End },
    /// The form is those of two premises in a row, and the rules give their two parts.
    Split,
    /// The form is those of the premises in a row, all but the last. That one, the lemma, has
    /// lower rank and takes the row of their parts further. A lone first premise has lower rank too.
    Lemma,
}

/// The end from which the cases of [`Part::Any`] take a letter. Other parts ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    First,
    Last,
}
