//! Checks an assignment before it is set.

use cnfgrade_convert::{ConvertError, EmptyWord, Method, Step, apply_with, convert};
use cnfgrade_equiv::{Options, Reference};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Warning;
use rayon::prelude::*;

use super::{Ask, Assignment, Problem, ProblemId};
use crate::{Audit, Variant, Verification, Weakness, audit};

/// What [`Assignment::inspect`] found of one variant of one problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection<'a> {
    /// The problem.
    pub problem: &'a Problem,
    /// The variant.
    pub variant: &'a Variant,
    /// The check of a right answer: the variant's own, or else one worked out here. `None` if the
    /// problem asks for no work on the grammar, or the work is too large.
    pub verification: Option<Verification>,
    /// What else is amiss.
    pub flaws: Vec<Flaw>,
}

impl Inspection<'_> {
    /// Whether the problem should not be set as it is.
    pub fn failed(&self) -> bool {
        let is_fault = |flaw: &Flaw| matches!(flaw, Flaw::Warning(_) | Flaw::NothingToDo(_));
        self.flaws.iter().any(is_fault)
            || self.verification.as_ref().is_some_and(Verification::failed)
    }

    /// Whether a limit left a check unfinished.
    pub fn hit_limit(&self) -> bool {
        self.flaws.iter().any(|flaw| matches!(flaw, Flaw::Unworkable(_)))
            || self.verification.as_ref().is_some_and(Verification::hit_limit)
    }
}

/// What [`Assignment::audit`] found of one variant of one problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProblemAudit<'a> {
    /// The problem.
    pub problem: &'a Problem,
    /// The audit of the variant among the problem's others, less what the problem does not ask.
    pub audit: Audit,
    /// How the problem is badly set.
    pub flaws: Vec<Flaw>,
}

impl ProblemAudit<'_> {
    /// Whether nothing was found.
    pub fn is_sound(&self) -> bool {
        self.flaws.is_empty() && self.audit.weaknesses.is_empty()
    }
}

/// A way in which a problem is badly set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// The grammar is likely not what was meant.
    Warning(Warning),
    /// The given grammar is a right answer already.
    NothingToDo(Ask),
    /// A right answer is too large to work out.
    Unworkable(ConvertError),
    /// This earlier problem has the same language, so only a number tells their answers apart.
    SameLanguage(ProblemId),
    /// This other problem has a variant for each student, and none with this id.
    LackingIn(ProblemId),
}

impl Flaw {
    /// Whether an instructor may well mean it.
    pub fn may_be_meant(&self) -> bool {
        matches!(self, Self::SameLanguage(_) | Self::LackingIn(_))
    }
}

