//! Builds and tests one program after another.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::Result;
use cnfgrade_harness::{Commands, HarnessError, Host, Limits, Program, Source, StdinFormat, Suite};
use cnfgrade_report::run::Tested;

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
        let mut options = settings.sandbox.host()?;
        options.private.extend(private.iter().map(|&path| path.to_owned()).chain(settings.files()));
        options.variables.extend(settings.env.iter().map(|(k, v)| (k.into(), v.into())));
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
