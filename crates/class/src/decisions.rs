//! The overrides as they are now, and saving new ones while the class stays open.

use std::path::Path;

use cnfgrade_intake::Overrides;

use crate::overrides::OverridesFile;
use crate::{Class, Error, Override, Student};

/// A new override for one student.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The student's place in [`Class::students`].
    pub student: usize,
    /// The override that the instructor saw when deciding.
    pub before: Option<Override>,
    /// What takes its place.
    pub after: Option<Override>,
}

impl Change {
    /// A change from `before` to `after`.
    pub fn new(student: usize, before: Option<Override>, after: Option<Override>) -> Self {
        Self { student, before, after }
    }
}

impl Class<'_> {
    /// Each student's override, as the file at `path` has it now. It need not exist.
    pub fn decisions(&self, path: &Path) -> Result<Vec<Option<Override>>, Error> {
        let bytes = if path.exists() { cnfgrade_intake::read_input(path)? } else { Vec::new() };
        let file = OverridesFile::check(path, &stored(path, &bytes)?, self.grader)?;
        let rulings = file.assign(self.students()).0.into_iter();
        Ok(rulings.map(|ruling| Some(ruling?.stored.clone())).collect())
    }

    /// Saves all of the changes in the file at `path`, or none.
    ///
    /// If a student's override is no longer the change's `before`, somebody else has decided
    /// meanwhile, and this fails with [`Error::DecidedMeanwhile`].
    pub fn decide(&self, path: &Path, changes: &[Change]) -> Result<(), Error> {
        let change = |bytes: &[u8]| self.changed(path, bytes, changes).map(|it| Some(it.into()));
        cnfgrade_store::update(path, change).map(drop)
    }

    fn changed(&self, path: &Path, bytes: &[u8], changes: &[Change]) -> Result<String, Error> {
        let (students, old) = (self.students(), stored(path, bytes)?);
        let file = OverridesFile::check(path, &old, self.grader)?;
        let (rulings, nothing) = (file.assign(students).0, Override::default());
        let mut entries = Vec::new();
        for Change { student: place, before, after } in changes {
            let student = students.get(*place).ok_or(Error::NoSuchStudent(*place))?;
            let ruling = rulings[*place];
            if !is_same(ruling.map(|it| &it.stored), before.as_ref()) {
                return Err(Error::DecidedMeanwhile(student.name.clone()));
            }
            // A member's own entry goes before the group's, which the others keep.
            let own = ruling.filter(|it| !student.is_in_group || student.label() != Some(&it.name));
            let name = own.map_or_else(|| own_name(student, students), |it| it.name.as_str());
            let hides_groups = ruling.is_some() && own.is_none();
            entries.push((name, after.as_ref().or(hides_groups.then_some(&nothing))));
        }
        let text = old.with_entries(&entries).ok_or_else(|| Error::NotEditable(path.into()))?;
        let file = OverridesFile::check(path, &stored(path, text.as_bytes())?, self.grader)?;
        let rulings = file.assign(students).0;
        let is_lost = |it: &&Change| {
            it.after.is_some() && rulings[it.student].map(|it| &it.stored) != it.after.as_ref()
        };
        match changes.iter().find(is_lost) {
            Some(lost) => Err(Error::SharedName(students[lost.student].name.clone())),
            None => Ok(text),
        }
    }
}

fn stored(path: &Path, bytes: &[u8]) -> Result<Overrides, Error> {
    if bytes.is_empty() {
        return Ok(Overrides::default());
    }
    Overrides::from_bytes(bytes).map_err(|problem| Error::in_file(path, problem))
}

/// Grading adds `seen` by itself, which is nobody's decision.
fn is_same(one: Option<&Override>, other: Option<&Override>) -> bool {
    let decided = |it: Option<&Override>| {
        let mut it = it.cloned().unwrap_or_default();
        it.seen = None;
        it
    };
    decided(one) == decided(other)
}

/// The student's name, or an id if another student has that name too.
fn own_name<'a>(student: &'a Student, students: &[Student]) -> &'a str {
    let bearers = |name: &str| {
        students.iter().filter(|it| it.name == name || it.label() == Some(name)).count()
    };
    let aliases = student.row.iter().flat_map(|row| &row.aliases).map(String::as_str);
    let mut names = std::iter::once(student.name()).chain(student.label()).chain(aliases);
    names.find(|name| bearers(name) <= 1).unwrap_or(student.name())
}
