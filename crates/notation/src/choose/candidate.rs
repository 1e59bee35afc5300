//! A chain of grammars that may be the answer, and the facts that speak for and against it.

use super::ClueKind;
use crate::read::Grammars;
use crate::{Doubt, Stage};

/// A chain of grammars from one source, with the variant that it would be work on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The place of its source.
    pub source: usize,
    /// The place of its variant.
    pub variant: usize,
    /// Any printed input, the working, and last the result. Never empty.
    pub stages: Vec<Stage>,
    /// How else the result could be read.
    pub doubts: Vec<Doubt>,
    /// From 0 to 1, how far the result descends from the variant.
    pub likeness: f32,
    /// What is known of it.
    pub evidence: Vec<Evidence>,
}

impl Candidate {
    /// Its last grammar.
    pub fn result(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// Whether this is true of it.
    pub fn has(&self, fact: Fact) -> bool {
        self.evidence.iter().any(|evidence| evidence.fact == fact)
    }

    /// Whether any of these is true of it.
    pub fn has_any(&self, facts: &[Fact]) -> bool {
        facts.iter().any(|&fact| self.has(fact))
    }

    /// The sum of its evidence.
    pub fn weight(&self) -> f32 {
        self.evidence.iter().map(|evidence| evidence.weight).sum()
    }
}

/// A fact, and what it adds to a candidate's weight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evidence {
    /// The fact.
    pub fact: Fact,
    /// Above 0 if it speaks for the candidate.
    pub weight: f32,
}

/// What can be true of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fact {
    /// It begins with the variant's grammar.
    PrintsInput,
    /// It begins with the variant's grammar, but for a few rules.
    PrintsMiscopiedInput,
    /// It begins with another variant's grammar, or with an unrelated input.
    PrintsOtherInput,
    /// Its last grammar has the variant's right sides, once helpers are written out.
    Descends,
    /// Its last grammar has few of them.
    Unrelated,
    /// Few as they are, it has hardly any others.
    HasOnlyGivenSides,
    /// It has stages between an input and its last.
    ShowsWorking,
    /// Its last grammar has the shape of the normal form.
    NormalShape,
    /// Its last grammar has helpers.
    HasHelpers,
    /// Its last grammar is right-linear, and the variant is not.
    Regular,
    /// Its last grammar has terminals that the variant lacks.
    ForeignLetters,
    /// Its last grammar is an input.
    IsInput,
    /// Its last grammar is only a few rules.
    Fragment,
    /// The chain goes on after its last grammar.
    Superseded,

    /// The words over its last grammar call it the normal form or the result.
    HeadedAsResult,
    /// They say that it came out, or that a program printed it.
    HeadedAsOutput,
    /// It is in a section of results.
    AmongResults,
    /// They say that only a part of it is shown, or that its few rules are a sample.
    HeadedAsExcerpt,
    /// They name a step before the last.
    HeadedAsStep,
    /// It stands under theory or an example.
    HeadedAsExample,
    /// It stands under a bonus, an expected value or another normal form.
    HeadedAsExtra,
    /// It is an example or an extra, on another variant than the one that the student states.
    ExtraVariant,
    /// The words just before it name its variant.
    NamedAsVariant,
    /// They name another variant.
    NamedAsOtherVariant,
    /// Its source has no markup and next to no prose, as a program's output has not.
    Bare,
    /// It is in a part that is about this lab.
    InThisLab,
    /// It is in a part that is about another lab.
    InOtherLab,
    /// Its file is a test's data or an example.
    InTests,
    /// Its file is a lecture's notes, a handout or the sheet of variants.
    InCourseMaterial,
    /// Its file is where a build copies things.
    InBuildFolder,
    /// The submission points to its variant in this way.
    Clue(ClueKind),
}

/// A candidate before its stages are copied and its doubts worked out, which few are worth.
pub(super) struct Draft {
    pub(super) source: usize,
    pub(super) variant: usize,
    /// The places of its stages among the source's grammars.
    pub(super) places: Vec<usize>,
    pub(super) likeness: f32,
    pub(super) evidence: Vec<Evidence>,
}

impl Draft {
    pub(super) fn weight(&self) -> f32 {
        self.evidence.iter().map(|evidence| evidence.weight).sum()
    }

    pub(super) fn last(&self) -> usize {
        self.places[self.places.len() - 1]
    }

    pub(super) fn finish(self, grammars: &Grammars<'_>) -> Candidate {
        Candidate {
            stages: self.places.iter().map(|&place| grammars.stages[place].clone()).collect(),
            doubts: grammars.doubts(self.places[0], self.last()),
            source: self.source,
            variant: self.variant,
            likeness: self.likeness,
            evidence: self.evidence,
        }
    }
}
