//! One student's override: checking it, and applying it to a result.

mod problems;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, Overridden};
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_notation::{ReadError, read_answer};
use cnfgrade_variant::{UnknownVariant, VariantId};

use crate::Override;

/// An override that has been checked.
#[derive(Clone, Debug)]
pub(crate) struct Ruling {
    /// The student's name as the file has it.
    pub(crate) name: String,
    /// The entry as it is in the file.
    pub(crate) stored: Override,
    /// What holds for the student's one result, or for the sum of the problems.
    pub(crate) whole: Terms,
    problems: Vec<Terms>,
}

/// What an override says about one result.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub(crate) keys: Override,
    pub(crate) variant: Option<VariantId>,
    verdict: Option<Verdict>,
}

/// An override that cannot be applied.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OverrideError {
    /// Its variant does not exist.
    #[error(transparent)]
    Variant(#[from] UnknownVariant),
    /// Its verdict does not.
    #[error("`{0}` is no verdict; write correct, incorrect, needs-review or no-answer")]
    Verdict(String),
    /// Its score is below 0 or over this maximum.
    #[error("the score {0} is not between 0 and {1}")]
    Score(f64, f64),
    /// Its `adjust` is more than all the points that there are.
    #[error("`adjust` is {0}; give a number from -{1} to {1}")]
    Adjust(f64, f64),
    /// It has a score, and asks for review.
    #[error("an answer that needs review has no score; take out one of the two")]
    ScoreInReview,
    /// It has both a grammar and a file.
    #[error("`grammar` is judged in place of any file; take out one of the two")]
    GrammarAndFile,
    /// Its grammar cannot be read.
    #[error(transparent)]
    Grammar(#[from] ReadError),
    /// Its grammar is no grammar.
    #[error("`grammar` has no rules; write them as `S -> A B | a`, one left side a line")]
    NoRules,
    /// It names a problem that there is not. These are the ids that there are.
    #[error("there is no problem `{}`; {}", .0, problems::remedy(.1))]
    UnknownProblem(String, Vec<String>),
    /// It has this key for the whole of several problems.
    #[error("`{0}` is about one problem; put it under `[students.\"NAME\".problems.\"ID\"]`")]
    NeedsProblem(&'static str),
    /// What it says of this problem cannot be applied.
    #[error("problem {0}: {1}")]
    InProblem(String, Box<Self>),
}

impl Ruling {
    pub(crate) fn new(
        name: &str,
        stored: &Override,
        grader: &Grader<'_>,
    ) -> Result<Self, OverrideError> {
        let (whole, parts) = problems::split(stored, grader)?;
        let problems = parts.into_iter().zip(grader.problems()).map(|(part, own)| {
            let id = own.problem().map(|it| it.id.to_string()).unwrap_or_default();
            Terms::checked(part, own).map_err(|it| OverrideError::InProblem(id, it.into()))
        });
        let problems = problems.collect::<Result<_, _>>()?;
        let whole = Terms::checked(whole, grader)?;
        Ok(Self { name: name.to_owned(), stored: stored.clone(), whole, problems })
    }

    /// What holds for the problem at this place, or for the one result if there is no assignment.
    pub(crate) fn terms_of(&self, problem: usize) -> &Terms {
        self.problems.get(problem).unwrap_or(&self.whole)
    }
}

impl Terms {
    fn checked(keys: Override, grader: &Grader<'_>) -> Result<Self, OverrideError> {
        let variant = keys.variant.as_ref().map(VariantId::new);
        let given = variant.as_ref().map(|id| grader.variants().find(id)).transpose()?;
        let named = |name: &String| {
            let verdict = Verdict::ALL.into_iter().find(|it| it.code().eq_ignore_ascii_case(name));
            verdict.ok_or_else(|| OverrideError::Verdict(name.clone()))
        };
        let verdict = keys.verdict.as_ref().map(named).transpose()?;
        let most = grader.policy().total() + grader.policy().bonus.points;
        if let Some(adjust) = keys.adjust.filter(|it| !(-most..=most).contains(it)) {
            return Err(OverrideError::Adjust(adjust, most));
        }
        if let Some(score) = keys.score {
            if !(0.0..=most).contains(&score) {
                return Err(OverrideError::Score(score, most));
            } else if verdict == Some(Verdict::NeedsReview) {
                return Err(OverrideError::ScoreInReview);
            }
        }
        if let Some(grammar) = &keys.grammar {
            if keys.file.is_some() {
                return Err(OverrideError::GrammarAndFile);
            }
            let answer = read_answer(grammar, given.map(|variant| &variant.grammar))?;
            answer.result().ok_or(OverrideError::NoRules)?;
        }
        Ok(Self { keys, variant, verdict })
    }

    /// Whether it says where the answer is, or what it is worth.
    pub(crate) fn settles(&self) -> bool {
        let Override { file, grammar, verdict, score, .. } = &self.keys;
        file.is_some() || grammar.is_some() || verdict.is_some() || score.is_some()
    }

    /// Sets the verdict, score and comment, and says in the findings what was set.
    pub(crate) fn apply(&self, result: &mut Assessment, policy: &Policy) {
        let Override { file, grammar, score, comment, .. } = &self.keys;
        // A score settles a review, and full marks are what tells its outcome.
        let by_score = score.filter(|_| result.verdict == Verdict::NeedsReview);
        let by_score = by_score.map(|score| {
            if score >= policy.total() { Verdict::Correct } else { Verdict::Incorrect }
        });
        let verdict = self.verdict.or(by_score);
        let set = [
            self.variant.as_ref().map(|_| Overridden::Variant),
            file.as_ref().map(|_| Overridden::File),
            grammar.as_ref().map(|_| Overridden::Grammar),
            verdict.map(|_| Overridden::Verdict(result.verdict)),
            score.map(|_| Overridden::Score),
        ];
        let set: Vec<_> = set.into_iter().flatten().collect();
        if let Some(verdict) = verdict.filter(|verdict| *verdict != result.verdict) {
            result.set_verdict(verdict, policy);
        }
        if let Some(score) = score {
            result.set_score(*score, policy);
        }
        // The first finding is the reason for the verdict.
        if !set.is_empty() {
            let place = if verdict.is_some() { 0 } else { result.findings.len() };
            result.findings.insert(place, Finding::new(FindingKind::Override(set)));
        }
        result.findings.extend(comment.clone().map(FindingKind::Comment).map(Finding::new));
    }
}
