//! What came of one case.

#![allow(deprecated, reason = "`Fault` was released with the first findings in it")]

use cnfgrade_grade::{Finding, FindingKind};
use serde::Serialize;

use crate::{Ending, Limit};

/// What came of one case. Scripts depend on there being these five.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// The last grammar printed is in CNF and has the right language.
    Pass,
    /// It is not in CNF, or a word tells the languages apart.
    Wrong,
    /// The output has no grammar, or can be read in ways that disagree.
    Unreadable,
    /// The program failed, or went past a limit other than time.
    Crash,
    /// It did not end in time.
    Timeout,
}

impl Outcome {
    /// Every outcome.
    pub const ALL: [Self; 5] =
        [Self::Pass, Self::Wrong, Self::Unreadable, Self::Crash, Self::Timeout];

    /// The name that JSON output uses.
    pub fn code(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Wrong => "wrong",
            Self::Unreadable => "unreadable",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
        }
    }
}

/// Why a case was not passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The result has these faults of shape or language. Never empty.
    Wrong(Vec<Finding>),
    /// The only grammar printed is the input, which is not an answer.
    Unchanged,
    /// The output has no grammar.
    NoGrammar,
    /// The output cannot be read with certainty, for this reason.
    Unclear(Finding),
    /// The program ended in this way, and not with success.
    Failed(Ending),
    /// The case was not run, since one case after another had gone past a limit, last this one.
    NotRun(Limit),
    /// The case was not run, since the program could not be copied or built.
    NotBuilt,
}

impl Fault {
    /// The outcome that it gives.
    pub fn outcome(&self) -> Outcome {
        match self {
            Self::Wrong(_) | Self::Unchanged => Outcome::Wrong,
            Self::NoGrammar | Self::Unclear(_) => Outcome::Unreadable,
            Self::Failed(Ending::Stopped(Limit::Time(_))) | Self::NotRun(Limit::Time(_)) => {
                Outcome::Timeout
            }
            Self::Failed(_) | Self::NotRun(_) | Self::NotBuilt => Outcome::Crash,
        }
    }

    /// The `reason` of JSON output.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Wrong(findings) => findings.first().map_or("wrong", |it| it.kind.code()),
            Self::Unchanged => FindingKind::OnlyInput.code(),
            Self::NoGrammar => "no-grammar",
            Self::Unclear(finding) => finding.kind.code(),
            Self::Failed(Ending::Exited(_)) => "exit-code",
            Self::Failed(Ending::Signalled(_)) => "signal",
            Self::Failed(Ending::NotFound) => "no-program",
            Self::Failed(Ending::Stopped(Limit::Time(_))) => "time-limit",
            Self::Failed(Ending::Stopped(Limit::Memory(_))) => "memory-limit",
            Self::Failed(Ending::Stopped(Limit::Output(_))) => "output-limit",
            Self::Failed(Ending::Stopped(Limit::Tasks(_))) => "process-limit",
            Self::Failed(Ending::Stopped(Limit::Disk(_))) => "disk-limit",
            Self::NotRun(_) => "not-run",
            Self::NotBuilt => "not-built",
        }
    }

    /// The limit at which the program was stopped.
    pub(crate) fn limit(&self) -> Option<Limit> {
        match self {
            Self::Failed(Ending::Stopped(limit)) => Some(*limit),
            _ => None,
        }
    }
}
