//! Which submission belongs to which row. A doubtful match is reported, never made.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::name::Name;
use super::{Roster, Row, prefix};
use crate::Submission;

/// What a row or a submission goes with, by place in the other list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Pairing {
    /// Nothing.
    #[default]
    Alone,
    /// This one.
    With(usize),
    /// Perhaps one of these.
    Doubtful(Vec<usize>),
}

/// The rows of a roster against the submissions of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    /// For each row, its submission.
    pub rows: Vec<Pairing>,
    /// For each submission, its row.
    pub submissions: Vec<Pairing>,
}

/// Candidates that are named in a doubt. It also keeps the work linear when many share a word.
const MOST_CANDIDATES: usize = 8;

type Keys<'a, T> = &'a dyn Fn(&T) -> Vec<String>;

impl Roster {
    /// Pairs rows and submissions, by the surest sign first, in linear time.
    pub fn pair_with(&self, submissions: &[Submission]) -> Matching {
        let mut matching = Matching {
            rows: vec![Pairing::Alone; self.rows.len()],
            submissions: vec![Pairing::Alone; submissions.len()],
        };
        let key = |name: &str| Vec::from_iter(Name::new(name).key());
        let assignment = LazyCell::new(|| prefix::assignment(&self.rows, submissions));
        let login = |found: &Submission| {
            let (name, assignment) = (found.name.to_lowercase(), assignment.as_ref());
            Vec::from_iter(assignment.and_then(|it| name.strip_prefix(it)).map(String::from))
        };
        let are_copies = prefix::are_members_copies(submissions);
        let member = |found: &_| if are_copies { prefix::member_keys(found) } else { Vec::new() };
        let signs: [(Keys<Row>, Keys<Submission>); 9] = [
            (&ids_and_names, &id_and_name),
            (&|row| vec![row.student.clone()], &written_names),
            (&|row| key(&row.student), &|found| key(&found.name)),
            (&prefix::logins, &|found| vec![found.name.to_lowercase()]),
            (&alias_keys, &|found| key(&found.name)),
            (&|row| Name::new(&row.student).run_together(), &|found| {
                Name::new(&found.name).run_together().into_iter().take(1).collect()
            }),
            (&|row| key(&row.student), &|found| {
                found.delivery.aliases.iter().flat_map(|it| key(it)).collect()
            }),
            (&prefix::logins, &login),
            (&|row| key(&row.student), &member),
        ];
        for (row_keys, submission_keys) in signs {
            let candidates =
                matching.sharing_a_key(&self.rows, submissions, row_keys, submission_keys);
            matching.settle(&candidates, true);
        }
        // An id under another name may be a different kind of id, unless the name is withheld.
        let by_id = matching.sharing_a_key(&self.rows, submissions, &ids, &|found| {
            Vec::from_iter(found.platform_id.as_ref().map(|platform| platform.id.clone()))
        });
        let (sure, unsure): (Vec<_>, Vec<_>) = by_id.into_iter().partition(|&(row, found)| {
            let (row, name) = (&self.rows[row], Name::new(&submissions[found].name));
            let mut names = row.aliases.iter().chain([&row.student]).map(|alias| Name::new(alias));
            Name::new(&row.student).words.is_empty()
                || names.any(|other| !other.words.is_empty() && other.resembles(&name))
        });
        matching.settle(&sure, true);
        matching.settle(&unsure, false);
        let mut alike =
            matching.sharing_a_key(&self.rows, submissions, &|row| parts(&row.student), &|found| {
                parts(&found.name)
            });
        alike.retain(|&(row, found)| {
            Name::new(&self.rows[row].student).resembles(&Name::new(&submissions[found].name))
        });
        matching.settle(&alike, false);
        matching
    }
}

