//! A process and all that it started, on a system without Linux's `/proc`.
//!
//! Memory and processes are not measured there.

use std::process::Command;

use super::Usage;

pub(super) struct Family {
    first: u32,
}

/// There is nothing here by which to know a process that has left its group.
pub(super) struct Mark;

impl Family {
    pub(super) fn new(first: u32, _mark: Mark) -> Self {
        Self { first }
    }

    pub(super) fn usage(&mut self) -> Usage {
        Usage::default()
    }
}

#[cfg(unix)]
impl Family {
    pub(super) fn mark(command: &mut Command) -> Mark {
        std::os::unix::process::CommandExt::process_group(command, 0);
        Mark
    }

    pub(super) fn end(&mut self) {
        use rustix::process::{Pid, Signal, kill_process_group};
        // A failure means that the group has ended already.
        Pid::from_raw(self.first.cast_signed()).map(|it| kill_process_group(it, Signal::KILL));
    }
}

#[cfg(not(unix))]
impl Family {
    pub(super) fn mark(_command: &mut Command) -> Mark {
        Mark
    }

    pub(super) fn end(&mut self) {
        let mut taskkill = Command::new("taskkill");
        taskkill.args(["/F", "/T", "/PID", &self.first.to_string()]);
        // A failure means that the process has ended already.
        taskkill.output().ok();
    }
}
