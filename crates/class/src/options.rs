//! What the instructor says about a class, beside where it is.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use cnfgrade_harness::lab::RunnerOptions;
use cnfgrade_variant::VariantId;

use crate::out_folder::OVERRIDES;

/// How to take a class. The default needs no file but the submissions.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The list of students, with their variants.
    pub roster: Option<PathBuf>,
    /// The instructor's own decisions. Grading adds `seen` to the new ones. If there is no such
    /// file, those in `overrides.toml` in the folder [`Self::out`] apply.
    pub overrides: Option<PathBuf>,
    /// How the students' converters did, for the bonus.
    pub outcomes: Option<PathBuf>,
    /// The variant of every student whom the roster gives none.
    pub variant: Option<VariantId>,
    /// The whole folder or zip is one student's.
    pub single: bool,
    /// Each result lists the candidates that were weighed, with their evidence.
    pub explain: bool,
    /// Leave pictures unread, even where the text does not settle the result.
    pub no_pictures: bool,
    /// Moodle's grading worksheet, which is filled in, and which says who is in which group.
    pub moodle_worksheet: Option<PathBuf>,
    /// Canvas's gradebook, which is filled in.
    pub canvas_gradebook: Option<PathBuf>,
    /// The title or id of the assignment, if the gradebook has several.
    pub canvas_assignment: Option<String>,
    /// Other files and folders of the instructor's. They are never graded or written over.
    pub other_inputs: Vec<PathBuf>,
    /// The folder for the marks, the report and the feedback.
    pub out: Option<PathBuf>,
    /// How the run was started, to be kept in that folder as
    /// [`RUN_RECORD`](crate::RUN_RECORD).
    pub run_record: Option<String>,
    /// How many students to grade at once, if not one for each core. It is never more than 8.
    pub threads: Option<NonZeroUsize>,
    /// Whose programs to run.
    pub run: Run,
    /// How to run them. The submissions and the files above are hidden from them in any case.
    pub runner: RunnerOptions,
}

/// Whose programs are run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Run {
    /// Nobody's.
    #[default]
    Never,
    /// Those of the students whose result cannot be read.
    WhereNeeded,
    /// Everyone's, to compare with the result that is shown.
    All,
}

impl Options {
    /// The file that new decisions go to. It may not exist yet.
    pub fn decisions_file(&self) -> Option<PathBuf> {
        self.overrides.clone().or_else(|| self.overrides_in_folder())
    }

    pub(crate) fn overrides_in_folder(&self) -> Option<PathBuf> {
        Some(self.out.as_ref()?.join(OVERRIDES))
    }

    /// The files and folders that are read, other than the submissions.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let Self { roster, overrides, outcomes, moodle_worksheet, canvas_gradebook, .. } = self;
        let named = [roster, overrides, outcomes, moodle_worksheet, canvas_gradebook];
        named.into_iter().flatten().chain(&self.other_inputs)
    }
}
