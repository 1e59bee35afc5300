//! Writing answers as students do, and grading them.

use std::sync::LazyLock;

use cnfgrade_convert::{EmptyWord, Method, Step, apply, convert};
use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Grader, Policy, StepOutcome};
use cnfgrade_grammar::{Grammar, NonTerminal};
use cnfgrade_notation::write_text;
use cnfgrade_variant::{Variant, VariantSet};

pub(crate) static VARIANTS: LazyLock<VariantSet> = LazyLock::new(VariantSet::builtin);
pub(crate) static GRADER: LazyLock<Grader> =
    LazyLock::new(|| Grader::new(&VARIANTS, Policy::default()));

pub(crate) const LAB_STEPS: [Step; 5] =
    [Step::Epsilon, Step::Unit, Step::Inaccessible, Step::Nonproductive, Step::Cnf];

/// How much of the working a student prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// The input, and each step under its name.
    Headed,
    /// Each step, with no input and no headings.
    Bare,
    ResultOnly,
}

/// The grammar after each step.
pub(crate) type Stages = Vec<(Step, Grammar)>;

pub(crate) fn write(input: &Grammar, stages: &[(Step, Grammar)], layout: Layout) -> String {
    let heading = |step| match step {
        Step::Start => "With a new start symbol",
        Step::Epsilon => "Without ε-productions",
        Step::Unit => "Without unit productions",
        Step::Inaccessible => "Without inaccessible symbols",
        Step::Nonproductive => "Without non-productive symbols",
        Step::Terminals => "With terminals replaced",
        Step::Split => "With long rules split",
        Step::Cnf => "Chomsky normal form",
        Step::EmptyWord => "The final grammar",
    };
    let headed = |(step, grammar): &(Step, Grammar)| (heading(*step), write_text(grammar));
    let mut blocks: Vec<_> = stages.iter().map(headed).collect();
    match layout {
        Layout::Headed => blocks.insert(0, ("The given grammar", write_text(input))),
        Layout::Bare => {}
        Layout::ResultOnly => drop(blocks.drain(..blocks.len() - 1)),
    }
    let block = |(heading, rules)| match layout {
        Layout::Headed => format!("{heading}:\n{rules}\n"),
        Layout::Bare | Layout::ResultOnly => format!("{rules}\n"),
    };
    blocks.into_iter().map(block).collect()
}

/// The lab's five steps, with the result of one of them changed and all later ones right.
pub(crate) fn five_steps(input: &Grammar, changed: Option<(Step, &Grammar)>) -> Stages {
    let mut grammar = input.clone();
    let stage = |step| {
        grammar = match changed {
            Some((at, result)) if at == step => result.clone(),
            _ => apply(step, &grammar).unwrap(),
        };
        (step, grammar.clone())
    };
    LAB_STEPS.map(stage).into()
}

pub(crate) fn right_answer(input: &Grammar) -> Grammar {
    convert(input, &Method::lab(), EmptyWord::Drop).unwrap()
}

pub(crate) fn grade(variant: &Variant, text: &str) -> Assessment {
    GRADER.assess_text("student", &variant.id, "answer.txt", text)
}

pub(crate) fn grade_result(variant: &Variant, result: &Grammar) -> Assessment {
    grade(variant, &write_text(result))
}

pub(crate) fn wrong_steps(result: &Assessment) -> Vec<Step> {
    let wrong = result.steps.iter().filter(|it| it.outcome == StepOutcome::Wrong);
    wrong.map(|mark| mark.step).collect()
}

/// `!` for a wrong step, and `?` for one that cannot be judged.
pub(crate) fn sign(outcome: StepOutcome) -> &'static str {
    match outcome {
        StepOutcome::Right => "",
        StepOutcome::Wrong => "!",
        StepOutcome::Unknown => "?",
    }
}

pub(crate) fn codes(result: &Assessment) -> Vec<&'static str> {
    result.findings.iter().map(|it| it.kind.code()).collect()
}

pub(crate) fn points(result: &Assessment) -> Option<f64> {
    result.score.as_ref().map(|score| score.points)
}

/// The grammar with each name in `names` changed to the next one, and the last to the first.
pub(crate) fn rotated(grammar: &Grammar, names: &[NonTerminal]) -> Grammar {
    grammar.renamed(|name| match names.iter().position(|other| other == name) {
        Some(place) => names[(place + 1) % names.len()].clone(),
        None => name.clone(),
    })
}

/// Failures, gathered so that one run shows them all.
#[derive(Default)]
pub(crate) struct Failures {
    checks: usize,
    messages: Vec<String>,
}

impl Failures {
    pub(crate) fn check(&mut self, holds: bool, what: &str, text: &str, result: &Assessment) {
        self.checks += 1;
        if !holds {
            let steps: Vec<_> = result
                .steps
                .iter()
                .map(|it| format!("{}{} {}", it.step, sign(it.outcome), it.lines.start()))
                .collect();
            let steps = steps.join(", ");
            let (verdict, codes, named) = (result.verdict, codes(result), result.mistakes());
            let text = if self.messages.len() < 3 { text } else { "" };
            self.messages.push(format!("{what}: {verdict} [{steps}] {codes:?} {named:?}\n{text}"));
        }
    }

    #[track_caller]
    pub(crate) fn finish(self, least_checks: usize) {
        let (checks, failed) = (self.checks, self.messages.len());
        assert!(failed == 0, "{failed} of {checks} failed:\n{}", self.messages.concat());
        assert!(checks >= least_checks, "only {checks} answers were tried");
    }
}
