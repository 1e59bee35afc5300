//! What the task and its grammar are called, which depends on what was set.

use std::borrow::Cow;

use cnfgrade_grade::result::VariantSource;
use cnfgrade_variant::Ask;

use super::phrases::capital;
use crate::marks::Record;

/// The words for one result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    pub(crate) ask: Ask,
    pub(crate) scope: Scope,
    /// Whether the student has a grammar of their own, and not everyone's.
    pub(crate) has_variant: bool,
}

/// What a result is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The one task of a run that has no assignment.
    Lab,
    Problem,
    Assignment,
}

impl Terms {
    pub(crate) const LAB: Self = Self { ask: Ask::Cnf, scope: Scope::Lab, has_variant: true };

    pub(crate) fn of(record: &Record) -> Self {
        let result = &record.result;
        let (scope, has_variant) = match result.problem {
            None if record.problems.is_empty() => (Scope::Lab, true),
            None => (Scope::Assignment, record.problems.iter().any(|it| Self::of(it).has_variant)),
            Some(_) => (Scope::Problem, result.variant_source != Some(VariantSource::OnlyVariant)),
        };
        Self { ask: result.ask, scope, has_variant }
    }

    /// The grammar that the answer is judged against.
    pub(crate) fn given(self) -> &'static str {
        match self.ask {
            Ask::Language => "the key",
            _ if self.has_variant => "the variant",
            _ => "the given grammar",
        }
    }

    /// Its language.
    pub(crate) fn language(self) -> &'static str {
        match self.ask {
            Ask::Language => "the language that is asked for",
            _ if self.has_variant => "the variant's language",
            _ => "the given grammar's language",
        }
    }

    /// What was set.
    pub(crate) fn work(self) -> &'static str {
        match self.scope {
            Scope::Lab => "this lab",
            Scope::Problem => "this problem",
            Scope::Assignment => "this assignment",
        }
    }

    /// What a right answer's rules are like, as a predicate.
    pub(crate) fn form(self) -> Option<&'static str> {
        match self.ask {
            Ask::Cnf => Some("is in Chomsky normal form"),
            Ask::NoEpsilon => Some("has no ε rule that must go"),
            Ask::NoUnit => Some("has no unit rules"),
            Ask::NoUseless => Some("has no useless symbols"),
            _ => None,
        }
    }

    /// A fixed text that was written for the lab, in these terms.
    pub(crate) fn say(self, text: &'static str) -> Cow<'static, str> {
        if self.scope == Scope::Lab {
            return text.into();
        }
        let given = self.given();
        let whole = if given == "the variant" { "the variant's grammar" } else { given };
        let text = text.replace("the variant's grammar", whole).replace("the variant", given);
        text.replace("The variant", &capital(given)).replace("this lab", self.work()).into()
    }
}
