//! Who is in the class: the roster's rows, the submissions and the repositories, joined.

mod elsewhere;
mod groups;
mod time;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use cnfgrade_grade::result::FindingKind;
use cnfgrade_intake::{Class, Collected, Matching, Pairing, Roster, Row, Submission};
use cnfgrade_report::marks::{Gradebook, Worksheet};
use cnfgrade_variant::VariantId;

use crate::Student;

/// The files that say who the students are, beside the submissions' own names.
pub(crate) struct Lists<'a> {
    pub(crate) roster: Option<Roster>,
    pub(crate) collected: Collected,
    pub(crate) worksheet: Option<&'a Worksheet>,
    pub(crate) gradebook: Option<&'a Gradebook>,
}

pub(crate) fn all(listing: Class, lists: Lists<'_>) -> Vec<Student> {
    let Class { mut submissions, unsafe_entries, .. } = listing;
    let Lists { roster, collected, worksheet, gradebook } = lists;
    collected.restore_names(&mut submissions);
    let has_groups = worksheet.is_some_and(|it| it.is_for_groups(&submissions))
        || gradebook.is_some_and(|it| it.is_for_groups(&submissions));
    let has_roster = roster.is_some();
    let mut students = match roster {
        Some(roster) => listed(submissions, roster, worksheet),
        None => submissions.into_iter().map(Arc::new).map(unlisted).collect(),
    };
    if !collected.folders.is_empty() {
        add_checkouts(&mut students, &collected, !has_roster);
    }
    elsewhere::add_against_zeros(&mut students, &unsafe_entries, has_groups);
    add_times(&mut students, worksheet);
    students
}

fn unlisted(submission: Arc<Submission>) -> Student {
    Student { name: submission.label.clone(), submission: Some(submission), ..Student::default() }
}

/// The rows, and after them the submissions that have none.
fn listed(
    submissions: Vec<Submission>,
    roster: Roster,
    worksheet: Option<&Worksheet>,
) -> Vec<Student> {
    let shares = groups::shares(&roster.rows, &submissions, worksheet);
    let shared: HashSet<_> = shares.iter().flatten().collect();
    // A group's number on the platform may be some student's too, so groups are not paired.
    let (mut of_groups, mut own) = (HashMap::new(), Vec::new());
    for (place, submission) in submissions.into_iter().enumerate() {
        if shared.contains(&place) {
            of_groups.insert(place, Arc::new(submission));
        } else {
            own.push(submission);
        }
    }
    let matching = roster.pair_with(&own);
    let mut students = paired(roster.rows, own.into_iter().map(Arc::new).collect(), matching);
    let mut variants = HashMap::<_, BTreeSet<_>>::new();
    for (student, share) in students.iter().zip(&shares) {
        let variant = student.row.as_ref().and_then(|row| row.variant.as_ref());
        variants.entry(share).or_default().extend(share.and(variant).map(VariantId::new));
    }
    for (student, share) in students.iter_mut().zip(&shares) {
        let Some(submission) = share.and_then(|place| of_groups.get(&place)) else {
            continue;
        };
        if student.submission.is_some() {
            student.doubts.push(FindingKind::PerhapsSubmitted(vec![submission.label.clone()]));
            continue;
        }
        (student.submission, student.is_in_group) = (Some(submission.clone()), true);
        if let Some(variants) = variants.get(share).filter(|it| it.len() > 1) {
            student.doubts.push(FindingKind::GroupVariants(variants.iter().cloned().collect()));
        }
    }
    students
}

fn paired(rows: Vec<Row>, submissions: Vec<Arc<Submission>>, matching: Matching) -> Vec<Student> {
    let of_submission = |(submission, pairing): (&Arc<Submission>, Pairing)| {
        let doubt = match pairing {
            Pairing::With(_) => return None,
            Pairing::Alone => FindingKind::NotInRoster,
            Pairing::Doubtful(places) => {
                let name = |row: &Row| format!("{} (line {})", row.student, row.line);
                FindingKind::PerhapsListed(places.iter().map(|&it| name(&rows[it])).collect())
            }
        };
        Some(Student { doubts: vec![doubt], ..unlisted(submission.clone()) })
    };
    let strays: Vec<_> =
        submissions.iter().zip(matching.submissions).filter_map(of_submission).collect();
    let of_row = |(row, pairing): (Row, Pairing)| {
        let (submission, doubts) = match pairing {
            Pairing::With(place) => (Some(submissions[place].clone()), Vec::new()),
            Pairing::Alone => (None, Vec::new()),
            Pairing::Doubtful(places) => {
                let names = places.iter().map(|&place| submissions[place].label.clone());
                (None, vec![FindingKind::PerhapsSubmitted(names.collect())])
            }
        };
        let name = row.student.clone();
        Student { name, row: Some(row), submission, doubts, ..Student::default() }
    };
    rows.into_iter().zip(matching.rows).map(of_row).chain(strays).collect()
}

/// With no roster, only the record knows of a student whose repository could not be fetched.
fn add_checkouts(students: &mut Vec<Student>, collected: &Collected, adds_absent: bool) {
    let by_student: HashMap<_, _> =
        collected.folders.iter().map(|it| (&it.1.student, it)).collect();
    let mut present = HashSet::new();
    for student in students.iter_mut() {
        let by_folder = student.label().and_then(|it| collected.folders.get_key_value(it));
        if let Some((folder, checkout)) = by_folder.or(by_student.get(&student.name).copied()) {
            present.insert(&checkout.student);
            student.doubts.extend(elsewhere::of_checkout(checkout, collected.notes.get(folder)));
            student.checkout = Some(Box::new(checkout.clone()));
        }
    }
    if adds_absent {
        let failed = collected.folders.values().filter(|it| it.error.is_some());
        students.extend(failed.filter(|it| !present.contains(&it.student)).map(|it| Student {
            name: it.student.clone(),
            doubts: elsewhere::of_checkout(it, None),
            checkout: Some(Box::new(it.clone())),
            ..Student::default()
        }));
        students.sort_by(|a, b| a.name.cmp(&b.name));
    }
}

/// A collected commit's time comes first, since a link can be handed in before the work is done.
fn add_times(students: &mut [Student], worksheet: Option<&Worksheet>) {
    let found: Vec<_> = students.iter().filter_map(|it| it.submission.as_deref()).collect();
    let mut by_worksheet = worksheet.map(|it| it.times_of(&found)).unwrap_or_default().into_iter();
    for student in students {
        let Some(submission) = &student.submission else {
            continue;
        };
        let times = [
            student.checkout.as_ref().and_then(|it| it.committed.as_deref()),
            submission.delivery.time.as_deref(),
            by_worksheet.next().flatten(),
            student.row.as_ref().and_then(|row| row.handed_in.as_deref()),
        ];
        student.handed_in = times.into_iter().flatten().find_map(time::standard);
    }
}
