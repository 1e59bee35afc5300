//! Builds and tests one program after another.

use crate::{Commands, HarnessError, Host, Limits, Program, Report, Source, Suite, Unbuilt};

/// All that is the same for every student's converter.
#[non_exhaustive]
pub struct Tester {
    /// The cases, and what counts as right.
    pub suite: Suite,
    /// What one case may use.
    pub case: Limits,
    /// What a build may use.
    pub build: Limits,
    host: Host,
}

impl Tester {
    /// One with the default limits.
    pub fn new(suite: Suite, host: Host) -> Self {
        Self { suite, case: Limits::CASE, build: Limits::BUILD, host }
    }

    /// Builds a program and tries it on every case, calling `progress` after each run.
    ///
    /// One that cannot be built fails them all, and the reason comes with the report.
    pub fn test(
        &self,
        source: &Source,
        commands: &Commands,
        progress: impl Fn() + Sync,
    ) -> Result<(Report, Option<Unbuilt>), HarnessError> {
        match Program::build(&self.host, source, commands, &self.build)? {
            Ok(program) => {
                let run = |input: &str| program.run(input, &self.case).inspect(|_| progress());
                Ok((self.suite.test(&run)?, None))
            }
            Err(unbuilt) => Ok((self.suite.without_program(), Some(unbuilt))),
        }
    }
}