impl Matching {
    /// The pairs (row, submission), of those still alone, that have a key in common.
    fn sharing_a_key(
        &self,
        rows: &[Row],
        submissions: &[Submission],
        row_keys: Keys<Row>,
        submission_keys: Keys<Submission>,
    ) -> Vec<(usize, usize)> {
        let alone = |pairings: &[Pairing]| -> Vec<usize> {
            (0..pairings.len()).filter(|&i| pairings[i] == Pairing::Alone).collect()
        };
        let keyed = |found: usize| {
            submission_keys(&submissions[found]).into_iter().map(move |key| (key, found))
        };
        let keys: Vec<_> = alone(&self.submissions).into_iter().flat_map(keyed).collect();
        if keys.is_empty() {
            return Vec::new();
        }
        let mut bearers = HashMap::<_, Vec<_>>::new();
        for row in alone(&self.rows) {
            for key in row_keys(&rows[row]) {
                bearers.entry(key).or_default().push(row);
            }
        }
        let mut pairs = Vec::new();
        for (key, found) in keys {
            let rows = bearers.get(&key).into_iter().flatten().take(MOST_CANDIDATES);
            pairs.extend(rows.map(|&row| (row, found)));
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// A candidate pair is a match if the sign `is_sure` and neither side has another candidate.
    fn settle(&mut self, candidates: &[(usize, usize)], is_sure: bool) {
        let add = |pairing: &mut Pairing, other| match pairing {
            Pairing::Doubtful(others) if others.len() == MOST_CANDIDATES => {}
            Pairing::Doubtful(others) => others.push(other),
            _ => *pairing = Pairing::Doubtful(vec![other]),
        };
        for &(row, found) in candidates {
            add(&mut self.rows[row], found);
            add(&mut self.submissions[found], row);
        }
        let is_single =
            |pairing: &Pairing| matches!(pairing, Pairing::Doubtful(all) if all.len() == 1);
        for &(row, found) in candidates {
            if is_sure && is_single(&self.rows[row]) && is_single(&self.submissions[found]) {
                self.rows[row] = Pairing::With(found);
                self.submissions[found] = Pairing::With(row);
            }
        }
    }
}

/// The row's ids. Moodle writes its number after a word: `Participant 4711`.
fn ids(row: &Row) -> Vec<String> {
    let number = |alias: &String| {
        let number = alias.trim_start_matches(|c: char| !c.is_ascii_digit());
        let is_id = number.len() == alias.len() || alias.len() - number.len() > 6;
        (is_id && number.parse::<u64>().is_ok()).then(|| number.to_owned())
    };
    row.aliases.iter().chain([&row.student]).filter_map(number).collect()
}

fn ids_and_names(row: &Row) -> Vec<String> {
    let names = Name::new(&row.student).run_together();
    let keys = |id: String| names.iter().map(move |name| format!("{id} {name}"));
    ids(row).into_iter().flat_map(keys).collect()
}

fn id_and_name(found: &Submission) -> Vec<String> {
    let key = |platform: &crate::PlatformId| {
        let name = Name::new(&found.name).run_together().into_iter().next()?;
        Some(format!("{} {name}", platform.id))
    };
    Vec::from_iter(found.platform_id.as_ref().and_then(key))
}

/// A roster may also give a file's whole name, or the label that earlier marks showed.
fn written_names(found: &Submission) -> Vec<String> {
    let names = [&found.name, &found.label].into_iter().chain(&found.entries);
    names.cloned().collect()
}

fn alias_keys(row: &Row) -> Vec<String> {
    let logins = row.aliases.iter().filter_map(|alias| Some(alias.split_once('@')?.0));
    let names = row.aliases.iter().map(String::as_str).chain(logins);
    names.filter_map(|name| Name::new(name).key()).collect()
}

/// What names that resemble each other have in common: a number, a word, or a few first letters.
fn parts(name: &str) -> Vec<String> {
    let Name { words, numbers } = Name::new(name);
    let beginnings: Vec<String> = words.iter().map(|word| word.chars().take(3).collect()).collect();
    [words, numbers, beginnings].concat()
}
