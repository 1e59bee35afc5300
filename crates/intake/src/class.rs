//! The students in a folder or zip.

use std::fs;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::archive::Archive;
use crate::file::{File, Place};
use crate::folder::walk_zip;
use crate::kind::{Kind, is_clutter};
use crate::limits::CLASS_FILES;
use crate::platform::moodle_name;
use crate::{Obstacle, Roster, Submission};

mod blackboard;
mod naming;
mod own_files;

/// The submissions under one path, none of them opened yet.
#[derive(Debug, Default)]
pub struct Class {
    /// One for each student, in order of name.
    pub submissions: Vec<Submission>,
    /// Whether the path is one student's, and not a class's.
    pub is_one_student: bool,
    /// The entries that are the instructor's: rosters, overrides and earlier marks.
    pub passed_over: Vec<String>,
    /// The zip entries that belong to nobody, because their paths lead outside the zip.
    pub unsafe_entries: Vec<String>,
}

/// How to take a path.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout<'a> {
    /// The whole path is one student.
    pub single: bool,
    /// Files and folders that are not submissions, should they lie among them.
    pub not_students: &'a [PathBuf],
    /// Tells one student's folder from a folder that wraps the class.
    pub roster: Option<&'a Roster>,
}

/// A path that cannot be listed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ClassError {
    /// The system refused.
    #[error("{0}; give a folder or zip of submissions, or one answer file")]
    Io(#[from] std::io::Error),
    /// The class's own zip cannot be opened.
    #[error(transparent)]
    Archive(#[from] Obstacle),
}

/// One entry at the top of the class.
struct Entry {
    name: String,
    is_folder: bool,
    /// A folder's files have paths inside it.
    files: Vec<File>,
}

impl Entry {
    fn new(name: String, place: Place) -> Self {
        let is_folder = matches!(place, Place::Folder(_));
        let path = if is_folder { String::new() } else { name.clone() };
        let files = vec![File { path, place }];
        Self { name, is_folder, files }
    }
}

/// Lists the students at `path`: each entry of a folder or zip is one, and so is any other file.
pub fn list_class(path: &Path, layout: Layout<'_>) -> Result<Class, ClassError> {
    // The instructor chose this path, so it alone may be a link.
    let file_type = fs::metadata(path)?.file_type();
    let mut class = Class::default();
    let name = own_name(path);
    let mut entries = if !layout.single && file_type.is_dir() {
        folder_entries(path, layout.not_students)?
    } else if !layout.single && file_type.is_file() && Kind::of(&name) == Kind::Zip {
        let files = walk_zip(&Archive::open(path, CLASS_FILES)?);
        zip_entries(files, layout.roster, &mut class.unsafe_entries)
    } else {
        let place = Place::on_disk(path.to_owned(), file_type);
        class.submissions = naming::students(vec![Entry::new(name, place)]);
        class.is_one_student = true;
        return Ok(class);
    };
    let attempts = blackboard::students(&mut entries);
    class.passed_over = own_files::take(&mut entries, layout.roster);
    class.submissions = naming::students(entries);
    class.submissions.extend(attempts);
    class.submissions.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(class)
}

fn own_name(path: &Path) -> String {
    let whole = fs::canonicalize(path).unwrap_or_default();
    let name = path.file_name().or(whole.file_name()).unwrap_or(path.as_os_str());
    name.to_string_lossy().nfc().collect()
}

fn folder_entries(folder: &Path, not_students: &[PathBuf]) -> Result<Vec<Entry>, ClassError> {
    let whole = fs::canonicalize(folder)?;
    let not_students = not_students.iter().filter_map(|path| fs::canonicalize(path).ok());
    let not_students: Vec<_> = not_students.filter(|path| path.parent() == Some(&whole)).collect();
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let raw_name = entry.file_name();
        let name: String = raw_name.to_string_lossy().nfc().collect();
        let is_named = not_students.iter().any(|path| path.file_name() == Some(&raw_name));
        if !is_named && !is_clutter(&name) {
            entries.push(Entry::new(name, Place::on_disk(entry.path(), entry.file_type()?)));
        }
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

fn zip_entries(
    files: Vec<File>,
    roster: Option<&Roster>,
    unsafe_entries: &mut Vec<String>,
) -> Vec<Entry> {
    let mut entries_of = |mut files: Vec<File>| {
        let ownerless = files.extract_if(.., |file| file.path.split('/').next() == Some(".."));
        unsafe_entries.extend(ownerless.map(|file| file.path));
        by_first_part(files)
    };
    let is_student =
        |name: &str| moodle_name(name).is_some() || roster.is_some_and(|roster| roster.lists(name));
    let mut entries = entries_of(files);
    // Zipping the class's folder puts everything under its name.
    if let [only] = entries.as_mut_slice()
        && only.is_folder
        && !is_student(&only.name)
    {
        return entries_of(std::mem::take(&mut only.files));
    }
    entries
}

fn by_first_part(files: Vec<File>) -> Vec<Entry> {
    let mut entries = Vec::<Entry>::new();
    for File { path, place } in files {
        let Some((name, inside)) = path.split_once('/') else {
            entries.push(Entry::new(path, place));
            continue;
        };
        let file = File { path: inside.to_owned(), place };
        match entries.last_mut() {
            Some(last) if last.is_folder && last.name == name => last.files.push(file),
            _ => entries.push(Entry { name: name.to_owned(), is_folder: true, files: vec![file] }),
        }
    }
    entries
}
