//! Which student each entry of a class belongs to.

use std::collections::{HashMap, HashSet};

use super::Entry;
use crate::kind::{Kind, extension};
use crate::platform::{PlatformName, canvas_name, moodle_name};
use crate::{PlatformId, Submission};

#[derive(PartialEq, Eq, Hash)]
enum Owner {
    Id(PlatformId),
    Name(String),
}

/// Gathers the entries of each student.
pub(super) fn students(entries: Vec<Entry>) -> Vec<Submission> {
    let is_canvas = is_canvas_download(&entries);
    let mut stems = HashMap::<_, usize>::new();
    for entry in &entries {
        *stems.entry(stem(&entry.name).to_owned()).or_default() += 1;
    }
    let mut places = HashMap::new();
    let mut students = Vec::<Submission>::new();
    for mut entry in entries {
        let by_canvas = || canvas_name(&entry.name).filter(|_| is_canvas);
        let named = moodle_name(&entry.name).or_else(by_canvas);
        let is_from_platform = named.is_some();
        let named = named.unwrap_or_else(|| PlatformName {
            student: plain_name(&entry.name, entry.is_folder, &stems),
            id: None,
            file: "",
            is_late: false,
        });
        if !entry.is_folder && !named.file.is_empty() {
            entry.files[0].path = named.file.to_owned();
        }
        let owner = named.id.clone().map_or_else(|| Owner::Name(named.student.into()), Owner::Id);
        let place = *places.entry(owner).or_insert_with(|| {
            students.push(Submission::new(named.student, named.id));
            students.len() - 1
        });
        students[place].delivery.is_from_platform |= is_from_platform;
        students[place].add(&entry.name, entry.files, named.is_late);
    }
    tell_namesakes_apart(&mut students);
    students
}

/// People also name files `lab_5_2026_answer.txt`, so Canvas's form must be the rule here, and
/// each id must go with one name.
fn is_canvas_download(entries: &[Entry]) -> bool {
    let files = entries.iter().filter(|entry| !entry.is_folder);
    let names: Vec<_> = files.filter_map(|entry| canvas_name(&entry.name)).collect();
    let ids: HashSet<_> = names.iter().map(|name| &name.id).collect();
    let people: HashSet<_> = names.iter().map(|name| (&name.id, name.student)).collect();
    // No two uploads share an attachment id, which `lab_5_2026_` in every name would mean.
    let prefix = |entry: &Entry| {
        let file = canvas_name(&entry.name).filter(|name| !name.file.ends_with(".html"))?.file;
        Some(entry.name[..entry.name.len() - file.len()].to_owned())
    };
    let prefixes: Vec<_> = entries.iter().filter_map(prefix).collect();
    names.len() * 2 > entries.len()
        && ids.len() == people.len()
        && prefixes.iter().collect::<HashSet<_>>().len() == prefixes.len()
}

pub(super) fn stem(name: &str) -> &str {
    let stem = extension(name).map_or(name, |end| &name[..name.len() - end.len() - 1]);
    stem.strip_suffix(".tar").unwrap_or(stem)
}

/// `ana.pop` and `ana.rus` are two students, where `ana.txt` and `ana.pdf` are one.
fn plain_name<'a>(name: &'a str, is_folder: bool, stems: &HashMap<String, usize>) -> &'a str {
    let is_surname = Kind::of(name) == Kind::Unknown && stems.get(stem(name)) > Some(&1);
    if is_folder || is_surname { name } else { stem(name) }
}

fn tell_namesakes_apart(students: &mut [Submission]) {
    let mut bearers = HashMap::<_, usize>::new();
    for student in students.iter() {
        *bearers.entry(student.name.clone()).or_default() += 1;
    }
    for student in students {
        if let Some(platform) = &student.platform_id
            && bearers[&student.name] > 1
        {
            student.label = format!("{} ({})", student.name, platform.id);
        }
    }
}
