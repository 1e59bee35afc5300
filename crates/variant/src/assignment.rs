//! A homework of several problems.

mod inspect;
mod read;

use std::fmt;

use cnfgrade_convert::Method;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Warning, WarningKind};
use serde::{Deserialize, Serialize};

use crate::{Variant, VariantId, VariantSet};
pub use inspect::{Flaw, Inspection, ProblemAudit};
pub use read::AssignmentFile;

/// The problems that a class is set. [`AssignmentFile`] reads one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assignment {
    /// Its title.
    pub title: Option<String>,
    /// The method that is taught, whose steps are the parts of a conversion's score.
    pub method: Option<Method>,
    /// The problems, in the sheet's order. Never empty.
    pub problems: Vec<Problem>,
}

impl Assignment {
    /// The one problem of converting this grammar.
    pub fn of_grammar(grammar: Grammar) -> Self {
        Self::of_variant(Variant::new(VariantId::new("1"), grammar))
    }

    /// The one problem of converting this variant, by its method.
    pub fn of_variant(variant: Variant) -> Self {
        let method = variant.method.clone();
        let problem = Problem {
            id: ProblemId::new("1"),
            ask: Ask::Cnf,
            points: None,
            prompt: None,
            variants: VariantSet::of_one(Variant { id: VariantId::new("1"), ..variant }),
        };
        Self { title: None, method, problems: vec![problem] }
    }
}

/// One problem of an [`Assignment`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Its number on the sheet.
    pub id: ProblemId,
    /// What the answer must be.
    pub ask: Ask,
    /// Full marks, if not the policy's.
    pub points: Option<f64>,
    /// The words on the sheet.
    pub prompt: Option<String>,
    /// One grammar for everyone, under the problem's id, or one for each student.
    pub variants: VariantSet,
}

impl Problem {
    /// The warnings of one of its variants, less those that are the point of the problem.
    pub fn warnings<'a>(
        &self,
        variant: &'a Variant,
    ) -> impl Iterator<Item = &'a Warning> + use<'a> {
        let may_lack_rules = self.ask == Ask::NoUseless;
        variant.warnings.iter().filter(move |warning| match &warning.kind {
            WarningKind::NoRule(name) => !may_lack_rules || name.name().len() > 1,
            _ => true,
        })
    }
}

/// What an answer must be, beside having the given grammar's language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ask {
    /// In Chomsky normal form.
    #[default]
    Cnf,
    /// Without ε rules, but for one of a start that is on no right side.
    NoEpsilon,
    /// Without unit rules.
    NoUnit,
    /// Without useless symbols.
    NoUseless,
    /// Anything. ε counts, and the given grammar is a key that students never see.
    Language,
}

/// The number of a problem, as the sheet has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(transparent)]
pub struct ProblemId(Box<str>);

impl ProblemId {
    /// The id that is shown as this text.
    pub fn new(text: &str) -> Self {
        Self(text.trim().into())
    }

    /// The id as it is shown.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether a person means this id by the text. Only letters and digits count, in any case.
    pub fn is_called(&self, text: &str) -> bool {
        let key = |text: &str| {
            let runs = text.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
            runs.fold(String::new(), |key, run| {
                // `2.1` is not `21`, but `2 (a)` is `2a`.
                let is_digit = |c: char| c.is_ascii_digit();
                let dot =
                    if key.ends_with(is_digit) && run.starts_with(is_digit) { "." } else { "" };
                key + dot + &run.to_lowercase()
            })
        };
        key(&self.0) == key(text)
    }
}

impl fmt::Display for ProblemId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
