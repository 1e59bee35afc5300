//! Wall time and peak memory of a process.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Measurement {
    pub(super) time: Duration,
    /// The time of all processors together, which other load does not change.
    pub(super) processor: Duration,
    pub(super) megabytes: f64,
}

/// The run of median time among `runs`, each of which must succeed. Output is discarded.
pub(super) fn measure(command: &mut Command, runs: usize) -> Result<Measurement> {
    // Inputs that were just written must not be flushed to disk during a run.
    if cfg!(unix) {
        Command::new("sync").status()?;
    }
    let mut results = Vec::new();
    for _ in 0..runs {
        let started = Instant::now();
        let ended = command.stdout(Stdio::null()).spawn()?.wait4()?;
        let time = started.elapsed();
        ensure!(ended.status.success(), "{command:?}: {}", ended.status);
        let megabytes = ended.rusage.maxrss as f64 / 1e6;
        let processor = ended.rusage.utime + ended.rusage.stime;
        results.push(Measurement { time, processor, megabytes });
    }
    results.sort_by_key(|result| result.time);
    results.get(runs / 2).copied().context("no runs")
}

/// Two cells of a table row.
impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2?} | {:.0} MB", self.time, self.megabytes)
    }
}
