//! A result as the first release has it.

use std::ops::RangeInclusive;

use cnfgrade_convert::Mistake;
use cnfgrade_equiv::Language;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Line, SourceKind};
use cnfgrade_variant::VariantId;
use serde::Serialize;

use super::Finding;
use crate::result::credit::Credit;
use crate::result::{self, AnswerSource, Assessment};
use crate::{FaultyShape, Policy, Score, StepMark, Verdict};

/// One student's verdict, score and the reasons for both.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[deprecated(note = "use `result::Assessment`")]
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
    credit: Option<Credit>,
}

impl StudentResult {
    /// See [`Assessment::unjudged`].
    pub fn unjudged(
        student: impl Into<String>,
        variant: Option<VariantId>,
        verdict: Verdict,
        findings: Vec<Finding>,
    ) -> Self {
        Assessment::unjudged(student, variant, verdict, all(findings)).into()
    }

    /// See [`Assessment::refer`].
    pub fn refer(&mut self, reason: Finding) {
        self.change(|it| it.refer(reason.into()));
    }

    /// See [`Assessment::set_verdict`].
    pub fn set_verdict(&mut self, verdict: Verdict, policy: &Policy) {
        self.change(|it| it.set_verdict(verdict, policy));
    }

    /// See [`Assessment::set_score`].
    pub fn set_score(&mut self, points: f64, policy: &Policy) {
        self.change(|it| it.set_score(points, policy));
    }

    /// See [`Assessment::award_bonus`].
    pub fn award_bonus(&mut self, passed: usize, cases: usize, policy: &Policy) {
        self.change(|it| it.award_bonus(passed, cases, policy));
    }

    /// See [`Assessment::mistakes`].
    pub fn mistakes(&self) -> Vec<Mistake> {
        Assessment::from(self.clone()).mistakes()
    }

    fn change(&mut self, change: impl FnOnce(&mut Assessment)) {
        let mut assessment = self.clone().into();
        change(&mut assessment);
        *self = assessment.into();
    }
}

fn all<A, B: From<A>>(items: Vec<A>) -> Vec<B> {
    items.into_iter().map(B::from).collect()
}

impl From<Assessment> for StudentResult {
    fn from(it: Assessment) -> Self {
        let source =
            |AnswerSource { file, lines, result_lines, .. }| Source { file, lines, result_lines };
        Self {
            student: it.student,
            variant: it.variant,
            variant_source: it.variant_source.map(Into::into),
            source: it.source.map(source),
            verdict: it.verdict,
            score: it.score,
            grammar: it.grammar,
            shape_faults: it.shape_faults,
            language: it.language,
            steps: it.steps,
            findings: all(it.findings),
            credit: it.credit,
        }
    }
}

impl From<StudentResult> for Assessment {
    fn from(it: StudentResult) -> Self {
        let source = |Source { file, lines, result_lines }| AnswerSource {
            kind: SourceKind::Text,
            file,
            lines,
            result_lines,
        };
        Self {
            variant_source: it.variant_source.map(Into::into),
            source: it.source.map(source),
            score: it.score,
            grammar: it.grammar,
            shape_faults: it.shape_faults,
            language: it.language,
            steps: it.steps,
            credit: it.credit,
            ..Self::unjudged(it.student, it.variant, it.verdict, all(it.findings))
        }
    }
}

/// The place of an answer in a submission.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated(note = "use `result::AnswerSource`")]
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
#[deprecated(note = "use `result::VariantSource`")]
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

impl From<VariantSource> for result::VariantSource {
    fn from(source: VariantSource) -> Self {
        use VariantSource as Other;
        match source {
            Other::Override => Self::Override,
            Other::Argument => Self::Argument,
            Other::Roster => Self::Roster,
            Other::PrintedInput { file, line } => Self::PrintedInput { file, line },
            Other::SourceCode { file, line } => Self::SourceCode { file, line },
            Other::Statement { file, line } => Self::Statement { file, line },
        }
    }
}

impl From<result::VariantSource> for VariantSource {
    fn from(source: result::VariantSource) -> Self {
        use result::VariantSource as Other;
        match source {
            Other::Override => Self::Override,
            Other::Argument | Other::OnlyVariant => Self::Argument,
            Other::Roster => Self::Roster,
            Other::PrintedInput { file, line } => Self::PrintedInput { file, line },
            Other::SourceCode { file, line } => Self::SourceCode { file, line },
            Other::Statement { file, line } => Self::Statement { file, line },
        }
    }
}
