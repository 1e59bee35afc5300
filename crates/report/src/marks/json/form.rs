//! The fields of a result, which scripts depend on.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_equiv::{Language, LongWords};
use cnfgrade_grade::result::{Assessment, Finding, ProgramRun, VariantSource};
use cnfgrade_grade::{Basis, Evidence, FaultyShape, ScorePart, Side, StepMark, Verdict};
use cnfgrade_grammar::{Grammar, Rule, Symbol};
use cnfgrade_notation::{Line, SourceKind};
use cnfgrade_variant::{Ask, ProblemId, VariantId};
use serde::Serialize;

use super::part_code;
use crate::marks::numbers::ends;
use crate::marks::{Dossier, Record, Terms, explain, wording};

#[derive(Serialize)]
pub(super) struct ResultForm<'a> {
    student: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<&'a ProblemId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ask: Option<Ask>,
    variant: Option<&'a VariantId>,
    verdict: Verdict,
    score: Option<f64>,
    out_of: Option<f64>,
    score_parts: Option<Vec<PartForm>>,
    suggested: Option<SuggestionForm>,
    grammar: Option<&'a Grammar>,
    shape_faults: &'a [FaultyShape],
    language: Option<&'a Language>,
    #[serde(skip_serializing_if = "Option::is_none")]
    long_words: Option<LongWords>,
    steps: Vec<StepForm<'a>>,
    mistakes: Vec<Mistake>,
    findings: Vec<FindingForm<'a>>,
    variant_source: Option<&'a VariantSource>,
    source: Option<SourceForm<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<&'a ProgramRun>,
    commit: Option<&'a str>,
    handed_in: Option<&'a str>,
    group: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence: Option<EvidenceForm<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    candidates: Vec<explain::Candidate>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    problems: Vec<Self>,
}

impl<'a> ResultForm<'a> {
    /// `evidence` is that of each problem, or of the one answer.
    pub(super) fn of(merged: &'a Dossier<'_>, evidence: &[&'a Evidence]) -> Self {
        let whole = merged.whole;
        let own = evidence.first().copied().filter(|_| merged.problems.is_empty());
        let mut form = Self::new(whole, merged.answer, &merged.result, own);
        form.problems.extend(whole.problems.iter().enumerate().map(|(place, it)| Self {
            problem: it.result.problem.as_ref(),
            ask: Some(it.result.ask),
            ..Self::new(whole, it, &it.result, evidence.get(place).copied())
        }));
        form
    }

    fn new(
        whole: &'a Record,
        answer: &'a Record,
        result: &'a Assessment,
        evidence: Option<&'a Evidence>,
    ) -> Self {
        let (score, terms) = (result.score.as_ref(), Terms::of(answer));
        Self {
            student: &result.student,
            problem: None,
            ask: None,
            variant: result.variant.as_ref(),
            verdict: result.verdict,
            score: score.map(|score| score.points),
            out_of: score.map(|score| score.out_of),
            score_parts: score.map(|score| score.parts.iter().map(PartForm::new).collect()),
            suggested: (result.suggested.as_ref())
                .map(|it| SuggestionForm { verdict: it.verdict, score: it.score.points }),
            grammar: result.grammar.as_ref(),
            shape_faults: &result.shape_faults,
            language: result.language.as_ref(),
            long_words: result.long_words.filter(|_| result.language.is_some()),
            steps: result.steps.iter().map(StepForm::new).collect(),
            mistakes: result.mistakes(),
            findings: result.findings.iter().map(|it| FindingForm::new(it, terms)).collect(),
            variant_source: result.variant_source.as_ref(),
            source: result.source.as_ref().map(|source| SourceForm {
                kind: source.kind,
                file: &source.file,
                lines: source.lines.as_ref().map(ends),
                result_lines: source.result_lines.as_ref().map(ends),
            }),
            run: answer.run.as_deref(),
            commit: whole.commit.as_deref(),
            handed_in: whole.handed_in.as_deref(),
            group: whole.group.as_deref(),
            evidence: evidence.map(EvidenceForm::new),
            candidates: explain::candidates(result, terms),
            problems: Vec::new(),
        }
    }
}

#[derive(Serialize)]
struct PartForm {
    part: &'static str,
    earned: f64,
    possible: f64,
    basis: Basis,
}

impl PartForm {
    fn new(part: &ScorePart) -> Self {
        Self {
            part: part_code(part.part),
            earned: part.earned,
            possible: part.possible,
            basis: part.basis,
        }
    }
}

#[derive(Serialize)]
struct StepForm<'a> {
    step: Step,
    ok: Option<bool>,
    missing: &'a [Rule],
    extra: &'a [Rule],
    mistakes: &'a [Mistake],
    lines: [Line; 2],
}

impl<'a> StepForm<'a> {
    fn new(mark: &'a StepMark) -> Self {
        Self {
            step: mark.step,
            ok: mark.outcome.ok(),
            missing: &mark.diff.missing,
            extra: &mark.diff.extra,
            mistakes: &mark.mistakes,
            lines: ends(&mark.lines),
        }
    }
}

#[derive(Serialize)]
struct FindingForm<'a> {
    code: &'static str,
    message: String,
    file: Option<&'a str>,
    line: Option<Line>,
}

impl<'a> FindingForm<'a> {
    fn new(finding: &'a Finding, terms: Terms) -> Self {
        Self {
            code: finding.kind.code(),
            message: wording::advised(&finding.kind, terms),
            file: finding.file.as_deref(),
            line: finding.line,
        }
    }
}

#[derive(Serialize)]
struct SuggestionForm {
    verdict: Verdict,
    score: f64,
}

#[derive(Serialize)]
struct SourceForm<'a> {
    kind: SourceKind,
    file: &'a str,
    lines: Option<[Line; 2]>,
    result_lines: Option<[Line; 2]>,
}

#[derive(Serialize)]
struct EvidenceForm<'a> {
    derivation: Option<DerivationForm<'a>>,
    repair: Option<RepairForm<'a>>,
}

#[derive(Serialize)]
struct DerivationForm<'a> {
    grammar: &'static str,
    forms: &'a [Vec<Symbol>],
}

#[derive(Serialize)]
struct RepairForm<'a> {
    remove: &'a [Rule],
    add: &'a [Rule],
}

impl<'a> EvidenceForm<'a> {
    fn new(evidence: &'a Evidence) -> Self {
        Self {
            derivation: evidence.derivation.as_ref().map(|it| DerivationForm {
                grammar: match it.side {
                    Side::Variant => "variant",
                    Side::Answer => "answer",
                },
                forms: &it.forms,
            }),
            repair: evidence
                .repair
                .as_ref()
                .map(|it| RepairForm { remove: &it.remove, add: &it.add }),
        }
    }
}
