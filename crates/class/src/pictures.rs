//! Pictures as sources. A report gets the text of its pictures where it shows them, and a picture
//! that no report shows becomes a source of its own.

mod listing;
mod place;
mod weave;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use cnfgrade_grade::result::{Finding, FindingKind, PictureDoubt};
use cnfgrade_grade::{Decision, PictureRef, Verdict};
use cnfgrade_intake::{Opened, PdfReader, SubmittedFile};
use cnfgrade_notation::Source;
use cnfgrade_picture::Error;
use cnfgrade_report::marks::Picture;

use listing::Listing;
use place::Place;

/// What is read for one student. A repository has about ten pictures, of a megapixel each.
const MOST_PICTURES: usize = 200;
const MOST_PIXELS: u64 = 200_000_000;
/// The most pictures that a record has. Results come last in a report.
const MOST_SHOWN: usize = 8;

/// What is remembered of a student's pictures once they are read.
#[derive(Default)]
pub(crate) struct Album {
    /// The paths of the files that were read.
    read: HashSet<String>,
    /// Those that the text left as this lab's.
    likely: Vec<Place>,
    /// The sources before the pictures were put into them.
    texts: Option<Vec<Source>>,
    /// Why any of this lab's pictures could not be opened.
    pub(crate) refusals: Vec<Finding>,
}

impl Album {
    /// The picture files that have not been read, which [`PictureRef::File`] counts.
    pub(crate) fn unread_files<'a>(&self, opened: &'a Opened) -> Vec<&'a str> {
        let paths = opened.pictures().map(SubmittedFile::path);
        paths.filter(|path| !self.read.contains(*path)).collect()
    }

    /// Gives back the sources as they were, so that a regrading does not depend on the one before.
    pub(crate) fn put_away(&mut self, sources: &mut Vec<Source>) {
        if let Some(texts) = std::mem::take(self).texts {
            *sources = texts;
        }
    }

    /// Reads the pictures into the sources, and says whether that could change the decision.
    pub(crate) fn add(
        &mut self,
        opened: &Opened,
        pdf: PdfReader<'_>,
        sources: &mut Vec<Source>,
        likely: &[PictureRef],
    ) -> bool {
        let likely = self.places(opened, sources, likely);
        let listings = self.read_all(opened, pdf, sources, &likely);
        if !listings.values().any(|listing| listing.is_of_interest()) {
            return false;
        }
        let mut files = self.unread_files(opened);
        files.retain(|path| listings.contains_key(&Place::file(path)));
        (self.read, self.likely) = (files.iter().map(|&it| it.to_owned()).collect(), likely);
        self.texts = Some(sources.clone());
        for source in sources.iter_mut() {
            files.retain(|path| source.figures.iter().all(|figure| figure.name != *path));
            let places = source.figures.iter().map(|it| Place::new(opened, &it.name, Some(it.id)));
            let read: Vec<_> = places.map(|place| listings.get(&place).cloned()).collect();
            weave::into_report(source, &read);
        }
        sources.extend(files.iter().map(|path| weave::alone(path, &listings[&Place::file(path)])));
        true
    }

    /// The pictures that the result was read from, and if it may be none, any that may show it.
    pub(crate) fn shown(
        &self,
        opened: &Opened,
        pdf: PdfReader<'_>,
        sources: &[Source],
        decision: &Decision,
    ) -> Vec<Picture> {
        let result = &decision.result;
        let lines = result.source.as_ref().and_then(|it| it.result_lines.as_ref());
        let transcripts =
            decision.source.and_then(|it| sources.get(it)).map_or(&[][..], |it| &it.transcripts);
        let read = transcripts.iter().filter(|it| lines.is_some_and(|lines| it.overlaps(lines)));
        let read: Vec<Place> = read.map(|it| Place::new(opened, &it.name, it.figure)).collect();
        let is_step = result
            .findings
            .iter()
            .any(|it| it.kind == FindingKind::Picture(PictureDoubt::NotFinal));
        let mut places = Vec::new();
        if result.verdict == Verdict::NeedsReview && (read.is_empty() || is_step) {
            places.clone_from(&self.likely);
        }
        if read.is_empty() && places.is_empty() {
            places = self.places(opened, sources, &decision.pictures);
        }
        places.retain(|place| !read.contains(place));
        places.drain(..places.len().saturating_sub(MOST_SHOWN.saturating_sub(read.len())));
        read.iter()
            .chain(&places)
            .take(MOST_SHOWN)
            .map(|place| place.picture(opened, pdf))
            .collect()
    }

    fn places(&self, opened: &Opened, sources: &[Source], pictures: &[PictureRef]) -> Vec<Place> {
        let files = self.unread_files(opened);
        let place = |which: &PictureRef| match *which {
            PictureRef::File(place) => Some(Place::file(files.get(place)?)),
            PictureRef::InSource { source, figure } => {
                let figure = sources.get(source)?.figures.get(figure)?;
                Some(Place::new(opened, &figure.name, Some(figure.id)))
            }
            _ => None,
        };
        pictures.iter().filter_map(place).collect()
    }

    /// The pictures that can be read. The likely ones come first, the last of them first of all.
    fn read_all(
        &mut self,
        opened: &Opened,
        pdf: PdfReader<'_>,
        sources: &[Source],
        likely: &[Place],
    ) -> HashMap<Place, Rc<Listing>> {
        let figures = sources.iter().flat_map(|source| &source.figures);
        let files = self.unread_files(opened).into_iter().map(Place::file);
        let others = figures.map(|it| Place::new(opened, &it.name, Some(it.id))).chain(files);
        let mut places: Vec<Place> = Vec::new();
        for place in likely.iter().rev().cloned().chain(others) {
            if places.len() < MOST_PICTURES && !places.contains(&place) {
                places.push(place);
            }
        }
        let (mut listings, mut pixels) = (HashMap::new(), 0);
        for place in places {
            let Some(bytes) =
                (pixels < MOST_PIXELS).then(|| place.picture(opened, pdf).bytes).flatten()
            else {
                continue;
            };
            match cnfgrade_picture::read(&bytes) {
                Ok(page) => {
                    pixels += u64::from(page.width) * u64::from(page.height);
                    listings.extend(Listing::of(&page).map(|listing| (place, Rc::new(listing))));
                }
                // Another lab's broken picture is nothing to this one.
                Err(error) if likely.contains(&place) => {
                    self.refusals.push(refusal(&place, &error))
                }
                Err(_) => {}
            }
        }
        listings
    }
}

/// One picture file as a source, for an override that names it. `None` if it is not a console's.
pub(crate) fn source(opened: &Opened, path: &str) -> Option<Source> {
    let file = opened.file(path)?;
    let page = cnfgrade_picture::read(&file.bytes().ok()?).ok()?;
    Some(weave::alone(file.path(), &Listing::of(&page)?))
}

fn refusal(place: &Place, error: &Error) -> Finding {
    let code = match error {
        Error::TooManyBytes | Error::TooManyPixels { .. } => "picture-too-large",
        _ => "picture-unreadable",
    };
    Finding::new(FindingKind::Unread { code, cause: error.to_string() }).in_file(&place.name)
}
