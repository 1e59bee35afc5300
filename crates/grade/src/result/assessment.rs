//! What grading one answer gives.

use cnfgrade_convert::Mistake;
use cnfgrade_equiv::{Language, LongWords};
use cnfgrade_grammar::Grammar;
use cnfgrade_variant::{Ask, ProblemId, VariantId};

use super::credit::Credit;
use super::{
    AnswerSource, Considered, FaultyShape, Finding, FindingKind, StepMark, VariantSource, Verdict,
};
use crate::{Policy, Score};

/// One student's verdict, score and the reasons for both.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The student's name or id.
    pub student: String,
    /// The problem that it answers, if it is one of an assignment's.
    pub problem: Option<ProblemId>,
    /// What the answer had to be.
    pub ask: Ask,
    /// The variant that the answer was judged against, if one is known.
    pub variant: Option<VariantId>,
    /// How the variant was found.
    pub variant_source: Option<VariantSource>,
    /// Where the answer was read.
    pub source: Option<AnswerSource>,
    /// The verdict.
    pub verdict: Verdict,
    /// The score; `None` while the answer needs review.
    pub score: Option<Score>,
    /// While it needs review, what the likeliest reading would earn. It is never a mark.
    pub suggested: Option<Suggestion>,
    /// The final grammar as read, with the student's names and nothing cleaned away.
    pub grammar: Option<Grammar>,
    /// Every rule of it that is not in CNF.
    pub shape_faults: Vec<FaultyShape>,
    /// How its language compares with the variant's.
    pub language: Option<Language>,
    /// The sampled words that `language` also rests on. A differing one may not be the least.
    pub long_words: Option<LongWords>,
    /// The steps that the answer shows, in its order. The printed input is not a step.
    pub steps: Vec<StepMark>,
    /// What was found. Unless the verdict is `Correct`, the first is the reason for it.
    pub findings: Vec<Finding>,
    /// The candidates that were weighed, the best first, if [`Work::explains`](crate::Work) asks.
    pub candidates: Vec<Considered>,
    /// What each part earns, kept so that a verdict set later can be scored.
    pub(crate) credit: Option<Credit>,
}

/// What an answer that needs review would earn, were its likeliest reading the true one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// `Correct` or `Incorrect`.
    pub verdict: Verdict,
    /// The score.
    pub score: Score,
    /// The findings and steps that were held back, to be told if the instructor agrees.
    withheld: Option<Box<Assessment>>,
}

impl Suggestion {
    pub(super) fn new(verdict: Verdict, score: Score) -> Self {
        Self { verdict, score, withheld: None }
    }
}

impl Assessment {
    /// The result for a submission in which there is no grammar to judge.
    ///
    /// The score is that of the default policy; [`Self::set_verdict`] gives another's.
    pub fn unjudged(
        student: impl Into<String>,
        variant: Option<VariantId>,
        verdict: Verdict,
        findings: Vec<Finding>,
    ) -> Self {
        Self {
            student: student.into(),
            problem: None,
            ask: Ask::Cnf,
            variant,
            variant_source: None,
            source: None,
            verdict,
            score: Score::for_verdict(verdict, None, &Policy::default()),
            suggested: None,
            grammar: None,
            shape_faults: Vec::new(),
            language: None,
            long_words: None,
            steps: Vec::new(),
            findings,
            candidates: Vec::new(),
            credit: None,
        }
    }

    /// Sends the answer to a person, with this finding as the reason. The verdict that it had
    /// becomes the suggestion.
    pub fn refer(&mut self, reason: Finding) {
        if let Some(score) = self.score.take().filter(|_| self.grammar.is_some()) {
            self.suggested = Some(Suggestion::new(self.verdict, score));
        }
        self.verdict = Verdict::NeedsReview;
        self.findings.insert(0, reason);
    }

    /// As [`Self::refer`], for a grammar that may be misread or may not be the result. Nothing
    /// that was found in it is certain, so nothing is said of it.
    pub(crate) fn withhold(&mut self, reason: Finding) {
        let marked = Box::new(self.clone());
        self.refer(reason);
        self.findings.truncate(1);
        (self.steps, self.shape_faults, self.language) = Default::default();
        if let Some(suggestion) = &mut self.suggested {
            suggestion.withheld = Some(marked);
        }
    }

    /// Replaces the verdict, and the score with the one that goes with it.
    ///
    /// An `Incorrect` answer keeps the partial credit that its parts earn, short of full marks.
    pub fn set_verdict(&mut self, verdict: Verdict, policy: &Policy) {
        self.verdict = verdict;
        let suggested = self.suggested.take_if(|_| verdict != Verdict::NeedsReview);
        if let Some(mut marked) =
            suggested.filter(|it| it.verdict == verdict).and_then(|it| it.withheld)
        {
            marked.findings.append(&mut self.findings);
            (self.grammar, self.shape_faults, self.language) =
                (marked.grammar, marked.shape_faults, marked.language);
            (self.steps, self.findings, self.credit) =
                (marked.steps, marked.findings, marked.credit);
        }
        self.score = Score::for_verdict(verdict, self.credit, policy);
        for finding in &self.findings {
            if let (&FindingKind::Converter { passed, cases }, Some(score)) =
                (&finding.kind, &mut self.score)
            {
                score.set_bonus(passed, cases, &policy.bonus);
            }
        }
    }

    /// Replaces the score with the instructor's own.
    pub fn set_score(&mut self, points: f64, policy: &Policy) {
        self.score = Some(Score::by_instructor(points, policy));
    }

    /// Adds points to the score, if there is one, or takes them. It does not go below 0.
    ///
    /// The parts stay as they were earned, so this comes after all else that sets the score.
    pub fn add_points(&mut self, points: f64) {
        let suggested = self.suggested.as_mut().map(|it| &mut it.score);
        for score in self.score.iter_mut().chain(suggested) {
            score.points = crate::policy::rounded((score.points + points).max(0.0));
        }
    }

    /// Adds the policy's bonus for a converter that passed `passed` of `cases` test cases.
    ///
    /// An answer that needs review still has no score, and the instructor's own score stands.
    pub fn award_bonus(&mut self, passed: usize, cases: usize, policy: &Policy) {
        let is_earlier = |found: &Finding| matches!(found.kind, FindingKind::Converter { .. });
        self.findings.retain(|finding| !is_earlier(finding));
        let outcome = FindingKind::Converter { passed, cases };
        self.findings.push(Finding::new(outcome));
        if let Some(score) = &mut self.score {
            score.set_bonus(passed, cases, &policy.bonus);
        }
    }

    /// The known mistakes that reproduce this answer, each once.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let mut mistakes = Vec::new();
        for finding in &self.findings {
            if let FindingKind::KnownMistake(named) = &finding.kind {
                for mistake in named {
                    if !mistakes.contains(mistake) {
                        mistakes.push(*mistake);
                    }
                }
            }
        }
        mistakes
    }
}
