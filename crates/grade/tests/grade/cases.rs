//! The answers of `cases.toml`, each with what it must be told.

use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_notation::read_grammar;
use cnfgrade_variant::{Variant, VariantId, VariantSet};
use serde::Deserialize;

use crate::support::*;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Corpus {
    /// The grammar of the cases that give neither their own nor a variant.
    grammar: String,
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    grammar: Option<String>,
    variant: Option<VariantId>,
    #[serde(default)]
    policy: String,
    answer: String,
    verdict: Verdict,
    score: Option<f64>,
    /// The steps, with `!` after a wrong one and `?` after one that cannot be judged.
    #[serde(default)]
    steps: String,
    #[serde(default)]
    findings: Vec<String>,
    #[serde(default)]
    mistakes: Vec<String>,
}

fn steps(result: &Assessment) -> String {
    let marks = result.steps.iter().map(|mark| format!("{}{}", mark.step, sign(mark.outcome)));
    marks.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_case_gets_its_result() {
    let corpus: Corpus = toml::from_str(include_str!("cases.toml")).unwrap();
    let mut failures = Failures::default();
    for case in &corpus.case {
        let grammar = read_grammar(case.grammar.as_ref().unwrap_or(&corpus.grammar)).unwrap();
        let own = VariantSet::new([Variant::new(VariantId::new("own"), grammar)]).unwrap();
        let variants = if case.variant.is_some() { &VARIANTS } else { &own };
        let id = case.variant.clone().unwrap_or(VariantId::new("own"));
        let policy = Policy::from_toml(&format!("format = 1\n{}", case.policy)).unwrap();
        let result =
            Grader::new(variants, policy).assess_text("student", &id, "a.txt", &case.answer);
        let holds = result.verdict == case.verdict
            && points(&result) == case.score
            && steps(&result) == case.steps
            && codes(&result) == case.findings
            && result.mistakes().iter().map(|it| it.code()).eq(&case.mistakes);
        failures.check(holds, &format!("{} ({:?})", case.name, points(&result)), "", &result);
    }
    failures.finish(30);
}
