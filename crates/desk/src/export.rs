//! Keeps the marks, the feedback and the exports in step with the decisions.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use cnfgrade_class::{Error, Warning};
use serde::Serialize;

use crate::Course;

/// Writing takes every core, so it waits for a pause in the deciding.
const PAUSE: Duration = Duration::from_millis(500);
/// The wait after a failure, such as a file that a spreadsheet holds open.
const RETRY: Duration = Duration::from_secs(5);

/// How far the folder has got.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Progress {
    /// The revision of the decisions that it has.
    revision: u64,
    /// Why the last attempt failed.
    trouble: Option<String>,
    /// What was done with files that a person had edited.
    notices: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Exporter(Mutex<Progress>);

impl Exporter {
    pub(crate) fn progress(&self) -> Progress {
        self.lock().clone()
    }

    /// Writes the folder after each revision, until no more can come and the last is written.
    pub(crate) fn follow(
        &self,
        course: &Course<'_>,
        revisions: &Receiver<u64>,
    ) -> Result<(), Error> {
        let (mut due, mut wait) = (None, PAUSE);
        loop {
            match (revisions.recv_timeout(wait), due) {
                (Ok(revision), _) => (due, wait) = (Some(revision), PAUSE),
                (Err(RecvTimeoutError::Timeout), Some(revision)) => {
                    (due, wait) = (self.write(course, revision).err().and(due), RETRY);
                }
                (Err(RecvTimeoutError::Timeout), None) => {}
                (Err(RecvTimeoutError::Disconnected), _) => {
                    return due.map_or(Ok(()), |revision| self.write(course, revision));
                }
            }
        }
    }

    fn write(&self, course: &Course<'_>, revision: u64) -> Result<(), Error> {
        let written = course.export();
        let mut progress = self.lock();
        progress.trouble = written.as_ref().err().map(ToString::to_string);
        let kept = written?.into_iter().filter(|it| matches!(it, Warning::Kept(_)));
        for notice in kept.map(|it| it.to_string()) {
            if !progress.notices.contains(&notice) {
                progress.notices.push(notice);
            }
        }
        progress.revision = revision;
        Ok(())
    }

    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
