//! A student's program, built and ready to run.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::process::{self, Job};
use crate::sandbox::Extras;
use crate::scratch::{Original, Scratch};
use crate::{Ending, HarnessError, Host, Limits, Run};

/// A program and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommandLine(Vec<OsString>);

impl CommandLine {
    /// The command with these words, unless there are none.
    pub fn new(words: impl IntoIterator<Item = impl Into<OsString>>) -> Option<Self> {
        let words: Vec<OsString> = words.into_iter().map(Into::into).collect();
        let has_program = words.first().is_some_and(|first| !first.is_empty());
        has_program.then_some(Self(words))
    }

    /// The command that a line of shell is, unless it is blank.
    ///
    /// Plain words are run without a shell, so that a program that is not installed is told from
    /// one that fails.
    pub fn of_shell(line: &str) -> Option<Self> {
        // A command pasted from a report has no-break spaces, and would fail as if by its author.
        let line = &line.replace('\u{a0}', " ");
        let is_plain = |c: char| c.is_alphanumeric() || " -_./:,+@".contains(c);
        if line.trim().chars().all(is_plain) {
            Self::new(line.split_whitespace())
        } else {
            Some(Self::in_shell(line))
        }
    }

    /// The command that hands this line to a shell.
    pub(crate) fn in_shell(line: &str) -> Self {
        let words = if cfg!(windows) { ["cmd", "/C", line] } else { ["sh", "-c", line] };
        Self(words.map(OsString::from).to_vec())
    }

    /// The program, then its arguments.
    pub fn words(&self) -> &[OsString] {
        &self.0
    }

    /// Whether the program is one of the student's files, such as `./main`.
    pub(crate) fn is_students(&self) -> bool {
        let program = Path::new(&self.0[0]);
        program.is_relative() && program.components().count() > 1
    }
}

/// How to build and run one student's program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Commands {
    /// A line of shell that is run once. What it writes is there in every case.
    pub build: Option<String>,
    /// What is run for each case.
    pub run: CommandLine,
}

/// A student's files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// All that is in this folder.
    Folder(PathBuf),
    /// These files and folders, each under its own name.
    Entries(Vec<PathBuf>),
}

impl Source {
    /// A folder that the instructor named, which alone may be a link.
    pub fn folder(path: &Path) -> Result<Self, HarnessError> {
        existing_folder(path).map(Self::Folder)
    }
}

/// The folder's path, without links.
pub(crate) fn existing_folder(path: &Path) -> Result<PathBuf, HarnessError> {
    let whole = fs::read_dir(path).and_then(|_| fs::canonicalize(path));
    whole.map_err(|cause| HarnessError::NoFolder { path: path.to_owned(), cause })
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
