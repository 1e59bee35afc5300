//! Runs one command to its end, or to a limit.

#[cfg_attr(not(target_os = "linux"), path = "process/family_elsewhere.rs")]
mod family;
mod pipes;

use std::io;
use std::process::{ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use crate::launcher::{self, Launch};
use family::Family;
use pipes::Capture;

use crate::sandbox::Extras;
use crate::scratch::{Scratch, while_no_program_is_open};
use crate::{CommandLine, Ending, HarnessError, Host, Limit, Limits, Run};

/// The least and the most time between two looks at what a program uses.
const PAUSE: [Duration; 2] = [Duration::from_millis(20), Duration::from_millis(250)];

pub(crate) struct Job<'a> {
    pub(crate) host: &'a Host,
    pub(crate) command: &'a CommandLine,
    pub(crate) input: &'a str,
    pub(crate) limits: &'a Limits,
    pub(crate) scratch: &'a Scratch,
    /// The bytes in the scratch copy that are not this run's.
    pub(crate) size_before: u64,
    pub(crate) extras: &'a Extras,
}

enum Event {
    Ended(io::Result<ExitStatus>),
    TooMuchOutput,
}

/// What processes use together.
#[derive(Default)]
struct Usage {
    tasks: u64,
    memory: u64,
    /// Bytes in files that are open and have no name, which no walk of a folder finds.
    nameless_files: u64,
}

/// When this returns, nothing that the command started is still running.
pub(crate) fn run(job: &Job<'_>) -> Result<Run, HarnessError> {
    job.host.go_on()?;
    let mut command = job.host.command(job.command, job.scratch, job.limits, job.extras);
    command.stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mark = Family::mark(&mut command);
    let mut child = match while_no_program_is_open(|| command.spawn()) {
        Ok(child) => child,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return job.not_found(),
        Err(error) => return Err(HarnessError::Spawn(error)),
    };
    let mut family = Family::new(child.id(), mark);
    let (sender, events) = mpsc::channel();
    pipes::feed(child.stdin.take(), job.input);
    let stdout = Capture::start(child.stdout.take(), job.limits.output, sender.clone());
    let stderr = Capture::start(child.stderr.take(), job.limits.output, sender.clone());
    thread::spawn(move || sender.send(Event::Ended(child.wait())));

    let ending = job.watch(&mut family, &events);
    // A sandbox that ends by itself has taken all its processes with it. And Windows finds a
    // family only through its first process, whose id may be another's once it has ended.
    let has_exited = matches!(ending, Ok(Ending::Exited(_)));
    if !(has_exited && (job.host.is_sandboxed() || cfg!(windows))) {
        family.end();
    }
    let mut ending = ending?;
    job.host.go_on()?;
    let (stdout, stderr) = (stdout.finish(), stderr.finish());
    if stdout.len().max(stderr.len()) > job.limits.output {
        ending = Ending::Stopped(Limit::Output(job.limits.output));
    }
    let stderr = match Launch::of(&stderr) {
        Launch::Started(rest) => pipes::text(rest),
        Launch::NotFound => return job.not_found(),
        Launch::Failed if matches!(ending, Ending::Stopped(_)) => String::new(),
        Launch::Failed => return Err(job.host.failure(pipes::text(&stderr).trim())),
    };
    Ok(Run { ending, stdout: pipes::text(&stdout), stderr })
}

impl Job<'_> {
    fn watch(&self, family: &mut Family, events: &Receiver<Event>) -> Result<Ending, HarnessError> {
        let started = Instant::now();
        let mut pause = PAUSE[0];
        loop {
            let left = self.limits.time.saturating_sub(started.elapsed());
            let limit = match events.recv_timeout(pause.min(left)) {
                Ok(Event::Ended(status)) => {
                    return Ok(self.ending(status.map_err(HarnessError::Spawn)?));
                }
                Ok(Event::TooMuchOutput) => Some(Limit::Output(self.limits.output)),
                Err(_) if left.is_zero() => Some(Limit::Time(self.limits.time)),
                Err(_) => {
                    let looked = Instant::now();
                    let limit = self.limit_passed(&family.usage());
                    // Looking must not take the processor from the program.
                    pause = (looked.elapsed() * 5).clamp(PAUSE[0], PAUSE[1]);
                    limit
                }
            };
            self.host.go_on()?;
            if let Some(limit) = limit {
                return Ok(Ending::Stopped(limit));
            }
        }
    }

    fn limit_passed(&self, usage: &Usage) -> Option<Limit> {
        let limits = self.limits;
        let most = self.size_before.saturating_add(limits.disk);
        if usage.tasks > limits.tasks {
            Some(Limit::Tasks(limits.tasks))
        } else if usage.memory > limits.memory {
            Some(Limit::Memory(limits.memory))
        } else {
            let size = self.scratch.size(most).saturating_add(usage.nameless_files);
            (size > most).then_some(Limit::Disk(limits.disk))
        }
    }

    fn ending(&self, status: ExitStatus) -> Ending {
        if status.success() {
            return Ending::Exited(0);
        }
        // The system may have refused it a write before the next look would have stopped it.
        let limit = self.limit_passed(&Usage::default());
        limit.map_or_else(|| launcher::ending(status), Ending::Stopped)
    }

    fn not_found(&self) -> Result<Run, HarnessError> {
        if !self.command.is_students() {
            let program = self.command.words()[0].to_string_lossy();
            return Err(HarnessError::NoProgram(program.into_owned()));
        }
        Ok(Run { ending: Ending::NotFound, stdout: String::new(), stderr: String::new() })
    }
}