impl Assignment {
    /// Checks each variant of each problem, in order.
    pub fn inspect(&self, options: &Options) -> Vec<Inspection<'_>> {
        let variants =
            |place: usize| self.problems[place].variants.iter().map(move |it| (place, it));
        let all = Vec::from_iter((0..self.problems.len()).flat_map(variants));
        all.into_par_iter()
            .map(|(place, variant)| self.inspect_one(place, variant, options))
            .collect()
    }

    /// Holds each conversion to CNF to the standard of [`audit`], and the other problems to the part
    /// of it that is not about converting. The method is the one given, else the assignment's.
    pub fn audit(&self, method: Option<&Method>) -> Vec<ProblemAudit<'_>> {
        let method = method.or(self.method.as_ref());
        let audits = self.problems.iter().flat_map(|it| audit(&it.variants, method));
        let join = |(mut audit, found): (Audit, _)| {
            let Inspection { problem, flaws, .. } = found;
            audit.weaknesses.retain(|weakness| {
                problem.ask == Ask::Cnf
                    || matches!(
                        weakness,
                        Weakness::Undeclared(_) | Weakness::Unused(_) | Weakness::SameAs(_)
                    )
            });
            ProblemAudit { problem, audit, flaws }
        };
        audits.zip(self.inspect(&Options::default())).map(join).collect()
    }

    /// The problems with a variant for each student that lack this variant of such a problem.
    pub fn lacking(
        &self,
        problem: &Problem,
        variant: &Variant,
    ) -> impl Iterator<Item = &ProblemId> {
        let others =
            self.problems.iter().filter(|it| it.variants.len() > 1 && problem.variants.len() > 1);
        others.filter(|it| it.variants.position(&variant.id).is_none()).map(|it| &it.id)
    }

    fn inspect_one<'a>(
        &'a self,
        place: usize,
        variant: &'a Variant,
        options: &Options,
    ) -> Inspection<'a> {
        let problem = &self.problems[place];
        let mut flaws = Vec::from_iter(problem.warnings(variant).cloned().map(Flaw::Warning));
        flaws.extend(
            is_done(problem.ask, &variant.grammar).then_some(Flaw::NothingToDo(problem.ask)),
        );
        let method = self.method.as_ref().or(variant.method.as_ref()).cloned().unwrap_or_default();
        let verification = verify(problem.ask, variant, &method, options).unwrap_or_else(|error| {
            flaws.push(Flaw::Unworkable(error));
            None
        });
        let reference = Reference::new(&variant.grammar);
        let apart_from_empty =
            Options::default().with_empty_word(cnfgrade_equiv::EmptyWord::Ignored);
        let is_alike = |other: &Variant| {
            !reference.compare(&other.grammar, &apart_from_empty).language.differs()
        };
        let alike = self.problems[..place].iter().find(|other| {
            // A student who has this variant has the other's of that id, or any if either is everyone's.
            match problem.variants.len().min(other.variants.len()) {
                1 => other.variants.iter().any(is_alike),
                _ => other.variants.get(&variant.id).is_some_and(is_alike),
            }
        });
        flaws.extend(alike.map(|other| Flaw::SameLanguage(other.id.clone())));
        flaws.extend(self.lacking(problem, variant).cloned().map(Flaw::LackingIn));
        Inspection { problem, variant, verification, flaws }
    }
}

fn is_done(ask: Ask, grammar: &Grammar) -> bool {
    let (mut rules, start) = (grammar.rules().iter(), grammar.start());
    match ask {
        Ask::Cnf => grammar.is_cnf(),
        Ask::NoEpsilon => !rules
            .any(|it| it.is_epsilon() && (it.left != *start || grammar.is_on_right_side(start))),
        Ask::NoUnit => rules.all(|it| it.unit_target().is_none()),
        Ask::NoUseless => grammar.trimmed() == *grammar,
        Ask::Language => false,
    }
}

fn verify(
    ask: Ask,
    variant: &Variant,
    method: &Method,
    options: &Options,
) -> Result<Option<Verification>, ConvertError> {
    let (given, method) = (&variant.grammar, method.limited_by_default_to(Method::MAX_SHOWN_RULES));
    let (answer, options) = match ask {
        Ask::Language => return Ok(None),
        Ask::Cnf if variant.expected.is_some() => return Ok(Some(variant.verify(options))),
        Ask::Cnf => (convert(given, &method, EmptyWord::Keep)?, *options),
        Ask::NoEpsilon => (
            apply_with(Step::Epsilon, given, method.options())?,
            options.with_empty_word(cnfgrade_equiv::EmptyWord::MayBeMissing),
        ),
        Ask::NoUnit => (apply_with(Step::Unit, given, method.options())?, *options),
        Ask::NoUseless => (given.trimmed(), *options),
    };
    let comparison = Reference::new(given).compare(&answer, &options);
    Ok(Some(Verification {
        shape_faults: if ask == Ask::Cnf { answer.shape_faults() } else { Vec::new() },
        is_cut_short: comparison.cut_short,
        language: Some(comparison.language),
        method_gives: None,
    }))
}
