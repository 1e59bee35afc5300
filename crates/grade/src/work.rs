//! What one student handed in.

use cnfgrade_notation::Source;
use cnfgrade_variant::VariantId;

use crate::result::{Finding, ProgramRun, VariantSource};

/// All that one student handed in.
#[derive(Clone)]
#[non_exhaustive]
pub struct Work<'a> {
    /// The student's name.
    pub student: &'a str,
    /// The texts that could hold the answer.
    pub sources: &'a [Source],
    /// The variant that the instructor set, and where.
    pub assigned: Option<(VariantId, VariantSource)>,
    /// Whether the submission is one file, which is then meant as the answer.
    pub is_lone: bool,
    /// Reads the programs' files. It is called at most once, and only if they could matter.
    pub code: &'a dyn Fn() -> Vec<Source>,
    /// The paths of the picture files.
    pub pictures: &'a [&'a str],
    /// A finding for each file that was not read, and for each sign that the work is elsewhere.
    pub unread: &'a [Finding],
    /// Whether the assessment is to list the candidates that were weighed.
    pub explains: bool,
    /// If the sources are what a program printed, the run that each came from.
    pub runs: &'a [ProgramRun],
}

impl<'a> Work<'a> {
    /// Work that consists of these texts alone.
    pub fn new(student: &'a str, sources: &'a [Source]) -> Self {
        let is_lone = sources.len() == 1;
        Self {
            student,
            sources,
            assigned: None,
            is_lone,
            code: &Vec::new,
            pictures: &[],
            unread: &[],
            explains: false,
            runs: &[],
        }
    }
}

/// A picture, by its place in a [`Work`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureRef {
    /// One of a source's figures.
    InSource {
        /// The place of the source.
        source: usize,
        /// The place of the figure in it.
        figure: usize,
    },
    /// One of the picture files.
    File(usize),
}
