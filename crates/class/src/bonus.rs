//! The bonus for converters, from the outcomes that `run --class` wrote. Nothing is run here.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use cnfgrade_harness::ClassOutcomes;
use cnfgrade_notation::decode;

use crate::error::parse_file;
use crate::{Error, FileProblem, Student, Warning};

/// Gives each student their outcome, and warns of those that belong to nobody.
pub(crate) fn attach(path: &Path, students: &mut [Student]) -> Result<Option<Warning>, Error> {
    let parse = |bytes: &[u8]| Ok::<_, FileProblem>(ClassOutcomes::from_json(&decode(bytes)?)?);
    let outcomes = parse_file(path, parse)?.students;
    // `run` knows a student by the submission, whatever a roster says.
    let by_label: HashMap<_, _> = outcomes.iter().map(|it| (it.student.as_str(), it)).collect();
    for student in students.iter_mut() {
        let outcome = student.label().and_then(|label| by_label.get(label));
        student.converter = outcome.map(|it| (it.passed, it.total));
    }
    let known: HashSet<_> = students.iter().filter_map(Student::label).collect();
    let names = outcomes.into_iter().map(|outcome| outcome.student);
    let unknown: Vec<_> = names.filter(|name| !known.contains(name.as_str())).collect();
    Ok((!unknown.is_empty()).then(|| Warning::UnknownOutcomes(path.to_owned(), unknown)))
}
