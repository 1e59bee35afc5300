//! Downloads in which something stands before each student's name.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::Row;
use super::name::Name;
use crate::{Platform, Submission};

/// What a row calls the student in one word, in lower case.
pub(super) fn logins(row: &Row) -> Vec<String> {
    let names = row.aliases.iter().chain([&row.student]);
    names.filter(|name| !name.contains(' ')).map(|name| name.to_lowercase()).collect()
}

/// The `lab-5-` that GitHub Classroom puts before each login, in lower case.
///
/// Both parts may hold `-`, so it is the beginning that leaves the most logins.
pub(super) fn assignment(rows: &[Row], submissions: &[Submission]) -> Option<String> {
    let known: HashSet<_> = rows.iter().flat_map(logins).collect();
    let names: Vec<_> = submissions.iter().map(|found| found.name.to_lowercase()).collect();
    let mut counts = HashMap::<_, usize>::new();
    for (beginning, login) in names.iter().flat_map(|name| cuts(name)) {
        *counts.entry(beginning).or_default() += usize::from(known.contains(login));
    }
    let (best, _) =
        counts.into_iter().max_by_key(|&(it, count)| (count, Reverse((it.len(), it))))?;
    let sharing = names.iter().filter(|name| name.starts_with(best)).count();
    (sharing > 1 && sharing * 2 > names.len()).then(|| best.to_owned())
}

/// Whether all are named `Team A-Student One`, as older versions of Moodle name a member's copy.
pub(super) fn are_members_copies(submissions: &[Submission]) -> bool {
    let is_moodles =
        |it: &Submission| it.platform_id.as_ref().is_some_and(|id| id.platform == Platform::Moodle);
    submissions.len() > 1 && submissions.iter().all(|it| is_moodles(it) && it.name.contains('-'))
}

/// The keys of the names that such a copy could end with.
pub(super) fn member_keys(found: &Submission) -> Vec<String> {
    cuts(&found.name).filter_map(|(_, member)| Name::new(member).key()).collect()
}

fn cuts(name: &str) -> impl Iterator<Item = (&str, &str)> {
    name.match_indices('-').map(|(at, _)| name.split_at(at + 1))
}
