//! What release 0.1 gave for an opened submission, as views of [`Opened`].
#![allow(deprecated, reason = "these items are the deprecated ones")]

use cnfgrade_notation::{Figure, Section, Source};

use crate::extract::{self, Origin};
use crate::{Obstacle, Opened, PdfReader, PdfText, Submission, SubmittedFile, Unread};

/// A submission that has been opened.
#[deprecated = "use `Opened`"]
#[derive(Debug, Default)]
pub struct Contents {
    /// The files that could hold an answer.
    pub documents: Vec<Document>,
    /// The files that could hold one, and were not read.
    pub unread: Vec<Unread>,
    opened: Opened,
}

/// A file of a submission, without its markup.
#[deprecated = "use `cnfgrade_notation::Source`"]
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// Its path in the submission.
    pub path: String,
    /// Its prose, headings and program output. Source code is blanked.
    pub text: String,
    /// The file as it was written, if `text` differs from it and has its line numbers.
    pub original: Option<String>,
    /// The source code, on the lines that it has or would have in `text`.
    pub code: String,
    /// Its headings, in order.
    pub headings: Vec<Heading>,
    /// The pictures that it shows, in order.
    pub pictures: Vec<Picture>,
    /// Whether it had markup, as a report has and a program's output has not.
    pub is_report: bool,
}

/// A line that is marked up as a heading.
#[deprecated = "use `cnfgrade_notation::Section`"]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading {
    /// The line, from 1.
    pub line: u32,
    /// 1 for a title, more for the sections under it.
    pub level: u8,
}

/// A picture in a document.
#[deprecated = "use `cnfgrade_notation::Figure`"]
#[derive(Clone, Debug)]
pub struct Picture {
    /// The line on which it stands, from 1.
    pub line: u32,
    /// Where its bytes are.
    pub source: PictureSource,
}

/// Where a picture's bytes are. [`Contents::picture`] fetches them.
#[deprecated = "use `cnfgrade_notation::FigureId`"]
#[derive(Clone, Debug)]
pub struct PictureSource {
    name: String,
    origin: Origin,
}

impl Submission {
    /// Lists its folders and zips, and turns its documents into text.
    #[deprecated = "use `open`"]
    pub fn read(&self, pdf: PdfReader<'_>) -> Contents {
        let mut opened = self.open(pdf);
        let documents = opened.sources.drain(..).map(|it| view(it, &opened.figures)).collect();
        Contents { documents, unread: std::mem::take(&mut opened.unread), opened }
    }
}

impl Contents {
    /// The source files, as documents that are all code. They are read only when asked for.
    pub fn sources(&self) -> Vec<Document> {
        self.opened.code().into_iter().map(|source| view(source, &[])).collect()
    }

    /// The file with this path, whatever its kind, or `None` if there is no such file.
    pub fn document(&self, path: &str, pdf: PdfReader<'_>) -> Option<Result<Document, Obstacle>> {
        Some(self.opened.document(path, pdf)?.map(|read| view(read.source, &read.origins)))
    }

    /// How many files there are, of any kind.
    pub fn file_count(&self) -> usize {
        self.opened.files().len()
    }

    /// A digest of the files' names and bytes, which is the same in a folder and in a zip.
    pub fn fingerprint(&self) -> String {
        self.opened.fingerprint()
    }

    /// The paths of the picture files.
    pub fn picture_paths(&self) -> Vec<&str> {
        self.opened.pictures().map(SubmittedFile::path).collect()
    }

    /// The bytes of one of [`Self::picture_paths`].
    pub fn picture_file(&self, path: &str) -> Option<Vec<u8>> {
        self.opened.pictures().find(|file| file.path() == path)?.bytes().ok()
    }

    /// The name of a document's picture, and its bytes if the submission has them.
    pub fn picture(&self, _document: &Document, picture: &Picture) -> (String, Option<Vec<u8>>) {
        let no_pdf_reader = |_: &[u8]| PdfText::Broken(String::new());
        (picture.source.name.clone(), extract::picture(&picture.source.origin, &no_pdf_reader))
    }
}

fn view(source: Source, origins: &[Origin]) -> Document {
    let Source { path, text, original, code, sections, figures, is_report, .. } = source;
    let heading = |section: Section| Heading { line: section.line.0, level: section.level };
    let picture = |Figure { line, name, id, .. }| {
        let source = PictureSource { name, origin: origins[id.0].clone() };
        Picture { line: line.0, source }
    };
    let headings = sections.into_iter().map(heading).collect();
    let pictures = figures.into_iter().map(picture).collect();
    Document { path, text, original, code, headings, pictures, is_report }
}
