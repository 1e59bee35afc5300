//! Where a picture's bytes are, and which pictures a person should see.

use cnfgrade_grade::result::{FindingKind, PictureDoubt};
use cnfgrade_grade::{Decision, PictureRef, Verdict};
use cnfgrade_notation::{FigureId, Source};
use cnfgrade_report::marks::Picture;

use crate::material::Material;

/// The most pictures that a record has. Results come last in a report.
const MOST_SHOWN: usize = 8;

/// A picture. Unlike a [`PictureRef`], it outlasts changes to the sources.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    /// Its path, its link, or the path of the document that holds it.
    pub(super) name: String,
    /// `None` for a file, however many reports show it.
    figure: Option<FigureId>,
}

impl Place {
    pub(super) fn file(path: &str) -> Self {
        Self { name: path.to_owned(), figure: None }
    }

    pub(super) fn new(material: &Material<'_>, name: &str, figure: Option<FigureId>) -> Self {
        let is_file = material.opened.pictures().any(|file| file.path() == name);
        Self { name: name.to_owned(), figure: figure.filter(|_| !is_file) }
    }

    pub(crate) fn of(
        material: &Material<'_>,
        sources: &[Source],
        which: PictureRef,
    ) -> Option<Self> {
        match which {
            PictureRef::File(place) => Some(Self::file(material.picture_files().get(place)?)),
            PictureRef::InSource { source, figure } => {
                let figure = sources.get(source)?.figures.get(figure)?;
                Some(Self::new(material, &figure.name, Some(figure.id)))
            }
            _ => None,
        }
    }

    pub(crate) fn picture(&self, material: &Material<'_>) -> Picture {
        let bytes = match self.figure {
            Some(id) => material.opened.figure(id, material.pdf),
            None => material.opened.file(&self.name).and_then(|file| file.bytes().ok()),
        };
        Picture { name: self.name.clone(), bytes }
    }
}

/// The pictures that the result was read from. If that may be no result, also any that may show it.
pub(crate) fn shown(
    material: &Material<'_>,
    sources: &[Source],
    decision: &Decision,
) -> Vec<Picture> {
    let result = &decision.result;
    let lines = result.source.as_ref().and_then(|it| it.result_lines.as_ref());
    let transcripts =
        decision.source.and_then(|it| sources.get(it)).map_or(&[][..], |it| &it.transcripts);
    let read = transcripts.iter().filter(|it| lines.is_some_and(|lines| it.overlaps(lines)));
    let read: Vec<Place> = read.map(|it| Place::new(material, &it.name, it.figure)).collect();
    let is_step =
        result.findings.iter().any(|it| it.kind == FindingKind::Picture(PictureDoubt::NotFinal));
    let mut places = Vec::new();
    if result.verdict == Verdict::NeedsReview && (read.is_empty() || is_step) {
        places.clone_from(&material.album.likely);
    }
    if read.is_empty() && places.is_empty() {
        places.extend(decision.pictures.iter().filter_map(|it| Place::of(material, sources, *it)));
    }
    places.retain(|place| !read.contains(place));
    places.drain(..places.len().saturating_sub(MOST_SHOWN.saturating_sub(read.len())));
    read.iter().chain(&places).take(MOST_SHOWN).map(|place| place.picture(material)).collect()
}
