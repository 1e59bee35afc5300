//! The files that a program reads, and how to put them where it looks.
//!
//! Programs name their input as it lay on their author's machine. No source is edited: the file
//! is put under that spelling.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::files::Files;
use super::path;
use super::unit::Unit;

/// Where an IDE runs a C# program, seen from its project.
const BUILD_FOLDER: &str = "bin/Debug/net";
const DATA: [&str; 6] = ["txt", "json", "in", "cfg", "dat", "csv"];
/// A longer file is no grammar.
const MOST_TEXT_BYTES: usize = 64 << 10;
const MOST_INPUTS: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Inputs {
    /// The folder in which the program runs.
    pub(super) folder: String,
    /// For each path that the program opens, the file that it means.
    pub(super) copies: BTreeMap<String, String>,
    /// The same for absolute paths.
    pub(super) links: BTreeMap<String, String>,
    /// The file to name if the program asks for one.
    pub(super) offered: Option<String>,
    /// Whether the program splits lines at CR LF. Git may have changed the files' line ends.
    pub(super) wants_crlf: bool,
    /// Each of those files, with what it says.
    pub(super) texts: Vec<(String, String)>,
}

impl Inputs {
    /// `is_code` says whether a name is that of a source file.
    pub(super) fn find(files: &Files<'_>, units: &[&Unit], is_code: fn(&str) -> bool) -> Self {
        let strings = units
            .iter()
            .flat_map(|unit| unit.code.strings.iter().map(|it| (it.as_str(), &unit.path)));
        let names = strings.filter(|(spelt, _)| is_like_file(spelt) && !is_code(spelt));
        let named: Vec<_> = names
            .take(MOST_INPUTS)
            .filter_map(|(spelt, source)| Some((spelt, meant(files, spelt, source)?)))
            .collect();
        let folder = working_folder(files, &units[0].path, named.iter().map(|(spelt, _)| *spelt));
        let mut inputs = Self { folder, ..Self::default() };
        inputs.wants_crlf = units.iter().flat_map(|it| &it.code.strings).any(|it| it == r"\r\n");
        let mut read = BTreeSet::new();
        for (spelt, nearest) in named {
            let place = path::resolve(&inputs.folder, spelt);
            let file = place.clone().filter(|it| files.has(it)).unwrap_or_else(|| nearest.into());
            let mut places = Vec::from_iter(place);
            if spelt.starts_with('/') {
                inputs.links.insert(spelt.to_owned(), file.clone());
            } else if spelt.starts_with('\\') && !inputs.folder.is_empty() {
                // It is added to the name of the current folder.
                places.push(format!("{}{spelt}", inputs.folder));
            }
            places.push(file.clone());
            inputs.copies.extend(places.into_iter().map(|place| (place, file.clone())));
            read.insert(file);
        }
        inputs.texts.extend(read.iter().filter_map(|file| {
            Some((file.clone(), files.text(file).filter(|it| it.len() <= MOST_TEXT_BYTES)?))
        }));
        inputs
    }

    /// Finds the one file near the entry that holds a variant, if there is just one.
    pub(super) fn offer(
        &mut self,
        files: &Files<'_>,
        entry: &str,
        holds: &dyn Fn(&str) -> bool,
    ) -> bool {
        for folder in path::folders_above(entry).take(2) {
            let near = files.paths().filter(|it| path::is_inside(it, folder));
            let data = near.filter(|it| DATA.contains(&path::extension(it))).take(MOST_INPUTS);
            let texts = data.filter_map(|it| {
                Some((it, files.text(it).filter(|it| it.len() <= MOST_TEXT_BYTES)?))
            });
            let holders: Vec<_> = texts.filter(|(_, text)| holds(text)).collect();
            if let Some((file, text)) = holders.first() {
                if holders.iter().all(|(_, other)| other == text) {
                    self.copies.insert((*file).to_owned(), (*file).to_owned());
                    self.offered = Some(path::relative(&self.folder, file));
                    self.texts.push(((*file).to_owned(), text.clone()));
                }
                return self.offered.is_some();
            }
        }
        false
    }
}

fn is_like_file(spelt: &str) -> bool {
    let extension = path::extension(spelt);
    spelt.len() < 250
        && !spelt.contains('\n')
        && (1..=7).contains(&extension.len())
        && extension.chars().all(char::is_alphabetic)
}

/// The file that a string in this source file most likely means.
fn meant<'a>(files: &'a Files<'_>, spelt: &str, source: &str) -> Option<&'a str> {
    // Windows and macOS do not mind the case.
    let namesakes =
        files.paths().filter(|it| path::name(it).eq_ignore_ascii_case(path::name(spelt)));
    namesakes.max_by_key(|file| {
        let ends = file.rsplit('/').zip(spelt.rsplit(['/', '\\']));
        let alike = ends.take_while(|(one, other)| one.eq_ignore_ascii_case(other)).count();
        (path::shared(file, source), alike, Reverse(file.len()))
    })
}

/// The entry's own folder, unless more of the files are found from another.
fn working_folder<'a>(
    files: &Files<'_>,
    entry: &str,
    spellings: impl Iterator<Item = &'a str> + Clone,
) -> String {
    let above = path::folders_above(entry).map(str::to_owned);
    let below = path::folders_above(entry).filter_map(|it| path::resolve(it, BUILD_FOLDER));
    let missed = |folder: &String| {
        let places = spellings.clone().map(|spelt| path::resolve(folder, spelt));
        // A file that is not there can be put there, but not above the root.
        places.map(|place| place.map_or(2, |it| usize::from(!files.has(&it)))).sum::<usize>()
    };
    above.chain(below).min_by_key(missed).unwrap_or_default()
}
