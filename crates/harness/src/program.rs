//! A student's program, built and ready to run.

use std::io;
use std::sync::{Mutex, PoisonError};

use crate::process::{self, Job};
use crate::sandbox::Extras;
use crate::scratch::{Original, Scratch};
use crate::{CommandLine, Ending, HarnessError, Host, Limits, Run, Source};

/// How to build and run one student's program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Commands {
    /// A line of shell that is run once. What it writes is there in every case.
    pub build: Option<String>,
    /// What is run for each case.
    pub run: CommandLine,
}

/// Why a student's files gave no program to run.
#[derive(Debug)]
pub enum Unbuilt {
    /// They could not be copied.
    NotCopied(io::Error),
    /// The build command failed.
    BuildFailed(Run),
}

/// A student's program. Any number of threads may run it at once, each in a copy of its own.
pub struct Program<'a> {
    host: &'a Host,
    command: CommandLine,
    original: Original,
    idle: Mutex<Vec<Scratch>>,
}

impl<'a> Program<'a> {
    /// Copies the student's files, and builds them within the limits.
    pub fn build(
        host: &'a Host,
        source: &Source,
        commands: &Commands,
        limits: &Limits,
    ) -> Result<Result<Self, Unbuilt>, HarnessError> {
        let not_copied = |error: io::Error| match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                Err(HarnessError::Scratch(error))
            }
            _ => Ok(Err(Unbuilt::NotCopied(error))),
        };
        let scratch = Scratch::new().map_err(HarnessError::Scratch)?;
        if let Err(error) = scratch.fill(source) {
            return not_copied(error);
        }
        if let Some(command) = commands.build.as_deref().and_then(CommandLine::of_shell) {
            let mut run = process::run(&Job {
                host,
                command: &command,
                input: "",
                limits,
                scratch: &scratch,
                size_before: scratch.size(u64::MAX),
                extras: &Extras::default(),
            })?;
            if run.ending != Ending::Exited(0) {
                run.keep_ends();
                return Ok(Err(Unbuilt::BuildFailed(run)));
            }
        }
        match Original::new(scratch) {
            Ok(original) => Ok(Ok(Self {
                host,
                command: commands.run.clone(),
                original,
                idle: Mutex::default(),
            })),
            Err(error) => not_copied(error),
        }
    }

    /// Runs it once on this standard input, with its files as they were after the build.
    pub fn run(&self, input: &str, limits: &Limits) -> Result<Run, HarnessError> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let renewed = |mut scratch: Scratch| scratch.renew(&self.original).map(|()| scratch);
        let used = idle().pop();
        // Whatever a program did to its copy, it cannot spoil a new one.
        let scratch = match used.map(renewed) {
            Some(Ok(scratch)) => Ok(scratch),
            _ => Scratch::new().and_then(renewed),
        };
        let scratch = scratch.map_err(HarnessError::Scratch)?;
        let run = process::run(&Job {
            host: self.host,
            command: &self.command,
            input,
            limits,
            scratch: &scratch,
            size_before: self.original.size,
            extras: &Extras::default(),
        });
        idle().push(scratch);
        run
    }
}
