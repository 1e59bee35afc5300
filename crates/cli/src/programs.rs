//! The options of `grade --run`, and what it shares with `run`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use cnfgrade_class::{Options, Run};
use cnfgrade_harness::HostOptions;
use signal_hook::consts::{SIGINT, SIGTERM};

const PROGRAMS: &str = "Students' programs";

#[derive(clap::Args)]
pub(crate) struct RunArgs {
    /// Run a student's program in a sandbox where no result can be read, and grade what it prints
    #[arg(long, value_name = "WHOSE", value_enum, help_heading = PROGRAMS)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "needed")]
    run: Option<Whose>,
    /// The time for one student's program [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = PROGRAMS)]
    timeout: Option<Duration>,
    #[command(flatten, next_help_heading = PROGRAMS)]
    pub(crate) sandbox: SandboxArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Whose {
    /// Those whose result cannot be read
    Needed,
    /// Everyone's, to tell you where a program and its report disagree
    All,
}

// What students' programs may see.
#[derive(clap::Args)]
pub(crate) struct SandboxArgs {
    /// Let programs read this folder, and use the compilers and interpreters in it
    #[arg(long, value_name = "DIR")]
    pub(crate) toolchain: Vec<PathBuf>,
    /// Hide this from programs, though it lies in /usr or in a toolchain
    #[arg(long, value_name = "PATH", conflicts_with = "no_sandbox")]
    pub(crate) hide: Vec<PathBuf>,
    /// Run programs with all your rights; only for code that you trust
    #[arg(long)]
    pub(crate) no_sandbox: bool,
}

impl RunArgs {
    pub(crate) fn add_to(&self, options: &mut Options) -> Result<()> {
        options.run = match self.run {
            None => return Ok(()),
            Some(Whose::Needed) => Run::WhereNeeded,
            Some(Whose::All) => Run::All,
        };
        options.runner.host = self.sandbox.host()?;
        options.runner.time = self.timeout;
        options.runner.cache = cache_folder();
        Ok(())
    }
}

impl SandboxArgs {
    /// From now on Ctrl-C ends the programs that run under these options.
    pub(crate) fn host(&self) -> Result<HostOptions> {
        for path in &self.hide {
            let missing = || format!("cannot hide {}; check the name", path.display());
            path.metadata().with_context(missing)?;
        }
        let options = HostOptions {
            no_sandbox: self.no_sandbox,
            toolchains: self.toolchain.clone(),
            private: self.hide.clone(),
            ..HostOptions::default()
        };
        // Programs are in groups of their own, which Ctrl-C does not reach, so we must end them.
        // A second signal ends us at once.
        for signal in [SIGINT, SIGTERM] {
            let flag = || Arc::clone(&options.interrupt);
            signal_hook::flag::register_conditional_default(signal, flag())?;
            signal_hook::flag::register(signal, flag())?;
        }
        Ok(options)
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().filter(|it| (0.001..=86_400.0).contains(it));
    let time = number.map(Duration::from_secs_f64);
    time.ok_or("give a number of seconds from 0.001 to 86400, such as 2.5")
}

fn cache_folder() -> Option<PathBuf> {
    let named = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|it| it.is_absolute());
    Some(named.or_else(|| Some(std::env::home_dir()?.join(".cache")))?.join("cnfgrade"))
}
