//! Runs the installed git so that a repository can neither run code nor wait for a person.

use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use crate::deadline::Deadline;
use crate::error::{Failure, Result};

pub(crate) fn check_installed() -> io::Result<()> {
    Command::new("git").arg("--version").output().map(drop)
}

/// Git in one work tree, with one time limit for all its commands.
pub(crate) struct Git<'a> {
    folder: &'a Path,
    limit: Duration,
    started: Instant,
}

const SETTINGS: [&str; 8] = [
    "core.hooksPath=/dev/null",
    "core.fsmonitor=false",
    "core.askPass=",
    "submodule.recurse=false",
    "fetch.recurseSubmodules=no",
    "gc.auto=0",
    "maintenance.auto=false",
    "log.showSignature=false",
];

const ENVIRONMENT: [(&str, &str); 7] = [
    ("GIT_ALLOW_PROTOCOL", "https:http:ssh:git:file"),
    ("GIT_TERMINAL_PROMPT", "0"),
    ("GIT_ASKPASS", ""),
    ("SSH_ASKPASS_REQUIRE", "never"),
    ("GCM_INTERACTIVE", "never"),
    // Named outright, so that git never goes up into a repository that holds the class.
    ("GIT_DIR", ".git"),
    ("LC_ALL", "C"),
];

/// What git sets for a hook or an alias that has started us, about another repository.
const INHERITED: [&str; 5] =
    ["GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_COMMON_DIR", "GIT_NAMESPACE"];

impl<'a> Git<'a> {
    pub(crate) fn new(folder: &'a Path, limit: Duration) -> Self {
        let started = Instant::now();
        Self { folder, limit, started }
    }

    /// What the command prints, or its complaint.
    pub(crate) fn run(&self, args: &[&str]) -> Result<String> {
        // Files, unlike pipes, need nobody to read them while we watch the clock.
        let (mut stdout, mut stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let mut command = self.command();
        command.args(args).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let mut child = command.spawn().map_err(Failure::NotStarted)?;
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break status;
            }
            if self.started.elapsed() > self.limit {
                stop(&mut child)?;
                return Err(Failure::TimedOut(self.limit.as_secs()));
            }
            thread::sleep(Duration::from_millis(3));
        };
        if !status.success() {
            return Err(complaint(&text_of(&mut stderr)?));
        }
        text_of(&mut stdout)
    }

    /// The id and the time of a branch's last commit by the deadline.
    pub(crate) fn last_commit(
        &self,
        tip: &str,
        deadline: Option<&Deadline>,
    ) -> Result<Option<(String, String)>> {
        // The branch's own history says what had been handed in, where a merged one need not.
        let until = deadline.map(|deadline| format!("--before={deadline}"));
        let mut log = vec!["log", "-1", "--first-parent", "--format=%H %cI"];
        log.extend(until.as_deref().into_iter().chain([tip, "--"]));
        Ok(self.run(&log)?.split_once(' ').map(|(id, time)| (id.into(), time.into())))
    }

    fn command(&self) -> Command {
        let mut command = Command::new("git");
        command.current_dir(self.folder).stdin(Stdio::null()).envs(ENVIRONMENT);
        command.args(SETTINGS.iter().flat_map(|setting| ["-c", setting]));
        for name in INHERITED {
            command.env_remove(name);
        }
        if env::var_os("GIT_SSH_COMMAND").or(env::var_os("GIT_SSH")).is_none() {
            command.env("GIT_SSH_COMMAND", "ssh -o BatchMode=yes");
        }
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command
    }
}

/// Ends git and the helpers that it has started.
fn stop(child: &mut Child) -> Result<()> {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        // This signal lets git remove its lock files. It may have ended already.
        kill_process_group(Pid::from_child(child), Signal::TERM).ok();
        thread::sleep(Duration::from_millis(200));
        kill_process_group(Pid::from_child(child), Signal::KILL).ok();
    }
    child.kill()?;
    Ok(child.wait().map(drop)?)
}

fn text_of(file: &mut fs::File) -> Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(16 << 20).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).trim().to_owned())
}

fn complaint(stderr: &str) -> Failure {
    if stderr.contains("terminal prompts disabled") || stderr.contains("Permission denied (") {
        return Failure::Private;
    }
    let mut causes = stderr
        .lines()
        .filter_map(|line| line.strip_prefix("fatal: ").or(line.strip_prefix("error: ")));
    let cause = causes.next().or(stderr.lines().next()).unwrap_or("it failed without a word");
    Failure::Git(cause.to_owned())
}
