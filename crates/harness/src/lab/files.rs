//! A student's files, wherever they are kept.

use std::collections::{BTreeMap, BTreeSet};

use cnfgrade_notation::decode;

use super::path;

/// The most of one submission that is parsed as code, and that is copied for a run.
pub(super) const MOST_CODE_BYTES: usize = 8 << 20;
const MOST_COPIED_BYTES: usize = 64 << 20;

/// No converter reads these, and what an earlier build left must not stand in for the source.
const NOT_COPIED: [&str; 19] = [
    "bmp", "class", "dll", "docx", "exe", "gif", "jar", "jpeg", "jpg", "mp4", "o", "odt", "pdb",
    "pdf", "png", "pptx", "pyc", "so", "webp",
];

type Reader<'a> = Box<dyn Fn(&str) -> Option<Vec<u8>> + 'a>;

/// The files of one submission, which may lie in folders or in zips. They are read when needed.
pub struct Files<'a> {
    paths: BTreeSet<String>,
    read: Reader<'a>,
}

impl<'a> Files<'a> {
    /// The paths have `/` between their parts. `read` gives nothing for a file that is too large.
    pub fn new(
        paths: impl IntoIterator<Item = impl Into<String>>,
        read: impl Fn(&str) -> Option<Vec<u8>> + 'a,
    ) -> Self {
        let is_wanted = |it: &String| {
            let extension = path::extension(it).to_ascii_lowercase();
            // Names with a first dot are hidden, and ours are among them.
            it.split('/').all(|part| !part.is_empty() && !part.starts_with('.'))
                && !NOT_COPIED.contains(&extension.as_str())
        };
        let paths = paths.into_iter().map(Into::into).filter(is_wanted).collect();
        Self { paths, read: Box::new(read) }
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        self.paths.iter().map(String::as_str)
    }

    pub(super) fn has(&self, path: &str) -> bool {
        self.paths.contains(path)
    }

    pub(super) fn bytes(&self, path: &str) -> Option<Vec<u8>> {
        self.has(path).then(|| (self.read)(path))?
    }

    pub(super) fn text(&self, path: &str) -> Option<String> {
        decode(&self.bytes(path)?).ok()
    }

    /// All that fits, the nearest to this path first.
    pub(super) fn around(&self, near: &str) -> BTreeMap<String, Vec<u8>> {
        let mut paths: Vec<_> = self.paths().collect();
        paths.sort_by_key(|it| std::cmp::Reverse(path::shared(it, near)));
        let mut room = MOST_COPIED_BYTES;
        let files = paths.into_iter().filter_map(|it| Some((it.to_owned(), self.bytes(it)?)));
        let fitting = files.map_while(|(path, bytes)| {
            room = room.checked_sub(bytes.len())?;
            Some((path, bytes))
        });
        fitting.collect()
    }
}
