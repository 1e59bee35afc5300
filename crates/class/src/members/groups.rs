//! Submissions that several rows of the roster share.

use std::collections::{HashMap, HashSet};

use cnfgrade_intake::{Row, Submission, group_key};
use cnfgrade_report::marks::Worksheet;

/// For each row, the place of its group's submission.
pub(super) fn shares(
    rows: &[Row],
    submissions: &[Submission],
    worksheet: Option<&Worksheet>,
) -> Vec<Option<usize>> {
    let by_worksheet = worksheet.map(|it| it.groups_of(rows, submissions)).unwrap_or_default();
    let group_of =
        |place: usize| by_worksheet.get(place).copied().flatten().or(rows[place].group.as_deref());
    let groups: Vec<_> = (0..rows.len()).map(group_of).collect();
    if groups.iter().all(Option::is_none) {
        return vec![None; rows.len()];
    }
    // A roster's "group" is often a whole seminar, and a folder of that name holds many students.
    // So only a platform's download is a group's by its name, unless the roster lists it as a row.
    let listed: HashSet<_> = rows.iter().map(|row| group_key(&row.student)).collect();
    let downloads = submissions.iter().enumerate().filter(|(_, it)| it.delivery.is_from_platform);
    let downloads = downloads.map(|(place, it)| (group_key(&it.name), place));
    let downloads = unambiguous(downloads.filter(|(key, _)| !listed.contains(key)));
    let spellings = unambiguous(groups.iter().flatten().map(|group| (group_key(group), *group)));
    let by_name = |group: &str| {
        let key = group_key(group);
        spellings.get(&key).and(downloads.get(&key)).copied()
    };
    let clones = shared_clones(rows, submissions);
    let share = |(row, group): (&Row, Option<&str>)| {
        by_name(group?).or_else(|| clones.get(row.repository.as_deref()?).copied())
    };
    rows.iter().zip(groups).map(share).collect()
}

/// GitHub Classroom gives a group one repository. By its link, the place of its clone.
fn shared_clones<'a>(rows: &'a [Row], submissions: &[Submission]) -> HashMap<&'a str, usize> {
    let places: HashMap<_, _> = submissions.iter().map(|it| it.name.as_str()).zip(0..).collect();
    let mut seen = HashSet::new();
    let links = rows.iter().filter_map(|row| row.repository.as_deref());
    let clone = |link: &'a str| Some((*places.get(link.rsplit('/').next()?)?, link));
    let links = unambiguous(links.filter(|link| !seen.insert(*link)).filter_map(clone));
    links.into_iter().map(|(place, link)| (link, place)).collect()
}

/// The pairs whose key has only one value.
fn unambiguous<K: Eq + std::hash::Hash, V: PartialEq + Copy>(
    pairs: impl Iterator<Item = (K, V)>,
) -> HashMap<K, V> {
    let mut values = HashMap::new();
    for (key, value) in pairs {
        values.entry(key).or_insert(Some(value)).take_if(|first| *first != value);
    }
    values.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}
