//! A few lines of shell that stand between us and the student's program.
//!
//! They set the limits that the kernel enforces, and say on standard error that all is ready.
//! Nothing of the student's has run by then, so a program cannot pass its crash off as our failure,
//! and our failure cannot be taken for its crash.

use std::ffi::OsString;
use std::process::ExitStatus;

use crate::{CommandLine, Ending, Limits};

const STARTED: &str = "cnfgrade:started;";
const NOT_FOUND: &str = "cnfgrade:not-found;";

/// The command line that launches this one. `caps_tasks` says that the kernel's count of processes
/// would take in the program's alone.
pub(crate) fn wrap(command: &CommandLine, limits: &Limits, caps_tasks: bool) -> Vec<OsString> {
    if cfg!(not(unix)) {
        return command.words().to_vec();
    }
    // Both are above the limits that are watched, so that the watch can give the reason.
    let (blocks, tasks) = (limits.disk / 512 + 2048, limits.tasks * 2);
    let cap =
        if caps_tasks { format!("ulimit -u {tasks} || ulimit -p {tasks}") } else { String::new() };
    // The shell stays, to be the first process of a sandbox: when it ends, all the others do.
    let script = format!(
        r#"{{
            ulimit -c 0
            ulimit -f {blocks}
            echo 1000 > /proc/self/oom_score_adj
            {cap}
        }} 2> /dev/null
        case $1 in
            */*) test -f "$1" && test -x "$1" ;;
            *) command -v -- "$1" > /dev/null ;;
        esac || {{ printf '{NOT_FOUND}' >&2; exit 127; }}
        printf '{STARTED}' >&2
        "$@"
        exit $?"#
    );
    let shell = ["/bin/sh", "-c", &script, "sh"].map(OsString::from);
    [&shell, command.words()].concat()
}

/// How far the launcher came.
pub(crate) enum Launch<'a> {
    /// It started the program, which wrote this to standard error.
    Started(&'a [u8]),
    NotFound,
    Failed,
}

impl<'a> Launch<'a> {
    pub(crate) fn of(stderr: &'a [u8]) -> Self {
        // The shell may have warned of something first, such as a missing locale.
        let after = |mark: &str| {
            let mut windows = stderr.windows(mark.len());
            Some(&stderr[windows.position(|it| it == mark.as_bytes())? + mark.len()..])
        };
        match after(STARTED) {
            _ if cfg!(not(unix)) => Self::Started(stderr),
            Some(rest) => Self::Started(rest),
            None if after(NOT_FOUND).is_some() => Self::NotFound,
            None => Self::Failed,
        }
    }
}

/// A shell reports a signal as an exit code above 128.
pub(crate) fn ending(status: ExitStatus) -> Ending {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Ending::Signalled(signal);
    }
    match status.code().unwrap_or(1) {
        code @ 129..=159 if cfg!(unix) => Ending::Signalled(code - 128),
        code => Ending::Exited(code),
    }
}
