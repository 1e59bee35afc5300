//! Checks a variant's expected CNF.

use cnfgrade_convert::{ConvertError, EmptyWord, Method, convert};
use cnfgrade_equiv::{Language, Options, Reference};
use cnfgrade_grammar::{Grammar, ShapeFault};

use crate::Variant;

/// What [`Variant::verify`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// The expected rules that are not in CNF.
    pub shape_faults: Vec<ShapeFault>,
    /// The expected CNF's language beside the grammar's; `None` if there is no expected CNF.
    pub language: Option<Language>,
    /// Whether a limit ended the comparison before the length that was asked for.
    pub is_cut_short: bool,
    /// What the recorded method gives, unless that is the expected CNF.
    pub method_gives: Option<Result<Grammar, ConvertError>>,
}

impl Verification {
    /// Whether there is an expected CNF, and it passed every check in full.
    pub fn passed(&self) -> bool {
        !self.failed() && !self.hit_limit()
    }

    /// Whether the expected CNF is missing or wrong.
    pub fn failed(&self) -> bool {
        !self.shape_faults.is_empty()
            || matches!(self.language, None | Some(Language::Differs { .. }))
            || matches!(self.method_gives, Some(Ok(_)))
    }

    /// Whether a limit left a check unfinished.
    pub fn hit_limit(&self) -> bool {
        self.is_cut_short || matches!(self.method_gives, Some(Err(_)))
    }
}

impl Variant {
    /// Checks that the expected CNF is in CNF, has the grammar's language, and is what the
    /// recorded method gives.
    pub fn verify(&self, options: &Options) -> Verification {
        let Some(expected) = &self.expected else {
            return Verification {
                shape_faults: Vec::new(),
                language: None,
                is_cut_short: false,
                method_gives: None,
            };
        };
        let comparison = Reference::new(&self.grammar).compare(expected, options);
        let method =
            self.method.as_ref().map(|it| it.limited_by_default_to(Method::MAX_SHOWN_RULES));
        let result = method.map(|method| convert(&self.grammar, &method, EmptyWord::Keep));
        Verification {
            shape_faults: expected.shape_faults(),
            is_cut_short: comparison.cut_short,
            language: Some(comparison.language),
            method_gives: result.filter(|result| result.as_ref() != Ok(expected)),
        }
    }
}
