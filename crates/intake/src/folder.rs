//! Lists the files under a folder, or in a zip.

use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use crate::archive::Archive;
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

/// Lists the entries that are neither folders nor clutter, in order of name.
pub(crate) fn walk_zip(archive: &Archive) -> Vec<File> {
    let mut files = Vec::new();
    archive.for_each_entry(|name, index| {
        let parts: Vec<_> = name.split('/').filter(|p| !matches!(*p, "" | ".")).collect();
        let is_unsafe = name.starts_with('/') || parts.contains(&"..");
        let is_hidden =
            !is_unsafe && parts.iter().any(|&it| is_clutter(it) && it != submodule::LIST);
        if name.ends_with('/') || parts.is_empty() || is_hidden {
            return;
        }
        let place = match index {
            _ if is_unsafe => Place::Blocked(Obstacle::UnsafePath),
            Ok(index) => Place::Zipped(archive.clone(), index),
            Err(obstacle) => Place::Blocked(obstacle),
        };
        files.push(File { path: parts.join("/"), place });
    });
    submodule::mark_unfetched(&mut files);
    files.sort_by(|a, b| a.path.cmp(&b.path));
    files
}

fn is_wanted(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_foreign = !entry.file_type().is_file() && is_foreign_folder(&name);
    entry.depth() == 0 || name == submodule::LIST || !(is_clutter(&name) || is_foreign)
}
