//! What one run of a program may use.

use std::time::Duration;

use cnfgrade_notation::MAX_ANSWER_BYTES;

/// What a program and all that it starts may use together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Time by the clock.
    pub time: Duration,
    /// Bytes of memory in use. Node, Java and Go reserve far more, which does not count.
    pub memory: u64,
    /// Bytes on each of standard output and standard error.
    pub output: usize,
    /// Processes and threads at one time.
    pub tasks: u64,
    /// Bytes of new files.
    pub disk: u64,
}

impl Limits {
    /// The default for one case.
    pub const CASE: Self = Self {
        time: Duration::from_secs(10),
        memory: 1 << 30,
        output: MAX_ANSWER_BYTES,
        tasks: 512,
        disk: 256 << 20,
    };

    /// The default for a build.
    pub const BUILD: Self = Self {
        time: Duration::from_secs(300),
        memory: 4 << 30,
        output: MAX_ANSWER_BYTES,
        tasks: 2048,
        disk: 2 << 30,
    };
}

/// A limit that a program went past, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`Limits::time`].
    Time(Duration),
    /// [`Limits::memory`].
    Memory(u64),
    /// [`Limits::output`].
    Output(usize),
    /// [`Limits::tasks`].
    Tasks(u64),
    /// [`Limits::disk`].
    Disk(u64),
}
