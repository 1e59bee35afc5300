//! What came of running a student's own program.

use cnfgrade_variant::VariantId;
use serde::{Deserialize, Serialize};

use super::Verdict;

/// One run of a student's program, as it is shown to them and to the instructor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProgramRun {
    /// The file that starts the program.
    pub entry: String,
    /// What built or ran it, such as `Python 3.13.1`.
    pub toolchain: Option<String>,
    /// The line of shell that built it, in the submission's root.
    pub build: Option<String>,
    /// The line of shell that ran it, in the same place.
    pub command: String,
    /// What was typed in.
    pub typed: String,
    /// What it printed on standard output, or on standard error if only that has a grammar.
    pub output: String,
    /// The end of its other stream, or of what its build printed.
    pub errors: String,
    /// Why it did not run to its end.
    pub failure: Option<RunFailure>,
    /// The missing packages whose stand-ins could have changed what it printed.
    pub stand_ins: Vec<String>,
}

/// Why a program did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "cause", content = "detail", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RunFailure {
    /// What it needs is not installed.
    NoToolchain(NeededToolchain),
    /// It failed as code does that is newer than the toolchain.
    OldToolchain(NeededToolchain),
    /// Its build failed.
    NotBuilt,
    /// It read past the end of what was typed in.
    WantsInput,
    /// It ended with an error.
    Crashed,
    /// It was stopped at this limit, such as `10 s`.
    Stopped(String),
}

/// A toolchain that the instructor could install.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NeededToolchain {
    /// Its name, with the oldest version that suits nearly all students.
    pub name: String,
    /// A command that installs it.
    pub install: String,
}

impl NeededToolchain {
    /// The toolchain of this name, which this command installs.
    pub fn new(name: impl Into<String>, install: impl Into<String>) -> Self {
        Self { name: name.into(), install: install.into() }
    }
}

/// What there is to say about a student's program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunFinding {
    /// The verdict is on what it printed.
    Used,
    /// Programs are not being run, and this one might settle the review.
    NotRun,
    /// There is code, and nothing in it starts this lab's conversion.
    NoEntry,
    /// It could not be run, through no fault of its own. This is why.
    Trouble(String),
    /// It did not run to its end.
    Failed(RunFailure),
    /// It ran to its end, and printed no result.
    NoResult,
    /// Its result is wrong, but nothing shows that its input was the variant.
    PerhapsOtherInput,
    /// Its last grammar is wrong, but may be a step, or another normal form.
    PerhapsNotResult,
    /// Its result is wrong, but it is a test, which may convert anything.
    OnlyTest,
    /// Its result is wrong, but it used these packages, which are not installed.
    MissingPackages(Vec<String>),
    /// Its result is wrong, but has characters that could not be decoded.
    Garbled,
    /// Its result is none of the ways to read what the submission shows.
    NotAsShown,
    /// It prints another result than the one that is shown, which stands.
    Disagrees {
        /// The variant that it converts.
        variant: Option<VariantId>,
        /// The verdict on what it prints.
        verdict: Verdict,
    },
}

impl RunFinding {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Used => "from-run",
            Self::NotRun => "program-not-run",
            Self::NoEntry => "no-entry",
            Self::Failed(RunFailure::NoToolchain(_)) => "no-toolchain",
            Self::Failed(RunFailure::OldToolchain(_)) => "old-toolchain",
            Self::Trouble(_) | Self::Failed(_) => "run-failed",
            Self::NoResult => "run-without-result",
            Self::PerhapsOtherInput
            | Self::PerhapsNotResult
            | Self::OnlyTest
            | Self::MissingPackages(_)
            | Self::Garbled
            | Self::NotAsShown => "doubtful-run",
            Self::Disagrees { .. } => "program-disagrees",
        }
    }
}
