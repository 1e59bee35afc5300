//! The instructor's rosters, overrides and earlier marks, where they lie among the submissions.

use std::fs;

use super::Entry;
use super::naming::stem;
use crate::file::Place;
use crate::kind::{extension, is_clutter};
use crate::limits::TEXT_BYTES;
use crate::platform::{canvas_name, moodle_name};
use crate::{Overrides, Pairing, Roster, Submission};

const RESULTS: &str = "results.json";
const MARKS: &str = "marks.csv";
/// What else a folder of marks holds.
const BESIDE_MARKS: [&str; 8] = [
    "marks.xlsx",
    "report.html",
    "feedback",
    "moodle-worksheet.csv",
    "moodle-feedback.zip",
    "canvas-gradebook.csv",
    "junit.xml",
    "overrides.toml",
];

/// Takes them out, and gives their names. Whatever the roster may mean stays a student's.
pub(super) fn take(entries: &mut Vec<Entry>, roster: Option<&Roster>) -> Vec<String> {
    let has_marks = entries.iter().any(|entry| entry.name == RESULTS && !entry.is_folder);
    let suspects = entries.iter().filter(|entry| looks_own(entry, has_marks));
    let as_student = |entry: &Entry| {
        let name = if entry.is_folder { &entry.name } else { stem(&entry.name) };
        let mut submission = Submission::new(name, None);
        submission.entries.push(entry.name.clone());
        submission
    };
    let suspects: Vec<_> = suspects.map(as_student).collect();
    let pairings = match roster {
        Some(roster) if !suspects.is_empty() => roster.pair_with(&suspects).submissions,
        _ => vec![Pairing::Alone; suspects.len()],
    };
    let nobodys = suspects.into_iter().zip(pairings).filter(|(_, it)| *it == Pairing::Alone);
    let mut names: Vec<_> = nobodys.flat_map(|(suspect, _)| suspect.entries).collect();
    names.sort();
    entries.retain(|entry| names.binary_search(&entry.name).is_err());
    names
}

/// `has_marks` says that marks were written into the class's own folder.
fn looks_own(entry: &Entry, has_marks: bool) -> bool {
    if moodle_name(&entry.name).or_else(|| canvas_name(&entry.name)).is_some() {
        return false;
    } else if entry.is_folder {
        return is_folder_of_marks(entry);
    }
    let bytes = || entry.files[0].place.read(TEXT_BYTES).unwrap_or_default();
    let stem = entry.name.split('.').next().unwrap_or_default();
    match extension(&entry.name).map(str::to_ascii_lowercase).as_deref() {
        _ if has_marks && matches!(stem, "results" | "marks" | "report" | "junit") => true,
        Some("csv" | "tsv" | "xlsx") => Roster::begins_like_one(&bytes()),
        Some("toml") => Overrides::from_bytes(&bytes()).is_ok_and(|set| !set.is_empty()),
        _ => false,
    }
}

/// A student may have kept the marks of their own check: one row, beside their work.
fn is_folder_of_marks(entry: &Entry) -> bool {
    let Some((results, marks)) = inside(entry, RESULTS).zip(inside(entry, MARKS)) else {
        return false;
    };
    let is_written = |name: &String| {
        [RESULTS, MARKS].iter().chain(&BESIDE_MARKS).any(|it| it == name)
            || name.contains(".kept-")
            || is_clutter(name)
    };
    let has_many_rows = || {
        let rows = marks.read(TEXT_BYTES).map(|it| it.split_inclusive(|&b| b == b'\n').count());
        results.first_bytes().starts_with(br#"{"format":1,"stu"#) && rows.is_ok_and(|it| it > 2)
    };
    names_in(entry).iter().all(is_written) || has_many_rows()
}

fn inside(folder: &Entry, name: &str) -> Option<Place> {
    folder.files.iter().find_map(|file| match &file.place {
        Place::Folder(path) => {
            let path = path.join(name);
            fs::symlink_metadata(&path).ok()?.is_file().then_some(Place::Disk(path))
        }
        place => (file.path == name).then(|| place.clone()),
    })
}

fn names_in(folder: &Entry) -> Vec<String> {
    let mut names = Vec::new();
    for file in &folder.files {
        if let Place::Folder(path) = &file.place {
            let entries = fs::read_dir(path).into_iter().flatten().flatten();
            names.extend(entries.map(|entry| entry.file_name().to_string_lossy().into_owned()));
        } else {
            names.extend(file.path.split('/').next().map(String::from));
        }
    }
    names
}
