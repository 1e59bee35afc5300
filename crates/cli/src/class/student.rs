//! Who is in the class: the roster's rows, the submissions and the repositories, joined.

use std::collections::{HashMap, HashSet};

use cnfgrade_grade::result::FindingKind;
use cnfgrade_intake::{Checkout, Collected, Pairing, Roster, Row, Submission};

use super::overrides::Decision;

/// One line of the marks.
#[derive(Default)]
pub(super) struct Student<'a> {
    pub(super) name: &'a str,
    pub(super) row: Option<&'a Row>,
    pub(super) submission: Option<&'a Submission>,
    /// Why the row has no submission, or the submission no row.
    pub(super) mismatch: Option<FindingKind>,
    pub(super) checkout: Option<&'a Checkout>,
    pub(super) decision: Option<&'a Decision>,
}

pub(super) fn all<'a>(
    submissions: &'a [Submission],
    roster: Option<&'a Roster>,
    collected: &'a Collected,
) -> Vec<Student<'a>> {
    let unlisted = |submission: &'a Submission| Student {
        name: &submission.label,
        submission: Some(submission),
        ..Student::default()
    };
    let mut students: Vec<_> = match roster {
        Some(roster) => listed(submissions, roster, unlisted),
        None => submissions.iter().map(unlisted).collect(),
    };
    if !collected.folders.is_empty() {
        add_checkouts(&mut students, collected, roster.is_none());
    }
    students
}

/// The rows, and after them the submissions that have none.
fn listed<'a>(
    submissions: &'a [Submission],
    roster: &'a Roster,
    unlisted: impl Fn(&'a Submission) -> Student<'a>,
) -> Vec<Student<'a>> {
    let matching = roster.pair_with(submissions);
    let of_row = |(row, pairing): (&'a Row, Pairing)| {
        let (submission, mismatch) = match pairing {
            Pairing::With(place) => (Some(&submissions[place]), None),
            Pairing::Alone => (None, None),
            Pairing::Doubtful(places) => {
                let names = places.iter().map(|&place| submissions[place].label.clone());
                (None, Some(FindingKind::PerhapsSubmitted(names.collect())))
            }
        };
        Student { name: &row.student, row: Some(row), submission, mismatch, ..Student::default() }
    };
    let of_submission = |(submission, pairing): (&'a Submission, Pairing)| {
        let mismatch = match pairing {
            Pairing::With(_) => return None,
            Pairing::Alone => FindingKind::NotInRoster,
            Pairing::Doubtful(places) => {
                let name = |&place: &usize| {
                    format!("{} (line {})", roster.rows[place].student, roster.rows[place].line)
                };
                FindingKind::PerhapsListed(places.iter().map(name).collect())
            }
        };
        Some(Student { mismatch: Some(mismatch), ..unlisted(submission) })
    };
    let rows = roster.rows.iter().zip(matching.rows).map(of_row);
    rows.chain(submissions.iter().zip(matching.submissions).filter_map(of_submission)).collect()
}

/// With no roster, only the record knows of a student whose repository could not be fetched.
fn add_checkouts<'a>(students: &mut Vec<Student<'a>>, collected: &'a Collected, adds_absent: bool) {
    let by_student: HashMap<_, _> =
        collected.folders.values().map(|c| (c.student.as_str(), c)).collect();
    for student in students.iter_mut() {
        let by_folder = student.submission.and_then(|found| collected.folders.get(&found.name));
        student.checkout = by_folder.or_else(|| by_student.get(student.name).copied());
    }
    if adds_absent {
        let present: HashSet<_> =
            students.iter().filter_map(|s| Some(&s.checkout?.student)).collect();
        let absent = collected
            .folders
            .values()
            .filter(|c| c.error.is_some() && !present.contains(&c.student));
        students.extend(absent.map(|checkout| Student {
            name: &checkout.student,
            checkout: Some(checkout),
            ..Student::default()
        }));
        students.sort_by_key(|student| student.name);
    }
}
