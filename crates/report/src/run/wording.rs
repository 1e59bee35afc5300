//! Why a case failed, in plain words.

#![allow(deprecated, reason = "`Fault` was released with the first findings in it")]

use cnfgrade_grade::{Finding, FindingKind};
use cnfgrade_harness::{Ending, Fault, Limit, Unbuilt};
use cnfgrade_notation::show_word;

use crate::marks::{Terms, message};

pub(super) fn fault(fault: &Fault) -> String {
    match fault {
        Fault::Wrong(findings) => findings.iter().map(wrong).collect::<Vec<_>>().join("; "),
        Fault::Unchanged => "the only grammar printed is the input, unchanged".into(),
        Fault::NoGrammar => "there is no grammar on standard output".into(),
        Fault::Unclear(finding) => match finding.line {
            Some(line) => {
                format!(
                    "line {line} of the output: {}",
                    message(&finding.kind.clone().into(), Terms::LAB)
                )
            }
            None => message(&finding.kind.clone().into(), Terms::LAB),
        },
        Fault::Failed(how) => format!("the program {}", ending(*how)),
        Fault::NotRun(passed) => format!("not run, as case after case {}", limit(*passed)),
        Fault::NotBuilt => "not run, as there is no program".into(),
    }
}

fn wrong(finding: &Finding) -> String {
    match &finding.kind {
        FindingKind::MissingWord(word) => {
            format!("the result lacks the word `{}`", show_word(word))
        }
        FindingKind::ExtraWord(word) => {
            format!("the result has the extra word `{}`", show_word(word))
        }
        kind => message(&kind.clone().into(), Terms::LAB),
    }
}

pub(super) fn unbuilt(unbuilt: &Unbuilt) -> String {
    match unbuilt {
        Unbuilt::NotCopied(cause) => format!("the files cannot be copied: {cause}"),
        Unbuilt::BuildFailed(run) => format!("the build {}", ending(run.ending)),
    }
}

fn ending(ending: Ending) -> String {
    match ending {
        Ending::Exited(code) => format!("ended with exit code {code}"),
        Ending::Signalled(signal) => format!("was ended by signal {signal}"),
        Ending::Stopped(passed) => limit(passed),
        Ending::NotFound => "is not among the student's files, or is not executable".into(),
    }
}

fn limit(limit: Limit) -> String {
    match limit {
        Limit::Time(time) => format!("ran for more than {} s", time.as_secs_f64()),
        Limit::Memory(bytes) => format!("used more than {} MiB of memory", bytes >> 20),
        Limit::Output(bytes) => format!("printed more than {} MiB", bytes >> 20),
        Limit::Tasks(tasks) => format!("had more than {tasks} processes and threads"),
        Limit::Disk(bytes) => format!(
            "wrote more than {} MiB of files, or made a folder that cannot be measured",
            bytes >> 20
        ),
    }
}
