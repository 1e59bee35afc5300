//! Builds and runs entries, trying one recipe after another.

mod attempt;
mod cache;
mod outcome;
mod stage;
mod typing;

use std::path::PathBuf;
use std::time::Duration;

use cnfgrade_grade::result::{ProgramRun, RunFailure};

use super::entry::Entry;
use super::files::Files;
use super::language::Recipe;
use super::tool::Tool;
use super::toolchain::{self, Installed, Toolchains};
use crate::{HarnessError, Host, HostOptions, Limits};
use attempt::Attempt;
use cache::Cache;
use stage::Stage;

/// A conversion prints a few pages, and a log of it a few hundred. More is a runaway.
const OUTPUT_BYTES: usize = 1 << 20;
/// A lab compiles in seconds, but Go must first compile its standard library.
const BUILD_TIME: Duration = Duration::from_secs(120);

/// How students' own programs are run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunnerOptions {
    /// What they may see. The toolchains on the `PATH` are added to those named here.
    pub host: HostOptions,
    /// The time for all the runs of one student's program, if not that of [`Limits::CASE`].
    pub time: Option<Duration>,
    /// A folder in which outputs are kept for the next time. No student may be able to write to it.
    pub cache: Option<PathBuf>,
}

/// What the instructor says about one student's program.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Instructions<'a> {
    /// A line of shell that builds and runs it in the submission's root, in place of any recipe.
    pub command: Option<&'a str>,
    /// What to type in.
    pub typed: Option<&'a str>,
}

/// Runs students' programs as they are. Any number of threads may use it at once.
pub struct Runner {
    host: Host,
    toolchains: Toolchains,
    limits: Limits,
    cache: Option<Cache>,
}

impl Runner {
    /// Refuses if a sandbox is wanted and there is none.
    pub fn new(options: RunnerOptions) -> Result<Self, HarnessError> {
        let mut host = options.host;
        host.toolchains.extend(toolchain::on_own_path(&host.private));
        let cache = options.cache.and_then(|folder| Cache::open(folder, &host));
        host.private.extend(cache.as_ref().map(|it| it.folder().to_owned()));
        let time = options.time.unwrap_or(Limits::CASE.time);
        let (toolchains, host) = (Toolchains::new(&host.toolchains), Host::new(host)?);
        // A sandbox that cannot start must show before any student is graded.
        toolchain::ask(&host, "true")?;
        Ok(Self {
            toolchains,
            host,
            limits: Limits { time, output: OUTPUT_BYTES, ..Limits::CASE },
            cache,
        })
    }

    /// Runs each entry in turn, until their time is used up. Without an entry, only the
    /// instructor's command is run.
    ///
    /// Output is reused for as long as the files, the toolchains and the limits are the same.
    pub fn run(
        &self,
        files: &Files<'_>,
        entries: &[Entry],
        instructions: Instructions<'_>,
    ) -> Result<Vec<ProgramRun>, HarnessError> {
        let stage = Stage::new(files.around(entries.first().map_or("", Entry::path)));
        let mut plans = Vec::new();
        if let Some(command) = instructions.command {
            let recipe = Recipe { run: command.to_owned(), ..Recipe::default() };
            plans.push((entries.first(), vec![self.equip(entries.first(), recipe)?]));
        } else {
            for entry in entries {
                for recipes in
                    [&entry.routine, &entry.recipes].into_iter().filter(|it| !it.is_empty())
                {
                    let recipes = recipes.iter().map(|it| self.equip(Some(entry), it.clone()));
                    plans.push((Some(entry), recipes.collect::<Result<_, _>>()?));
                }
            }
        }
        let key = cache::key(&stage, &plans, instructions, &self.limits);
        if let Some(runs) = self.cache.as_ref().and_then(|cache| cache.get(&key)) {
            return Ok(runs);
        }
        let mut attempt = Attempt::new(self, &stage, instructions);
        let mut runs = Vec::new();
        for (entry, recipes) in &plans {
            if attempt.has_time() {
                runs.push(best_run(&mut attempt, *entry, recipes)?);
            }
        }
        if let Some(cache) = &self.cache {
            cache.put(&key, &runs);
        }
        Ok(runs)
    }

    pub(super) fn equip(
        &self,
        entry: Option<&Entry>,
        recipe: Recipe,
    ) -> Result<Equipped<'_>, HarnessError> {
        let first = entry.and_then(|entry| entry.language.tools.first().copied());
        let mut equipped = Equipped { tools: Vec::new(), lacks: None, recipe };
        for tool in first.into_iter().chain(equipped.recipe.also_needs) {
            match self.toolchains.newest(tool, &self.host)? {
                Some(installed) => equipped.tools.push(installed),
                None => equipped.lacks = equipped.lacks.or(Some(tool)),
            }
        }
        Ok(equipped)
    }
}

/// A recipe with the tools for it.
pub(super) struct Equipped<'a> {
    pub(super) recipe: Recipe,
    pub(super) tools: Vec<&'a Installed>,
    lacks: Option<&'static Tool>,
}

impl Equipped<'_> {
    /// One of its lines, as it must be run.
    pub(super) fn line(&self, line: &str) -> String {
        self.tools.iter().fold(line.to_owned(), |line, tool| tool.chosen_in(&line))
    }
}

/// An entry, if there is one, and the ways to run it.
type Plan<'a> = (Option<&'a Entry>, Vec<Equipped<'a>>);

/// A later recipe is tried only where the one before got nowhere.
fn best_run(
    attempt: &mut Attempt<'_>,
    entry: Option<&Entry>,
    recipes: &[Equipped<'_>],
) -> Result<ProgramRun, HarnessError> {
    let mut best = None::<(ProgramRun, &Equipped<'_>)>;
    for equipped in recipes {
        if let Some((failed, _)) = &best {
            let is_worth_trying = match (equipped.recipe.cures, &failed.failure) {
                ([], Some(RunFailure::NotBuilt)) => true,
                (signs, Some(RunFailure::NotBuilt | RunFailure::Crashed)) => {
                    signs.iter().any(|sign| failed.errors.contains(sign))
                }
                _ => false,
            };
            if !is_worth_trying || !attempt.has_time() {
                break;
            }
        }
        let run = attempt.follow(entry, equipped)?;
        if best.is_none() || run.failure != Some(RunFailure::NotBuilt) {
            best = Some((run, equipped));
        }
    }
    let Some((mut run, equipped)) = best else {
        return Ok(ProgramRun::default());
    };
    if let Some(entry) = entry
        && matches!(run.failure, Some(RunFailure::NotBuilt | RunFailure::Crashed))
        && equipped.tools.first().is_some_and(|tool| tool.is_old())
        && entry.language.too_new.iter().any(|sign| run.errors.contains(sign))
    {
        run.failure = Some(RunFailure::OldToolchain(entry.language.tools[0].needed()));
    }
    Ok(run)
}
