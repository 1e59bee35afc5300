//! The files under a student's folder.

use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use crate::file::{File, Place};
use crate::kind::{is_clutter, is_foreign_folder};
use crate::limits::{FOLDER_DEPTH, SUBMISSION_FILES};
use crate::{Obstacle, submodule};

/// Lists the files in order of name, with `prefix` before each path.
pub(crate) fn walk(root: &Path, prefix: &str) -> Vec<File> {
    let file = |path: &Path, place| {
        let inside = path.strip_prefix(root).unwrap_or(path);
        let parts = inside.iter().map(|part| part.to_string_lossy());
        let parts = [prefix.into()].into_iter().chain(parts);
        let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
        let path = parts.join("/");
        File { path, place }
    };
    let walker = WalkDir::new(root).max_depth(FOLDER_DEPTH).sort_by_file_name();
    let mut files = Vec::new();
    for (count, entry) in walker.into_iter().filter_entry(is_wanted).enumerate() {
        if count > SUBMISSION_FILES {
            files.push(file(root, Place::Blocked(Obstacle::TooManyFiles(SUBMISSION_FILES))));
            break;
        }
        match entry {
            Ok(entry) if entry.depth() == 0 => {}
            Ok(entry) if entry.file_type().is_dir() => {
                if entry.depth() == FOLDER_DEPTH {
                    files.push(file(entry.path(), Place::Blocked(Obstacle::TooDeep)));
                }
            }
            Ok(entry) => {
                let place = match entry.file_type() {
                    kind if kind.is_symlink() => Place::Blocked(Obstacle::Link),
                    kind if kind.is_file() => Place::Disk(entry.path().to_owned()),
                    _ => Place::Blocked(Obstacle::NotAFile),
                };
                files.push(file(entry.path(), place));
            }
            Err(error) => {
                let path = error.path().unwrap_or(root).to_owned();
                files.push(file(&path, Place::Blocked(std::io::Error::from(error).into())));
            }
        }
    }
    submodule::mark_unfetched(&mut files);
    files
}

fn is_wanted(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_foreign = !entry.file_type().is_file() && is_foreign_folder(&name);
    entry.depth() == 0 || name == submodule::LIST || !(is_clutter(&name) || is_foreign)
}
