//! All that it takes to grade the class again.

use std::path::{Path, PathBuf};

use cnfgrade_class::{Class, Error, Options, View, Warning};
use cnfgrade_grade::Grader;
use cnfgrade_intake::PdfReader;

/// A class, and how it is graded.
pub struct Course<'a> {
    pub(crate) path: PathBuf,
    pub(crate) grader: &'a Grader<'a>,
    pdf: PdfReader<'a>,
    /// The options. Their `out` is the folder that follows the decisions.
    pub options: Options,
    /// How the marks in that folder are written.
    pub view: View,
}

impl<'a> Course<'a> {
    /// The arguments are those of [`Class::open`].
    pub fn new(path: &Path, grader: &'a Grader<'a>, pdf: PdfReader<'a>, options: Options) -> Self {
        Self { path: path.to_owned(), grader, pdf, options, view: View::default() }
    }

    /// Opens the class for a [`Desk`](crate::Desk), so that each result lists its candidates.
    pub fn open(&self) -> Result<Class<'a>, Error> {
        let mut options = self.options.clone();
        options.explain = true;
        Class::open(&self.path, self.grader, self.pdf, &options)
    }

    /// Writes the folder just as `grade` does, so the two cannot disagree.
    pub(crate) fn export(&self) -> Result<Vec<Warning>, Error> {
        let class = Class::open(&self.path, self.grader, self.pdf, &self.options)?;
        Ok(class.mark(self.view, || ())?.warnings)
    }
}
