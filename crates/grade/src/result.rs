//! What grading one answer gives.

use std::fmt;
use std::ops::RangeInclusive;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_equiv::Language;
use cnfgrade_grammar::{Grammar, Rule, ShapeFaultKind};
use cnfgrade_notation::Line;
use cnfgrade_variant::VariantId;
use serde::{Deserialize, Serialize};

use crate::score::Credit;
use crate::{Finding, FindingKind, Policy, Score};

/// One student's verdict, score and the reasons for both.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StudentResult {
    /// The student's name or id.
    pub student: String,
    /// The variant that the answer was judged against, if one is known.
    pub variant: Option<VariantId>,
    /// How the variant was found. The caller that found it fills this in.
    pub variant_source: Option<VariantSource>,
    /// Where the answer was read.
    pub source: Option<Source>,
    /// The verdict.
    pub verdict: Verdict,
    /// The score; `None` while the answer needs review.
    pub score: Option<Score>,
    /// The final grammar as read, with the student's names and nothing cleaned away.
    pub grammar: Option<Grammar>,
    /// Every rule of it that is not in CNF.
    pub shape_faults: Vec<FaultyShape>,
    /// How its language compares with the variant's.
    pub language: Option<Language>,
    /// The steps that the answer shows, in its order. The printed input is not a step.
    pub steps: Vec<StepMark>,
    /// What was found. Unless the verdict is `Correct`, the first is the reason for it.
    pub findings: Vec<Finding>,
    /// What each part earns, kept so that a verdict set later can be scored.
    pub(crate) credit: Option<Credit>,
}

impl StudentResult {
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
            variant,
            variant_source: None,
            source: None,
            verdict,
            score: Score::for_verdict(verdict, None, &Policy::default()),
            grammar: None,
            shape_faults: Vec::new(),
            language: None,
            steps: Vec::new(),
            findings,
            credit: None,
        }
    }

    /// Sends the answer to a person, with this finding as the reason.
    pub fn refer(&mut self, reason: Finding) {
        self.verdict = Verdict::NeedsReview;
        self.score = None;
        self.findings.insert(0, reason);
    }

    /// Replaces the verdict, and the score with the one that goes with it.
    ///
    /// An `Incorrect` answer keeps the partial credit that its parts earn, short of full marks.
    pub fn set_verdict(&mut self, verdict: Verdict, policy: &Policy) {
        self.verdict = verdict;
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

/// What an answer is worth as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The final grammar is in CNF and generates the variant's language.
    Correct,
    /// It is not in CNF, or a word tells the languages apart.
    Incorrect,
    /// A person must look.
    NeedsReview,
    /// The submission holds no sign of this lab.
    NoAnswer,
}

impl Verdict {
    /// Every verdict.
    pub const ALL: [Self; 4] = [Self::Correct, Self::Incorrect, Self::NeedsReview, Self::NoAnswer];

    /// The name that files and JSON output use.
    pub fn code(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::NeedsReview => "needs-review",
            Self::NoAnswer => "no-answer",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

/// The place of an answer in a submission.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The file.
    pub file: String,
    /// The lines from the first grammar to the last; `None` if the file has no grammar.
    pub lines: Option<RangeInclusive<Line>>,
    /// The lines of the final grammar.
    pub result_lines: Option<RangeInclusive<Line>>,
}

/// How a student's variant was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "from", rename_all = "kebab-case")]
pub enum VariantSource {
    /// The instructor's overrides file sets it.
    Override,
    /// It was given for the whole class.
    Argument,
    /// The roster lists it.
    Roster,
    /// The answer prints its grammar.
    PrintedInput {
        /// The file that prints it.
        file: String,
        /// Where the grammar starts.
        line: Line,
    },
    /// The student's program has its grammar in the source.
    SourceCode {
        /// The source file, or the report that quotes it.
        file: String,
        /// Where.
        line: Line,
    },
    /// The student names it.
    Statement {
        /// The file that names it.
        file: String,
        /// Where.
        line: Line,
    },
}

/// A rule of the final grammar that CNF does not allow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FaultyShape {
    /// The rule.
    pub rule: Rule,
    /// What is wrong with it.
    pub kind: ShapeFaultKind,
    /// Where it is printed.
    pub line: Option<Line>,
}

/// One step of the working, judged against the student's own grammar before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepMark {
    /// The step.
    pub step: Step,
    /// Whether it was done rightly.
    pub outcome: StepOutcome,
    /// How a wrong step differs from a right one.
    pub diff: RuleDiff,
    /// The known mistakes that give exactly this wrong step.
    pub mistakes: Vec<Mistake>,
    /// The lines of the grammar that it gives. Steps that were done at once share them.
    pub lines: RangeInclusive<Line>,
}

impl StepMark {
    /// Adds the faults of a later round of the same step.
    pub(crate) fn absorb(&mut self, later: Self) {
        fn extend<T: PartialEq>(list: &mut Vec<T>, more: Vec<T>) {
            for item in more {
                if !list.contains(&item) {
                    list.push(item);
                }
            }
        }
        extend(&mut self.diff.missing, later.diff.missing);
        extend(&mut self.diff.extra, later.diff.extra);
        extend(&mut self.mistakes, later.mistakes);
        self.lines = *self.lines.start()..=*later.lines.end();
    }
}

/// Whether a step was done rightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepOutcome {
    /// It was.
    Right,
    /// It was not.
    Wrong,
    /// Its grammar is wrong, but the fault may lie in a step before it that is not shown.
    Unknown,
}

impl StepOutcome {
    /// The `ok` of JSON output.
    pub fn ok(self) -> Option<bool> {
        match self {
            Self::Right => Some(true),
            Self::Wrong => Some(false),
            Self::Unknown => None,
        }
    }
}

/// How a student's rules differ from the right ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct RuleDiff {
    /// The rules that should be there and are not.
    pub missing: Vec<Rule>,
    /// The rules that are there and should not be.
    pub extra: Vec<Rule>,
}

impl RuleDiff {
    /// How many rules differ.
    pub fn len(&self) -> usize {
        self.missing.len() + self.extra.len()
    }

    /// Whether none does.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}
