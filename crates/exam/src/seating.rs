//! Gives each student a variant.

use std::collections::HashMap;
use std::path::Path;

use cnfgrade_intake::{Roster, Row, read_input};
use cnfgrade_report::exam::RosterRow;
use cnfgrade_variant::VariantId;

use crate::error::{Error, Result};

/// The most variants in an exam. File names have four digits, so that they sort in order.
pub const MAX_COUNT: u16 = 9999;

pub(crate) struct Seats {
    /// The number of variants.
    pub(crate) count: usize,
    pub(crate) rows: Vec<RosterRow>,
}

/// Deals the variants in the roster's order. Whoever is in the `old` roster keeps their variant.
///
/// With no `count`, there are enough for everyone, and no fewer than `least`.
pub(crate) fn seat(
    roster: Option<&Path>,
    old: Option<&Path>,
    count: Option<u16>,
    least: usize,
) -> Result<Seats> {
    let mut students = roster.map(read).transpose()?.unwrap_or_default();
    let mut old = old.map(read).transpose()?.unwrap_or_default();
    old.retain(|row| number_of(row).is_some());
    let mut numbers = earlier_numbers(&students, &mut old);
    // Those who are left have had their sheets, so they stay.
    numbers.extend(old.iter().map(number_of));
    students.append(&mut old);

    let highest = numbers.iter().flatten().copied().max().unwrap_or(0);
    let enough = highest + numbers.iter().filter(|number| number.is_none()).count();
    let count = count.map_or(enough.max(least), usize::from).clamp(1, MAX_COUNT.into());
    if highest > count {
        return Err(Error::Unseats(highest));
    }
    if least > count {
        return Err(Error::Shrinks(least));
    }
    let mut dealt = (highest..).map(|turn| turn % count + 1);
    let rows = students.into_iter().zip(numbers);
    let rows =
        rows.map(|(row, own)| in_seat(row, own.or_else(|| dealt.next()).unwrap_or_default()));
    Ok(Seats { count, rows: rows.collect() })
}

/// Those who have a variant in an exam's roster.
pub(crate) fn seated(roster: &Path) -> Result<Vec<RosterRow>> {
    let seat = |row: Row| number_of(&row).map(|number| in_seat(row, number));
    Ok(read(roster)?.into_iter().filter_map(seat).collect())
}

fn in_seat(row: Row, number: usize) -> RosterRow {
    RosterRow {
        student: row.student,
        variant: VariantId::new(number.to_string()),
        repository: row.repository,
        aliases: row.aliases,
    }
}

fn read(path: &Path) -> Result<Vec<Row>> {
    let roster = Roster::from_bytes(&read_input(path)?);
    let rows = roster.map_err(|cause| Error::Roster(path.to_owned(), cause))?.rows;
    if rows.is_empty() { Err(Error::NoStudents(path.to_owned())) } else { Ok(rows) }
}

fn number_of(row: &Row) -> Option<usize> {
    let number = VariantId::new(row.variant.as_ref()?).number()?;
    usize::try_from(number).ok().filter(|number| *number > 0)
}

/// Each student's variant in `old`, from which those that are found are removed.
fn earlier_numbers(students: &[Row], old: &mut Vec<Row>) -> Vec<Option<usize>> {
    let mut by_name = HashMap::<&str, Vec<usize>>::new();
    for (place, row) in old.iter().enumerate() {
        by_name.entry(&row.student).or_default().push(place);
    }
    let mut numbers = vec![None; students.len()];
    // Namesakes are told apart by their ids, where they have any.
    for needs_same_ids in [true, false] {
        for (student, number) in students.iter().zip(&mut numbers) {
            let fits = |&place: &usize| !needs_same_ids || old[place].aliases == student.aliases;
            if number.is_none()
                && let Some(places) = by_name.get_mut(student.student.as_str())
                && let Some(index) = places.iter().position(fits)
            {
                *number = number_of(&old[places.remove(index)]);
            }
        }
    }
    let mut left: Vec<_> = by_name.into_values().flatten().collect();
    left.sort_unstable();
    *old = left.into_iter().map(|place| old[place].clone()).collect();
    numbers
}
