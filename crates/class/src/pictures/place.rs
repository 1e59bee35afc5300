//! Where a picture's bytes are.

use cnfgrade_intake::{Opened, PdfReader};
use cnfgrade_notation::FigureId;
use cnfgrade_report::marks::Picture;

/// A picture. Unlike a `PictureRef`, it outlasts changes to the sources.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    /// Its path, its link, or the path of the document that holds it.
    pub(super) name: String,
    /// `None` for a file, however many reports show it.
    figure: Option<FigureId>,
}

impl Place {
    pub(super) fn file(path: &str) -> Self {
        Self { name: path.to_owned(), figure: None }
    }

    pub(super) fn new(opened: &Opened, name: &str, figure: Option<FigureId>) -> Self {
        let is_file = opened.pictures().any(|file| file.path() == name);
        Self { name: name.to_owned(), figure: figure.filter(|_| !is_file) }
    }

    pub(super) fn picture(&self, opened: &Opened, pdf: PdfReader<'_>) -> Picture {
        let bytes = match self.figure {
            Some(id) => opened.figure(id, pdf),
            None => opened.file(&self.name).and_then(|file| file.bytes().ok()),
        };
        Picture { name: self.name.clone(), bytes }
    }
}
