//! Who is in the class: the roster's rows, the submissions and the repositories, joined.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use cnfgrade_grade::result::FindingKind;
use cnfgrade_intake::{Class, Collected, Pairing, Roster, Row, Submission};

use crate::Student;

pub(crate) fn all(listing: Class, roster: Option<Roster>, collected: &Collected) -> Vec<Student> {
    let has_roster = roster.is_some();
    let mut students = match roster {
        Some(roster) => listed(listing.submissions, roster),
        None => listing.submissions.into_iter().map(Arc::new).map(unlisted).collect(),
    };
    if !collected.folders.is_empty() {
        add_checkouts(&mut students, collected, !has_roster);
    }
    students
}

fn unlisted(submission: Arc<Submission>) -> Student {
    Student { name: submission.label.clone(), submission: Some(submission), ..Student::default() }
}

/// The rows, and after them the submissions that have none.
fn listed(submissions: Vec<Submission>, roster: Roster) -> Vec<Student> {
    let matching = roster.pair_with(&submissions);
    let submissions: Vec<_> = submissions.into_iter().map(Arc::new).collect();
    let of_submission = |(submission, pairing): (&Arc<Submission>, Pairing)| {
        let mismatch = match pairing {
            Pairing::With(_) => return None,
            Pairing::Alone => FindingKind::NotInRoster,
            Pairing::Doubtful(places) => {
                let name = |row: &Row| format!("{} (line {})", row.student, row.line);
                FindingKind::PerhapsListed(
                    places.iter().map(|&it| name(&roster.rows[it])).collect(),
                )
            }
        };
        Some(Student { mismatch: Some(mismatch), ..unlisted(submission.clone()) })
    };
    let strays: Vec<_> =
        submissions.iter().zip(matching.submissions).filter_map(of_submission).collect();
    let of_row = |(row, pairing): (Row, Pairing)| {
        let (submission, mismatch) = match pairing {
            Pairing::With(place) => (Some(submissions[place].clone()), None),
            Pairing::Alone => (None, None),
            Pairing::Doubtful(places) => {
                let names = places.iter().map(|&place| submissions[place].label.clone());
                (None, Some(FindingKind::PerhapsSubmitted(names.collect())))
            }
        };
        let name = row.student.clone();
        Student { name, row: Some(row), submission, mismatch, ..Student::default() }
    };
    roster.rows.into_iter().zip(matching.rows).map(of_row).chain(strays).collect()
}

/// With no roster, only the record knows of a student whose repository could not be fetched.
fn add_checkouts(students: &mut Vec<Student>, collected: &Collected, adds_absent: bool) {
    let by_student: HashMap<_, _> =
        collected.folders.values().map(|it| (&it.student, it)).collect();
    let mut present = HashSet::new();
    for student in students.iter_mut() {
        let by_folder = student.submission.as_ref().and_then(|it| collected.folders.get(&it.name));
        let checkout = by_folder.or_else(|| by_student.get(&student.name).copied());
        present.extend(checkout.map(|it| &it.student));
        student.checkout = checkout.cloned().map(Box::new);
    }
    if adds_absent {
        let failed = collected.folders.values().filter(|it| it.error.is_some());
        students.extend(failed.filter(|it| !present.contains(&it.student)).map(|it| Student {
            name: it.student.clone(),
            checkout: Some(Box::new(it.clone())),
            ..Student::default()
        }));
        students.sort_by(|a, b| a.name.cmp(&b.name));
    }
}
