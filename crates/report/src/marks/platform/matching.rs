//! Which student each row of a platform's file is. A doubtful match is reported, never guessed.

use std::collections::{BTreeSet, HashMap};

use cnfgrade_intake::{Platform, group_key, name_key};

use crate::marks::Row;
use crate::marks::wording::phrases::{all, code, count};

/// A student as the platform lists them.
pub(super) struct Listed<'a> {
    pub(super) id: &'a str,
    /// The name, and any ids, logins and addresses.
    pub(super) names: Vec<String>,
    /// The group that hands in together.
    pub(super) group: Option<&'a str>,
    /// Whether the platform has a mark or a submission for the student.
    pub(super) has_work: bool,
}

pub(super) struct Matches {
    /// For each listed student, the place of their row of marks.
    pub(super) owners: Vec<Option<usize>>,
    pub(super) notices: Vec<String>,
}

type Places = BTreeSet<usize>;

#[derive(Default)]
struct Index<'a> {
    ids: HashMap<&'a str, Places>,
    names: HashMap<String, Places>,
    /// By their keys, which two groups' names may share.
    groups: HashMap<String, HashMap<&'a str, Places>>,
}

enum Claim {
    Sure(Places),
    Doubtful,
    Absent,
}

pub(super) fn pair(platform: Platform, listed: &[Listed<'_>], rows: &[Row]) -> Matches {
    let index = Index::of(listed);
    let claims: Vec<_> = rows.iter().map(|row| index.claim(platform, row)).collect();
    let mut claimants = vec![0; listed.len()];
    // A row with no file gives way to a file that the platform knows to be this student's.
    for (_, claim) in rows.iter().zip(&claims).filter(|(row, _)| !row.is_absent) {
        claim.places().for_each(|place| claimants[place] += 1);
    }
    let has_file: Vec<_> = claimants.iter().map(|&count| count > 0).collect();
    for (_, claim) in rows.iter().zip(&claims).filter(|(row, _)| row.is_absent) {
        claim.places().filter(|&place| !has_file[place]).for_each(|place| claimants[place] += 1);
    }
    let mut owners = vec![None; listed.len()];
    let mut notices = Vec::new();
    let mut unmarked = Vec::new();
    for (owner, (row, claim)) in rows.iter().zip(claims).enumerate() {
        let name = code(&row.student);
        let is_zero = row.is_absent && row.score.is_some();
        match claim {
            _ if row.is_absent && claim.places().any(|place| has_file[place]) => {}
            _ if is_zero && claim.places().any(|place| listed[place].has_work) => notices.push(format!(
                "{name} has no work here, but a submission or a mark on the platform, so no zero is entered"
            )),
            Claim::Sure(places) if places.iter().all(|&place| claimants[place] == 1) => {
                places.iter().for_each(|&place| owners[place] = Some(owner));
                unmarked.extend(row.score.is_none().then_some(name));
            }
            Claim::Absent => notices.push(format!("{name} matches no row; enter the mark by hand")),
            _ => notices.push(format!(
                "{name} matches several rows, or one that is also another's, which is doubtful; enter the mark by hand"
            )),
        }
    }
    if !unmarked.is_empty() {
        let names = all(unmarked.into_iter());
        notices.push(format!("no mark is entered for {names}, until you have reviewed them"));
    }
    let unowned = owners.iter().filter(|owner| owner.is_none()).count();
    if unowned > 0 {
        let rows = count(unowned, "row");
        notices.push(format!("{rows} with no graded student, left as downloaded"));
    }
    Matches { owners, notices }
}

/// For each student, given by all their names, the one listed student who has them.
pub(super) fn find_by_names<'n, N: Iterator<Item = &'n String>>(
    listed: &[Listed<'_>],
    students: impl Iterator<Item = N>,
) -> Vec<Option<usize>> {
    let index = Index::of(listed);
    students.map(|names| index.by_names(names).places().next()).collect()
}

impl Claim {
    fn places(&self) -> impl Iterator<Item = usize> {
        let sure = if let Self::Sure(places) = self { Some(places) } else { None };
        sure.into_iter().flatten().copied()
    }
}

impl<'a> Index<'a> {
    fn of(listed: &[Listed<'a>]) -> Self {
        let mut index = Self::default();
        for (place, student) in listed.iter().enumerate() {
            index.ids.entry(student.id).or_default().insert(place);
            for key in student.names.iter().filter_map(|name| name_key(name)) {
                index.names.entry(key).or_default().insert(place);
            }
            if let Some(group) = student.group {
                let namesakes = index.groups.entry(group_key(group)).or_default();
                namesakes.entry(group).or_default().insert(place);
            }
        }
        index
    }

    fn claim(&self, platform: Platform, row: &Row) -> Claim {
        let identity = &row.identity;
        if row.is_member {
            return self.by_names([&row.student].into_iter().chain(&identity.aliases));
        }
        let submitted_as = identity.submitted_as.as_ref().unwrap_or(&row.student);
        // The number of a group's submission is the group's, and may be some student's as well.
        if let Some(groups) = self.groups.get(&group_key(submitted_as)) {
            let only = groups.values().next().filter(|_| groups.len() == 1);
            let members = groups.get(submitted_as.as_str()).or(only);
            return members.cloned().map_or(Claim::Doubtful, Claim::Sure);
        }
        let Some(own) = identity.platform_id.as_ref().filter(|it| it.platform == platform) else {
            let names = [&row.student].into_iter().chain(&identity.submitted_as);
            return self.by_names(names.chain(&identity.aliases));
        };
        let namesakes = name_key(submitted_as).and_then(|key| self.names.get(&key));
        match self.ids.get(own.id.as_str()) {
            None => Claim::Absent,
            Some(places)
                if places.len() == 1 && namesakes.is_none_or(|it| it.is_superset(places)) =>
            {
                Claim::Sure(places.clone())
            }
            Some(_) => Claim::Doubtful,
        }
    }

    /// The one row on which all the names that the platform knows agree.
    fn by_names<'n>(&self, names: impl Iterator<Item = &'n String>) -> Claim {
        let known = names.filter_map(|name| self.names.get(&name_key(name)?));
        match known.cloned().reduce(|ours, theirs| &ours & &theirs) {
            None => Claim::Absent,
            Some(places) if places.len() == 1 => Claim::Sure(places),
            Some(_) => Claim::Doubtful,
        }
    }
}
