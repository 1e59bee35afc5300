//! What running programs could still do for a class.

use std::collections::BTreeMap;

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, FindingKind, NeededToolchain, RunFailure, RunFinding};

use super::wording::phrases::count;

/// What keeps a student's program from settling a review, and is the instructor's to mend.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hindrance {
    NotAsked,
    Missing(NeededToolchain),
    Old(NeededToolchain),
}

impl Hindrance {
    pub(super) fn of(result: &Assessment) -> Option<Box<Self>> {
        let hindrance = result.findings.iter().find_map(|finding| match &finding.kind {
            FindingKind::Program(RunFinding::NotRun) => {
                (result.verdict == Verdict::NeedsReview).then_some(Self::NotAsked)
            }
            FindingKind::Program(RunFinding::Failed(RunFailure::NoToolchain(needed))) => {
                Some(Self::Missing(needed.clone()))
            }
            FindingKind::Program(RunFinding::Failed(RunFailure::OldToolchain(needed))) => {
                Some(Self::Old(needed.clone()))
            }
            _ => None,
        });
        hindrance.map(Box::new)
    }
}

/// A sentence on the reviews that `--run` could settle, and one for each toolchain that is needed.
pub(super) fn advice<'a>(hindrances: impl Iterator<Item = &'a Hindrance>) -> Vec<String> {
    let mut counts = BTreeMap::<_, usize>::new();
    for hindrance in hindrances {
        *counts.entry(hindrance).or_default() += 1;
    }
    let remedy = |needed: &NeededToolchain| {
        format!("Install it with `{}`, or name its folder with `--toolchain`.", needed.install)
    };
    let sentence = |(hindrance, number): (&Hindrance, usize)| match hindrance {
        Hindrance::NotAsked => format!(
            "`--run` could settle up to {}, by running the student's own program in a sandbox.",
            count(number, "review")
        ),
        Hindrance::Missing(needed) => format!(
            "{} is not installed, which kept {} from being run. {}",
            needed.name,
            count(number, "student"),
            remedy(needed)
        ),
        Hindrance::Old(needed) => format!(
            "{} failed, and may need {} or later. {}",
            count(number, "program"),
            needed.name,
            remedy(needed)
        ),
    };
    counts.into_iter().map(sentence).collect()
}
