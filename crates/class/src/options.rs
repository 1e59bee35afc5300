//! What the instructor says about a class, beside where it is.

use std::path::PathBuf;

use cnfgrade_variant::VariantId;

/// How to take a class. The default needs no file but the submissions.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The list of students, with their variants.
    pub roster: Option<PathBuf>,
    /// The instructor's own decisions. Grading adds `seen` to the new ones.
    pub overrides: Option<PathBuf>,
    /// How the students' converters did, for the bonus.
    pub outcomes: Option<PathBuf>,
    /// The variant of every student whom the roster gives none.
    pub variant: Option<VariantId>,
    /// The whole folder or zip is one student's.
    pub single: bool,
    /// Other files and folders of the instructor's, should they lie among the submissions.
    pub not_students: Vec<PathBuf>,
}

impl Options {
    /// All the instructor's files and folders.
    pub(crate) fn own_paths(&self) -> Vec<PathBuf> {
        let named = [&self.roster, &self.overrides, &self.outcomes];
        named.into_iter().flatten().chain(&self.not_students).cloned().collect()
    }
}
