//! Grading everyone at once, so that one student costs only that student.

use std::any::Any;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use cnfgrade_grade::result::{Finding, FindingKind};
use cnfgrade_grade::{Bearing, Verdict};
use cnfgrade_intake::{PdfReader, rationed};

use crate::examination::Shown;
use crate::{Class, Examination, Record, Student, Warning};

/// Each thread may hold a submission, so this and [`rationed`] bound a run's memory.
const MOST_THREADS: usize = 8;

/// What grading a class gives.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graded<T> {
    /// What was kept of each student, in the order of [`Class::students`].
    pub students: Vec<T>,
    /// The warnings that grading has added to [`Class::warnings`].
    pub warnings: Vec<Warning>,
}

/// What there is to say or to store about a student's override.
enum Seen {
    /// It is new, and this is the submission's fingerprint.
    First(String),
    /// It was made for other files.
    Stale,
}

impl Class<'_> {
    /// Grades every student, and gives what `keep` keeps of each.
    ///
    /// `keep` is called from many threads as each student is done, so it can show progress. A
    /// record holds texts and pictures, which a large class has no room for. If grading a student
    /// panics, or `keep` does, `keep` gets a record that sends that student to review.
    pub fn grade<T: Send>(&self, keep: impl Fn(Record) -> T + Sync) -> Graded<T> {
        self.grade_showing(Shown::WithPictures, keep)
    }

    pub(crate) fn grade_showing<T: Send>(
        &self,
        shown: Shown,
        keep: impl Fn(Record) -> T + Sync,
    ) -> Graded<T> {
        let grade = |student| {
            let attempt = || rationed(self.pdf, |pdf| self.grade_one(student, pdf, shown, &keep));
            catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|panic| {
                (keep(self.failed(student, &*panic)), None, Bearing::Silent)
            })
        };
        let threads = self.options.threads.or_else(|| thread::available_parallelism().ok());
        let threads = threads.map_or(1, NonZeroUsize::get).min(MOST_THREADS);
        // A variant's tables stay in the processor's cache while its students follow each other.
        let mut queue: Vec<_> = self.students().iter().enumerate().collect();
        queue.sort_by_key(|(_, student)| student.row.as_ref().and_then(|it| it.variant.as_ref()));
        let (students, seen, bearings): (_, Vec<_>, Vec<_>) =
            in_parallel(&queue, threads, grade).collect();
        let (mut warnings, mut pins) = (Vec::from_iter(self.misfit(&bearings)), Vec::new());
        for (student, seen) in self.students().iter().zip(seen) {
            match student.ruling.as_ref().zip(seen) {
                Some((ruling, Seen::First(print))) => pins.push((ruling.name.clone(), print)),
                Some((ruling, Seen::Stale)) => {
                    warnings.push(Warning::StaleOverride(ruling.name.clone()));
                }
                None => {}
            }
        }
        warnings.extend(self.overrides.as_ref().and_then(|it| it.pin(pins.into_iter().collect())));
        Graded { students, warnings }
    }

    fn grade_one<T>(
        &self,
        student: &Student,
        pdf: PdfReader<'_>,
        shown: Shown,
        keep: impl Fn(Record) -> T,
    ) -> (T, Option<Seen>, Bearing) {
        let mut examination = Examination::open(self, student, pdf);
        examination.shown = shown;
        let record = examination.grade_under(student.ruling.as_deref());
        let seen = student.stored_override().and_then(|stored| match &stored.seen {
            None => Some(Seen::First(examination.fingerprint().to_owned())),
            Some(seen) => (seen != examination.fingerprint()).then_some(Seen::Stale),
        });
        let bearing = examination.bearing();
        drop(examination);
        (keep(record), seen, bearing)
    }

    /// One student may go astray, but most of a class does not.
    fn misfit(&self, bearings: &[Bearing]) -> Option<Warning> {
        let count = |bearing| bearings.iter().filter(|it| **it == bearing).count();
        let (inputs, related) = (count(Bearing::OtherInput), count(Bearing::Related));
        let misfits = inputs + count(Bearing::Unrelated);
        let warning = match self.grader.assignment() {
            Some(_) => Warning::OtherAssignment,
            None => Warning::OtherVariants,
        };
        (misfits > related && (misfits > 1 || inputs > 0))
            .then(|| warning(misfits, misfits + related))
    }

    /// The record after a panic. An override's verdict or score still has the last word.
    fn failed(&self, student: &Student, panic: &(dyn Any + Send)) -> Record {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        let reason = Finding::new(FindingKind::InternalError(format!("{text:.200}")));
        let ruling = student.ruling.as_deref();
        let assigned = student.assigned(ruling.map(|it| &it.whole), self.options.variant.as_ref());
        let unjudged =
            |own| student.unjudged(own, assigned.clone(), Verdict::NeedsReview, reason.clone());
        student.complete(self.graders().iter().map(unjudged).collect(), ruling, self.grader)
    }
}

/// Maps the items, and gives the results in the order of their places. Items differ widely in
/// cost, so each thread takes one at a time.
///
/// A thread may wait for its ration, which those of a work-stealing pool must not do.
fn in_parallel<'a, I: Sync, T: Send>(
    items: &[(usize, &'a I)],
    threads: usize,
    map: impl Fn(&'a I) -> T + Sync,
) -> impl Iterator<Item = T> {
    let next = AtomicUsize::new(0);
    let work = || {
        let taken = std::iter::from_fn(|| items.get(next.fetch_add(1, Ordering::Relaxed)));
        taken.map(|&(place, item)| (place, map(item))).collect::<Vec<_>>()
    };
    let mut done = thread::scope(|scope| {
        // Where the system refuses a thread, the others do its share.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (1..threads.min(items.len())).filter_map(spawn).collect();
        let mut done = work();
        for helper in helpers {
            done.extend(helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        done
    });
    done.sort_unstable_by_key(|(place, _)| *place);
    done.into_iter().map(|(_, mapped)| mapped)
}
