//! Builds and tests one program after another.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use cnfgrade_harness::{
    Commands, HarnessError, Host, HostOptions, Limits, Program, Source, StdinFormat, Suite,
};
use cnfgrade_report::run::Tested;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::settings::{InputFormat, Settings};
use crate::class::progress_bar;
use crate::input::load_policy;

/// All that is the same for every student.
pub(super) struct Tester<'a> {
    settings: &'a Settings,
    suite: Suite,
    host: Host,
}

impl<'a> Tester<'a> {
    /// `private` are students' folders and the command's own files.
    pub(super) fn new(settings: &'a Settings, private: &[&Path]) -> Result<Self> {
        let jobs = settings.jobs.or(std::thread::available_parallelism().ok());
        let suite = Suite {
            cases: settings.cases()?,
            policy: load_policy(settings.policy.as_deref())?,
            format: match settings.stdin_format {
                InputFormat::Text => StdinFormat::Text,
                InputFormat::Json => StdinFormat::Json,
            },
            jobs: jobs.map_or(1, NonZeroUsize::get),
            shrink_runs: settings.shrink_runs,
        };
        for path in &settings.hide {
            let missing = || format!("cannot hide {}; check the name", path.display());
            path.metadata().with_context(missing)?;
        }
        let private = private.iter().map(|&path| path.to_owned());
        let variables = settings.env.iter().map(|(k, v)| (k.into(), v.into()));
        let options = HostOptions {
            no_sandbox: settings.no_sandbox,
            toolchains: settings.toolchain.clone(),
            private: private.chain(settings.files()).collect(),
            variables: variables.collect(),
            interrupt: Arc::default(),
        };
        // Programs are in groups of their own, which Ctrl-C does not reach, so we must end them.
        // A second signal ends us at once.
        for signal in [SIGINT, SIGTERM] {
            let flag = || Arc::clone(&options.interrupt);
            signal_hook::flag::register_conditional_default(signal, flag())?;
            signal_hook::flag::register(signal, flag())?;
        }
        Ok(Self { settings, suite, host: Host::new(options)? })
    }

    /// `target` are the arguments that name this program.
    pub(super) fn test(
        &self,
        source: &Source,
        commands: &Commands,
        target: &[OsString],
    ) -> Result<Tested, HarnessError> {
        let (settings, suite) = (self.settings, &self.suite);
        let (mut case, mut build) = (Limits::CASE, Limits::BUILD);
        case.time = settings.timeout.unwrap_or(case.time);
        case.memory = (settings.memory).map_or(case.memory, |it| u64::from(it.get()) << 20);
        build.time = settings.build_timeout.unwrap_or(build.time);
        build.memory = build.memory.max(case.memory);

        let bar = progress_bar(suite.cases.len(), "running");
        let (report, unbuilt) = match Program::build(&self.host, source, commands, &build)? {
            Ok(program) => {
                let run = |input: &str| program.run(input, &case).inspect(|_| bar.inc(1));
                (suite.test(&run), None)
            }
            Err(unbuilt) => (Ok(suite.unbuilt()), Some(unbuilt)),
        };
        bar.finish_and_clear();
        let report = report?;
        let smallest = report.smallest_failure.as_ref();
        Ok(Tested {
            repeat: smallest.map(|failure| settings.repeat(&failure.grammar, target)),
            report,
            unbuilt,
            format: suite.format,
        })
    }
}
