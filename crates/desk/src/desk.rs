//! The graded class, kept in step with the overrides file.

use std::collections::VecDeque;
use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use cnfgrade_class::{Change, Class, Examination, Override};

use crate::seat::Seat;
use crate::{Course, Error};

/// The submissions that stay open: the last, the present and the next, and one for another tab.
const MOST_OPEN: usize = 4;

/// A class that is ready to be decided on.
pub struct Desk<'a> {
    pub(crate) course: &'a Course<'a>,
    class: &'a Class<'a>,
    /// The overrides file.
    pub(crate) file: PathBuf,
    /// Its bytes, when they were last looked at.
    known: Option<Vec<u8>>,
    /// Why it cannot be applied, as after a slip in an editor.
    pub(crate) trouble: Option<String>,
    /// Goes up with each change to the decisions.
    pub(crate) revision: u64,
    pub(crate) seats: Vec<Seat>,
    /// The latest first.
    open: VecDeque<(usize, Examination<'a>)>,
}

impl<'a> Desk<'a> {
    /// Grades the class that [`Course::open`] gave. `progress` is called once for each student.
    pub fn new(
        course: &'a Course<'a>,
        class: &'a Class<'a>,
        progress: impl Fn() + Sync,
    ) -> Result<Self, Error> {
        let file = course.options.decisions_file().ok_or(Error::NowhereToSave)?;
        let seat = |record| {
            progress();
            Seat::new(&record, course.grader)
        };
        let mut seats = class.grade(seat).students;
        for (seat, student) in seats.iter_mut().zip(class.students()) {
            seat.set_decided(student.stored_override().cloned(), course.grader);
        }
        let open = VecDeque::new();
        Ok(Self { course, class, file, known: None, trouble: None, revision: 1, seats, open })
    }

    pub(crate) fn examination(&mut self, place: usize) -> Result<&mut Examination<'a>, Error> {
        let class = self.class;
        let student = class.students().get(place);
        let student = student.ok_or(cnfgrade_class::Error::NoSuchStudent(place))?;
        let kept = self.open.iter().position(|(open, _)| *open == place);
        let kept = kept.and_then(|index| self.open.remove(index));
        self.open.truncate(MOST_OPEN - 1);
        self.open.push_front(kept.unwrap_or_else(|| (place, class.examine(student))));
        Ok(&mut self.open[0].1)
    }

    /// Saves all of the changes, or none.
    pub(crate) fn save(&mut self, mut changes: Vec<Change>) -> Result<(), Error> {
        // For many at once, writing the marks adds `seen`, since it opens each submission anyway.
        if let [Change { student, after: Some(after), .. }] = changes.as_mut_slice()
            && after.seen.is_none()
        {
            after.seen = Some(self.examination(*student)?.fingerprint().to_owned());
        }
        self.class.decide(&self.file, &changes)?;
        self.refresh();
        Ok(())
    }

    /// Regrades whoever's override has changed in the file, by whatever hand.
    pub(crate) fn refresh(&mut self) {
        let bytes = fs::read(&self.file).unwrap_or_default();
        if self.known.as_ref() == Some(&bytes) {
            return;
        }
        self.known = Some(bytes);
        let decisions = self.class.decisions(&self.file);
        self.trouble = decisions.as_ref().err().map(ToString::to_string);
        let revision = self.revision + 1;
        for (place, decided) in decisions.unwrap_or_default().into_iter().enumerate() {
            if self.seats[place].decided != decided {
                self.regrade(place, decided.as_ref());
                let seat = &mut self.seats[place];
                seat.set_decided(decided, self.course.grader);
                (seat.revision, self.revision) = (revision, revision);
            }
        }
    }

    fn regrade(&mut self, place: usize, decided: Option<&Override>) {
        let grader = self.course.grader;
        let attempt =
            || Some(Seat::new(&self.examination(place).ok()?.grade(decided).ok()?, grader));
        match catch_unwind(AssertUnwindSafe(attempt)) {
            Ok(Some(seat)) => self.seats[place] = seat,
            _ => {
                self.seats[place].standing.reason = "cannot be regraded here; see the marks".into()
            }
        }
    }
}
