//! Follows one recipe: stages the files, builds, runs, and answers what the program asks.

use std::time::{Duration, Instant};

use cnfgrade_grade::result::{ProgramRun, RunFailure};

use super::stage::Stage;
use super::{BUILD_TIME, Equipped, Instructions, Runner, outcome, typing};
use crate::lab::Entry;
use crate::lab::path::quoted;
use crate::process::{self, Job};
use crate::sandbox::Extras;
use crate::scratch::Scratch;
use crate::{CommandLine, Ending, HarnessError, Limit, Limits, Run};

/// The work on one student's program.
pub(super) struct Attempt<'a> {
    runner: &'a Runner,
    stage: &'a Stage,
    instructions: Instructions<'a>,
    /// What is left of the student's time, which all runs share, and of that for builds.
    run_time: Duration,
    build_time: Duration,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(
        runner: &'a Runner,
        stage: &'a Stage,
        instructions: Instructions<'a>,
    ) -> Self {
        Self { runner, stage, instructions, run_time: runner.limits.time, build_time: BUILD_TIME }
    }

    pub(super) fn has_time(&self) -> bool {
        !self.run_time.is_zero() && !self.build_time.is_zero()
    }

    pub(super) fn follow(
        &mut self,
        entry: Option<&Entry>,
        equipped: &Equipped<'_>,
    ) -> Result<ProgramRun, HarnessError> {
        let recipe = &equipped.recipe;
        let mut blank = ProgramRun::default();
        blank.entry = entry.map_or("", Entry::path).to_owned();
        blank.toolchain = equipped.tools.first().map(|tool| tool.title());
        blank.build.clone_from(&recipe.build);
        blank.command.clone_from(&recipe.run);
        if let Some(tool) = equipped.lacks.filter(|_| self.instructions.command.is_none()) {
            blank.failure = Some(RunFailure::NoToolchain(tool.needed()));
            return Ok(blank);
        }
        // A new copy each time: we write nothing where a student's code has run.
        let scratch = self.stage.copy(entry, recipe).map_err(HarnessError::Scratch)?;
        if let Some(mut failed) = self.build(equipped, &scratch)? {
            failed.stderr.insert_str(0, &failed.stdout);
            blank.errors = outcome::beginning(&failed.stderr);
            blank.failure = Some(RunFailure::NotBuilt);
            return Ok(blank);
        }

        let links = entry.map(|entry| entry.inputs.links.clone()).unwrap_or_default();
        let extras = Extras { links, ..Extras::default() };
        let Instructions { command, typed } = self.instructions;
        let mut run = |argument: Option<&str>, typed: &str| {
            let mut run = blank.clone();
            run.command.extend(argument.map(|it| format!(" {}", quoted(it))));
            run.typed = typed.to_owned();
            let ended = self.run(&equipped.line(&run.command), typed, &scratch, &extras)?;
            Ok::<_, HarnessError>((outcome::record(run, ended, entry), self.has_time()))
        };
        let (plain, mut has_time) = run(None, typed.unwrap_or_default())?;
        let is_open = command.is_none() && typed.is_none();
        let replies = entry.filter(|_| is_open).map(|entry| typing::replies(entry, &plain));
        for reply in replies.into_iter().flatten() {
            if has_time {
                let answered;
                (answered, has_time) = run(reply.argument.as_deref(), &reply.typed)?;
                if reply.has_helped(&plain, &answered) {
                    return Ok(answered);
                }
            }
        }
        Ok(plain)
    }

    /// The build's run, if it failed.
    fn build(
        &mut self,
        equipped: &Equipped<'_>,
        scratch: &Scratch,
    ) -> Result<Option<Run>, HarnessError> {
        let Some(line) = &equipped.recipe.build else {
            return Ok(None);
        };
        let cache = self.runner.cache.as_ref().filter(|_| equipped.recipe.shares_cache);
        let shared = cache.map(|cache| cache.for_builds());
        let extras = Extras { cache: shared.as_ref().map(|it| it.0.clone()), ..Extras::default() };
        let limits = Limits { time: self.build_time, ..Limits::BUILD };
        let (run, time) = self.execute(&equipped.line(line), "", scratch, &limits, &extras)?;
        self.build_time = self.build_time.saturating_sub(time);
        Ok(Some(run).filter(|run| run.ending != Ending::Exited(0)))
    }

    fn run(
        &mut self,
        line: &str,
        typed: &str,
        scratch: &Scratch,
        extras: &Extras,
    ) -> Result<Run, HarnessError> {
        let whole = self.runner.limits;
        let limits = Limits { time: self.run_time, ..whole };
        let (mut run, time) = self.execute(line, typed, scratch, &limits, extras)?;
        self.run_time = self.run_time.saturating_sub(time);
        if let Ending::Stopped(Limit::Time(time)) = &mut run.ending {
            *time = whole.time;
        }
        Ok(run)
    }

    fn execute(
        &self,
        line: &str,
        input: &str,
        scratch: &Scratch,
        limits: &Limits,
        extras: &Extras,
    ) -> Result<(Run, Duration), HarnessError> {
        let (host, command) = (&self.runner.host, &CommandLine::in_shell(line));
        let (size_before, started) = (scratch.size(u64::MAX), Instant::now());
        let run =
            process::run(&Job { host, command, input, limits, scratch, size_before, extras })?;
        Ok((run, started.elapsed()))
    }
}
