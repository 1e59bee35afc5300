//! The overrides file: finding each override's student, and noting which files it was made for.

use std::collections::{BTreeMap, HashMap};
use std::error::Error as StdError;
use std::path::{Path, PathBuf};

use cnfgrade_grade::Grader;
use cnfgrade_intake::{Override, Overrides};

use crate::error::parse_file;
use crate::ruling::Ruling;
use crate::{Error, FileProblem, Student, Warning};

pub(crate) struct OverridesFile {
    path: PathBuf,
    rulings: Vec<Ruling>,
}

impl OverridesFile {
    pub(crate) fn read(path: &Path, grader: &Grader<'_>) -> Result<Self, Error> {
        Self::check(path, &parse_file(path, Overrides::from_bytes)?, grader)
    }

    pub(crate) fn check(
        path: &Path,
        stored: &Overrides,
        grader: &Grader<'_>,
    ) -> Result<Self, Error> {
        let ruling = |(name, stored): (&String, &Override)| {
            Ruling::new(name, stored, grader).map_err(|problem| {
                Error::in_file(path, FileProblem::Override { student: name.clone(), problem })
            })
        };
        let rulings = stored.students.iter().map(ruling).collect::<Result<_, _>>()?;
        Ok(Self { path: path.to_owned(), rulings })
    }

    pub(crate) fn attach(&self, students: &mut [Student]) -> Vec<Warning> {
        let (rulings, warnings) = self.assign(students);
        for (student, ruling) in students.iter_mut().zip(rulings) {
            student.ruling = ruling.cloned().map(Box::new);
        }
        warnings
    }

    /// Gives each override to the one student who has its name, or else that id or login.
    pub(crate) fn assign(&self, students: &[Student]) -> (Vec<Option<&Ruling>>, Vec<Warning>) {
        let mut assigned = vec![None; students.len()];
        let [mut bearers, mut by_alias] = [(); 2].map(|()| HashMap::<_, Vec<_>>::new());
        for (place, student) in students.iter().enumerate() {
            let label = student.label().filter(|label| *label != student.name);
            for name in label.into_iter().chain([student.name()]) {
                bearers.entry(name.to_owned()).or_default().push(place);
            }
            for alias in student.row.iter().flat_map(|row| &row.aliases) {
                by_alias.entry(alias.clone()).or_default().push(place);
            }
        }
        let (mut warnings, mut for_groups) = (Vec::new(), Vec::new());
        for ruling in &self.rulings {
            let (path, name) = (self.path.clone(), ruling.name.clone());
            let is_member = |&place: &usize| {
                students[place].is_in_group && students[place].label() == Some(&ruling.name)
            };
            match bearers.get(&name).or(by_alias.get(&name)).map(Vec::as_slice) {
                Some(places) if places.iter().all(is_member) => for_groups.push((ruling, places)),
                Some(&[place]) if assigned[place].is_none() => assigned[place] = Some(ruling),
                Some(_) => warnings.push(Warning::AmbiguousOverride(path, name)),
                None => warnings.push(Warning::UnknownOverride(path, name)),
            }
        }
        // A group's override is for each member who has none of their own.
        for (ruling, places) in for_groups {
            for &place in places {
                assigned[place].get_or_insert(ruling);
            }
        }
        (assigned, warnings)
    }

    /// Writes into the file which submission each new override is about.
    pub(crate) fn pin(&self, fingerprints: BTreeMap<String, String>) -> Option<Warning> {
        if fingerprints.is_empty() {
            return None;
        }
        // The instructor may have saved the file again since it was read.
        let written = cnfgrade_store::update(&self.path, |bytes| -> Result<_, Box<dyn StdError>> {
            let now = Overrides::from_bytes(bytes)?;
            let mut new = fingerprints.clone();
            new.retain(|name, _| now.students.get(name).is_some_and(|it| it.seen.is_none()));
            let text = now.with_seen(&new).ok_or("its layout cannot be kept")?;
            Ok((!new.is_empty()).then(|| text.into_bytes()))
        });
        written.err().map(|error| Warning::NotPinned(self.path.clone(), error.to_string()))
    }
}
