//! Grading a class into its outputs: the folder of marks, and one text for a terminal or a program.

mod files;
mod keep;
mod print;
mod spool;

use std::path::PathBuf;

use crate::examination::Shown;
use crate::{Class, Error, Warning};
use files::Destination;
use keep::{Keeper, Pile};

/// What [`Marks::print`] is to give.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// Its format.
    pub format: Format,
    /// Each student in full. JSON gains derivations and repairs, in the folder too.
    pub details: bool,
    /// Full marks in Gradescope, if not the policy's.
    pub gradescope_points: Option<f64>,
}

/// A form of the marks that is one text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table, or one student in full, with a terminal's colours.
    #[default]
    Text,
    /// One JSON value.
    Json,
    /// JUnit XML.
    Junit,
    /// Annotations for GitHub Actions, and the text.
    Github,
    /// One student's results for a Gradescope autograder.
    Gradescope,
}

/// A class that has been graded, and whose folder has been written.
pub struct Marks {
    /// The page to open, if there is a folder.
    pub report: Option<PathBuf>,
    /// The files in it that a platform takes.
    pub uploads: Vec<PathBuf>,
    /// The warnings that grading and writing have added to [`Class::warnings`].
    pub warnings: Vec<Warning>,
    view: View,
    pile: Pile,
}

impl Marks {
    /// Whether every verdict is `correct`.
    pub fn is_all_correct(&self) -> bool {
        self.pile.is_all_correct
    }
}

impl Class<'_> {
    /// Grades every student, and writes the folder [`Options::out`](crate::Options::out), if any.
    ///
    /// `progress` is called once for each student, from any thread.
    pub fn mark(&self, view: View, progress: impl Fn() + Sync) -> Result<Marks, Error> {
        if view.format == Format::Gradescope && self.students().len() != 1 {
            return Err(Error::NotOneStudent);
        }
        let destination = self.options.out.as_deref().map(|out| Destination::open(out, self));
        let destination = destination.transpose()?;
        let keeper = Keeper::new(self, view);
        let shown = if destination.is_some() { Shown::WithPictures } else { Shown::TextOnly };
        let graded = self.grade_showing(shown, |record| {
            let kept = keeper.keep(&record);
            progress();
            kept
        });
        self.programs.check()?;
        let pile = keeper.finish(graded.students)?;
        let mut marks =
            Marks { report: None, uploads: Vec::new(), warnings: graded.warnings, view, pile };
        if let Some(destination) = destination {
            destination.write(&mut marks)?;
        }
        Ok(marks)
    }
}
