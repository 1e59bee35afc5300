//! Pictures as sources. A report gets the text of its pictures where it shows them, and a picture
//! that no report shows becomes a source of its own.

mod listing;
mod place;
mod weave;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use cnfgrade_grade::Decision;
use cnfgrade_grade::result::{Finding, FindingKind};
use cnfgrade_notation::Source;
use cnfgrade_picture::Error;

use crate::material::Material;
use listing::Listing;
pub(crate) use place::{Place, shown};

/// What is read for one student. A repository has about ten pictures, of a megapixel each.
const MOST_PICTURES: usize = 200;
const MOST_PIXELS: u64 = 200_000_000;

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
    pub(crate) fn is_read(&self, path: &str) -> bool {
        self.read.contains(path)
    }
}

/// Gives back the sources as they were, so that a regrading does not depend on the one before.
pub(crate) fn put_away(material: &mut Material<'_>) {
    if let Some(texts) = std::mem::take(&mut material.album).texts {
        material.sources = texts;
    }
}

/// Reads the pictures into the sources, and says whether that could change the decision.
pub(crate) fn add(material: &mut Material<'_>, so_far: &Decision) -> bool {
    let place = |which: &_| Place::of(material, &material.sources, *which);
    let likely: Vec<Place> = so_far.pictures.iter().filter_map(place).collect();
    let listings = read_all(material, &likely);
    if !listings.values().any(|listing| listing.is_of_interest()) {
        return false;
    }
    let mut files: Vec<String> = material.picture_files().into_iter().map(str::to_owned).collect();
    files.retain(|path| listings.contains_key(&Place::file(path)));
    let album = &mut material.album;
    (album.read, album.likely) = (files.iter().cloned().collect(), likely);
    album.texts = Some(material.sources.clone());
    for index in 0..material.sources.len() {
        let figures = &material.sources[index].figures;
        files.retain(|path| figures.iter().all(|figure| figure.name != *path));
        let places = figures.iter().map(|it| Place::new(material, &it.name, Some(it.id)));
        let read: Vec<_> = places.map(|place| listings.get(&place).cloned()).collect();
        weave::into_report(&mut material.sources[index], &read);
    }
    let alone = |path: &String| weave::alone(path, &listings[&Place::file(path)]);
    material.sources.extend(files.iter().map(alone));
    true
}

/// One picture file as a source, for an override that names it. `None` if it is not a console's.
pub(crate) fn source(material: &Material<'_>, path: &str) -> Option<Source> {
    let file = material.opened.file(path)?;
    let page = cnfgrade_picture::read(&file.bytes().ok()?).ok()?;
    Some(weave::alone(file.path(), &Listing::of(&page)?))
}

/// The pictures that can be read. The likely ones come first, the last of them first of all.
fn read_all(material: &mut Material<'_>, likely: &[Place]) -> HashMap<Place, Rc<Listing>> {
    let figures = material.sources.iter().flat_map(|source| &source.figures);
    let files = material.picture_files().into_iter().map(Place::file);
    let others = figures.map(|it| Place::new(material, &it.name, Some(it.id))).chain(files);
    let mut places: Vec<Place> = Vec::new();
    for place in likely.iter().rev().cloned().chain(others) {
        if places.len() < MOST_PICTURES && !places.contains(&place) {
            places.push(place);
        }
    }
    let (mut listings, mut pixels) = (HashMap::new(), 0);
    for place in places {
        let Some(bytes) = (pixels < MOST_PIXELS).then(|| place.picture(material).bytes).flatten()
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
                material.album.refusals.push(refusal(&place, &error))
            }
            Err(_) => {}
        }
    }
    listings
}

fn refusal(place: &Place, error: &Error) -> Finding {
    let code = match error {
        Error::TooManyBytes | Error::TooManyPixels { .. } => "picture-too-large",
        _ => "picture-unreadable",
    };
    Finding::new(FindingKind::Unread { code, cause: error.to_string() }).in_file(&place.name)
}
