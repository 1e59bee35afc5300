//! What came of running a student's program.

use cnfgrade_grade::result::{RunFailure, RunFinding};

use super::phrases::{all, code};

#[warn(clippy::wildcard_enum_match_arm, reason = "every kind needs its words")]
pub(super) fn message(finding: &RunFinding) -> String {
    let doubt = |why: &str| format!("the program prints no right result, but {why}");
    match finding {
        RunFinding::Used => "the verdict is on what the program prints when it is run".into(),
        RunFinding::NotRun => "this program may print the result".into(),
        RunFinding::NoEntry => "no program that starts the conversion was found".into(),
        RunFinding::Trouble(cause) => format!("the program could not be run: {cause}"),
        RunFinding::Failed(cause) => failure(cause),
        RunFinding::NoResult => "the program runs, and prints no result that can be read".into(),
        RunFinding::PerhapsOtherInput => doubt("it may convert another grammar than the variant's"),
        RunFinding::PerhapsNotResult => doubt("its last grammar may be a step or another form"),
        RunFinding::OnlyTest => doubt("it is a test, which may convert any grammar"),
        RunFinding::MissingPackages(names) => {
            doubt(&format!("it was run without {}", all(names.iter().map(|name| code(name)))))
        }
        RunFinding::Garbled => doubt("some of its characters could not be decoded"),
        RunFinding::NotAsShown => "the program prints another grammar than the one shown".into(),
        RunFinding::Disagrees { variant, verdict } => {
            let variant = variant.as_ref().map(|id| format!(" for variant {id}"));
            format!(
                "the program prints another result, which is {verdict}{}",
                variant.unwrap_or_default()
            )
        }
        _ => finding.code().replace('-', " "),
    }
}

#[warn(clippy::wildcard_enum_match_arm, reason = "every kind needs its words")]
fn failure(cause: &RunFailure) -> String {
    match cause {
        RunFailure::NoToolchain(needed) => {
            format!("the program needs {}, which is not installed", needed.name)
        }
        RunFailure::OldToolchain(needed) => {
            format!("the program fails, and may need {} or later", needed.name)
        }
        RunFailure::NotBuilt => "the program does not compile here".into(),
        RunFailure::WantsInput => "the program waits for something to be typed in".into(),
        RunFailure::Crashed => "the program ends with an error".into(),
        RunFailure::Stopped(limit) => format!("the program was stopped at {limit}"),
        _ => "the program fails".into(),
    }
}

pub(super) fn remedy(finding: &RunFinding) -> Option<&'static str> {
    Some(match finding {
        RunFinding::NotRun => "give --run to run it in a sandbox",
        RunFinding::NoEntry => "name its `entry` or its `command` in the overrides",
        RunFinding::Failed(RunFailure::NoToolchain(_) | RunFailure::OldToolchain(_)) => {
            "install it, or name its folder with --toolchain"
        }
        RunFinding::Failed(RunFailure::WantsInput) => "give its `input` in the overrides",
        RunFinding::Failed(RunFailure::NotBuilt) => "give its `command` in the overrides",
        _ => return None,
    })
}

pub(super) fn is_private(finding: &RunFinding) -> bool {
    matches!(finding, RunFinding::NotRun | RunFinding::Trouble(_) | RunFinding::Disagrees { .. })
}
