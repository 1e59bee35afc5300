//! Opens folders and zips down to their files.

use crate::archive::Archive;
use crate::file::{File, Place};
use crate::kind::{Kind, is_foreign_folder};
use crate::{Obstacle, folder, limits};

/// Changes or drops an entry before it is listed or opened.
type View = fn(File) -> Option<File>;

pub(super) fn files(roots: &[File], view: View) -> Vec<File> {
    let mut listing = Listing { files: Vec::new(), inflated: 0, view };
    listing.add(roots.to_vec(), "", 0);
    listing.files
}

struct Listing {
    files: Vec<File>,
    inflated: u64,
    view: View,
}

impl Listing {
    fn add(&mut self, files: Vec<File>, prefix: &str, zip_depth: usize) {
        for mut file in files.into_iter().filter_map(self.view) {
            file.path.insert_str(0, prefix);
            if self.files.len() >= limits::SUBMISSION_FILES {
                let obstacle = Obstacle::TooManyFiles(limits::SUBMISSION_FILES);
                self.files.truncate(limits::SUBMISSION_FILES);
                return self.block(file, obstacle);
            }
            if file.path.split('/').rev().skip(1).any(is_foreign_folder) {
                continue;
            }
            match &file.place {
                Place::Folder(root) => self.add(folder::walk(root, &file.path), "", zip_depth),
                _ if Kind::of(&file.path) != Kind::Zip => self.files.push(file),
                _ if zip_depth == limits::ZIP_DEPTH => self.block(file, Obstacle::TooDeep),
                place => match self.open_zip(place) {
                    Ok(zip) => {
                        self.add(folder::walk_zip(&zip), &format!("{}/", file.path), zip_depth + 1)
                    }
                    Err(obstacle) => self.block(file, obstacle),
                },
            }
        }
    }

    fn open_zip(&mut self, place: &Place) -> Result<Archive, Obstacle> {
        if let Place::Disk(path) = place {
            return Archive::open(path, limits::SUBMISSION_FILES);
        }
        let room = limits::INNER_ZIP_BYTES - self.inflated;
        let bytes = place.read(room).inspect_err(|obstacle| {
            if matches!(obstacle, Obstacle::Swells(_) | Obstacle::Broken { .. }) {
                self.inflated += room / 2;
            }
        })?;
        self.inflated += bytes.len() as u64;
        Archive::in_memory(bytes)
    }

    fn block(&mut self, file: File, obstacle: Obstacle) {
        let place = Place::Blocked(obstacle);
        self.files.push(File { place, ..file });
    }
}
