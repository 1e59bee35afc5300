//! A tester from the options, and its progress.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::Result;
use cnfgrade_harness::{Commands, HarnessError, Host, Source, StdinFormat, Suite, Tester};
use cnfgrade_report::run::Tested;

use super::settings::{InputFormat, Settings};
use crate::class::progress_bar;
use crate::input::load_policy;

impl Settings {
    /// `private` are students' folders and the command's own files.
    pub(super) fn tester(&self, private: &[&Path]) -> Result<Tester> {
        let jobs = self.jobs.or(std::thread::available_parallelism().ok());
        let suite = Suite {
            cases: self.cases()?,
            policy: load_policy(self.policy.as_deref())?,
            format: match self.stdin_format {
                InputFormat::Text => StdinFormat::Text,
                InputFormat::Json => StdinFormat::Json,
            },
            jobs: jobs.map_or(1, NonZeroUsize::get),
            shrink_runs: self.shrink_runs,
        };
        let mut options = self.sandbox.host()?;
        options.private.extend(private.iter().map(|&path| path.to_owned()).chain(self.files()));
        options.variables.extend(self.env.iter().map(|(k, v)| (k.into(), v.into())));
        let mut tester = Tester::new(suite, Host::new(options)?);
        let Tester { case, build, .. } = &mut tester;
        case.time = self.timeout.unwrap_or(case.time);
        case.memory = self.memory.map_or(case.memory, |it| u64::from(it.get()) << 20);
        build.time = self.build_timeout.unwrap_or(build.time);
        build.memory = build.memory.max(case.memory);
        Ok(tester)
    }

    /// `target` are the arguments that name this program.
    pub(super) fn test(
        &self,
        tester: &Tester,
        source: &Source,
        commands: &Commands,
        target: &[OsString],
    ) -> Result<Tested, HarnessError> {
        let bar = progress_bar(tester.suite.cases.len(), "running");
        let tested = tester.test(source, commands, || bar.inc(1));
        bar.finish_and_clear();
        let (report, unbuilt) = tested?;
        let smallest = report.smallest_failure.as_ref();
        let repeat = smallest.map(|failure| self.repeat(&failure.grammar, target));
        Ok(Tested { report, unbuilt, format: tester.suite.format, repeat })
    }
}
