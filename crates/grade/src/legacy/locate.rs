//! Finds the answer and the variant in a submission. [`Grader::assess`] has taken its place.

use cnfgrade_notation::{Figure, FigureId, Line, Section, Source};
use cnfgrade_variant::VariantId;

pub use super::remark::{Overridden, Remark};
use super::{Finding, StudentResult, VariantSource};
use crate::{Grader, PictureRef, Work};

/// A file of a submission, as plain text.
#[derive(Clone, Debug, Default)]
#[deprecated(note = "use `cnfgrade_notation::Source`")]
pub struct Document {
    /// Its path in the submission, with `/` between the parts.
    pub path: String,
    /// Its prose and program output.
    pub text: String,
    /// Its source code, which never holds the answer but may name the lab or the variant.
    pub code: String,
    /// The line and the level of each heading; 1 is the highest.
    pub headings: Vec<(Line, u8)>,
    /// The line of each picture.
    pub pictures: Vec<Line>,
    /// Whether a person wrote it around the answer, as against a program that printed it.
    pub is_report: bool,
}

/// All that one student handed in.
#[derive(Clone, Copy)]
#[deprecated(note = "use `Work`")]
pub struct Submission<'a> {
    /// The student's name.
    pub student: &'a str,
    /// The variant that the instructor set, and where.
    pub assigned: Option<(&'a VariantId, &'a VariantSource)>,
    /// The files that could hold the answer.
    pub documents: &'a [Document],
    /// Whether the only document is known to be meant as the answer.
    pub is_lone: bool,
    /// Reads the source files. It is called at most once, and only if the documents leave doubt.
    pub sources: &'a dyn Fn() -> Vec<Document>,
    /// The paths of the picture files.
    pub pictures: &'a [&'a str],
    /// A finding for each file that could not be read.
    pub unread: &'a [Finding],
}

/// A result, and the parts of the submission that a person should see beside it.
#[derive(Clone, Debug)]
#[deprecated(note = "use `Decision`")]
pub struct Located {
    /// The verdict and its reasons.
    pub result: StudentResult,
    /// The place among the documents of the one that was judged, or that shows the work.
    pub document: Option<usize>,
    /// The pictures that may show the result.
    pub pictures: Vec<Shown>,
}

/// A picture, by its place in a [`Submission`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[deprecated(note = "use `PictureRef`")]
pub enum Shown {
    /// One of a document's pictures.
    InDocument {
        /// The place of the document.
        document: usize,
        /// The place of the picture in it.
        picture: usize,
    },
    /// One of the picture files.
    File(usize),
}

/// Grades whole submissions. It can be shared between threads.
#[deprecated(note = "use `Grader::assess`")]
pub struct Locator<'a> {
    grader: &'a Grader<'a>,
}

impl<'a> Locator<'a> {
    /// A locator that judges with this grader, among its variants.
    pub fn new(grader: &'a Grader<'a>) -> Self {
        Self { grader }
    }

    /// Finds the variant and the answer, and grades it.
    pub fn grade(&self, submission: Submission<'_>) -> Located {
        let sources: Vec<_> = submission.documents.iter().cloned().map(source).collect();
        let code = || (submission.sources)().into_iter().map(source).collect();
        let unread: Vec<_> = submission.unread.iter().cloned().map(Into::into).collect();
        let decision = self.grader.assess(&Work {
            assigned: submission.assigned.map(|(id, from)| (id.clone(), from.clone().into())),
            is_lone: submission.is_lone,
            code: &code,
            pictures: submission.pictures,
            unread: &unread,
            ..Work::new(submission.student, &sources)
        });
        let shown = |picture| match picture {
            PictureRef::InSource { source, figure } => {
                Shown::InDocument { document: source, picture: figure }
            }
            PictureRef::File(place) => Shown::File(place),
        };
        let pictures = decision.pictures.into_iter().map(shown).collect();
        Located { result: decision.result.into(), document: decision.source, pictures }
    }
}

fn source(Document { path, text, code, headings, pictures, is_report }: Document) -> Source {
    let mut source = Source::new(path, text);
    let figure = |(line, place)| Figure::new(line, "", FigureId(place));
    source.figures = pictures.into_iter().zip(0..).map(figure).collect();
    source.sections = headings.into_iter().map(|(line, level)| Section::new(line, level)).collect();
    (source.code, source.is_report) = (code, is_report);
    source
}
