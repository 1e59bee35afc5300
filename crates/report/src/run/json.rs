//! A converter's test as JSON.

#![allow(deprecated, reason = "`Fault` was released with the first findings in it")]

use cnfgrade_convert::Mistake;
use cnfgrade_grade::FindingKind;
use cnfgrade_grammar::{Grammar, Word};
use cnfgrade_harness::{Fault, Outcome, Run, Unbuilt};
use serde::Serialize;

use super::{Tested, wording};

/// What `run --format json` prints.
#[derive(Serialize)]
pub struct Json<'a> {
    cases: Vec<Case<'a>>,
    smallest_failure: Option<Failure<'a>>,
    build_failure: Option<BuildFailure<'a>>,
}

#[derive(Serialize)]
struct Case<'a> {
    name: &'a str,
    #[serde(flatten)]
    result: CaseResult,
}

#[derive(Serialize)]
struct CaseResult {
    outcome: Outcome,
    reason: Option<&'static str>,
    message: Option<String>,
}

#[derive(Serialize)]
struct Failure<'a> {
    grammar: &'a Grammar,
    case: &'a str,
    #[serde(flatten)]
    result: CaseResult,
    #[serde(rename = "result")]
    printed: Option<&'a Grammar>,
    word: Option<&'a Word>,
    mistakes: &'a [Mistake],
    stdin: String,
    #[serde(flatten)]
    streams: Streams<'a>,
    shrink_runs: usize,
    shrinking_ran_out: bool,
    command: Option<&'a str>,
}

#[derive(Serialize)]
struct BuildFailure<'a> {
    message: String,
    #[serde(flatten)]
    streams: Streams<'a>,
}

#[derive(Default, Serialize)]
struct Streams<'a> {
    stdout: &'a str,
    stderr: &'a str,
}

impl<'a> Json<'a> {
    /// The JSON of this test.
    pub fn new(tested: &'a Tested) -> Self {
        let cases = tested
            .report
            .cases
            .iter()
            .map(|case| Case { name: &case.name, result: CaseResult::of(case.fault.as_ref()) });
        let smallest = tested.report.smallest_failure.as_ref();
        let smallest_failure = smallest.map(|failure| Failure {
            grammar: &failure.grammar,
            case: &failure.case,
            result: CaseResult::of(Some(&failure.fault)),
            printed: failure.result.as_ref(),
            word: differing_word(&failure.fault),
            mistakes: &failure.mistakes,
            stdin: tested.format.write(&failure.grammar),
            streams: Streams::of(&failure.run),
            shrink_runs: failure.shrink_runs,
            shrinking_ran_out: failure.ran_out,
            command: tested.repeat.as_deref(),
        });
        let build_failure = tested.unbuilt.as_ref().map(|unbuilt| BuildFailure {
            message: wording::unbuilt(unbuilt),
            streams: match unbuilt {
                Unbuilt::BuildFailed(run) => Streams::of(run),
                Unbuilt::NotCopied(_) => Streams::default(),
            },
        });
        Self { cases: cases.collect(), smallest_failure, build_failure }
    }
}

impl CaseResult {
    fn of(fault: Option<&Fault>) -> Self {
        Self {
            outcome: fault.map_or(Outcome::Pass, Fault::outcome),
            reason: fault.map(Fault::code),
            message: fault.map(wording::fault),
        }
    }
}

impl<'a> Streams<'a> {
    fn of(run: &'a Run) -> Self {
        Self { stdout: &run.stdout, stderr: &run.stderr }
    }
}

fn differing_word(fault: &Fault) -> Option<&Word> {
    let Fault::Wrong(findings) = fault else {
        return None;
    };
    findings.iter().find_map(|finding| match &finding.kind {
        FindingKind::MissingWord(word) | FindingKind::ExtraWord(word) => Some(word),
        _ => None,
    })
}
