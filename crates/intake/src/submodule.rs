//! Git submodules. A clone or a download has only their addresses, so the work may be elsewhere.

use std::collections::HashSet;

use crate::Obstacle;
use crate::file::{File, Place};
use crate::kind::base_name;

/// The hidden file that lists them.
pub(crate) const LIST: &str = ".gitmodules";
const LONGEST_LIST: u64 = 1 << 16;
const MOST_LISTS: usize = 1000;

/// Replaces each list by a blocked entry for every submodule that has no files.
pub(crate) fn mark_unfetched(files: &mut Vec<File>) {
    let lists: Vec<_> = files.extract_if(.., |file| base_name(&file.path) == LIST).collect();
    if lists.is_empty() {
        return;
    }
    let folders: HashSet<_> = files.iter().flat_map(|file| folders_of(&file.path)).collect();
    let mut unfetched = Vec::new();
    for list in lists.iter().take(MOST_LISTS) {
        let bytes = list.place.read(LONGEST_LIST).unwrap_or_default();
        for section in String::from_utf8_lossy(&bytes).split("[submodule") {
            let Some(inside) = value(section, "path") else { continue };
            let path = format!("{}{}", list.path.trim_end_matches(LIST), inside.trim_matches('/'));
            if !folders.contains(path.as_str()) {
                let url = value(section, "url").unwrap_or("no address").chars().take(200).collect();
                unfetched.push(File { path, place: Place::Blocked(Obstacle::Submodule(url)) });
            }
        }
    }
    files.extend(unfetched);
}

fn folders_of(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..at])
}

fn value<'a>(section: &'a str, key: &str) -> Option<&'a str> {
    let mut pairs = section.lines().filter_map(|line| line.split_once('='));
    pairs.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim().trim_matches('"'))
}
