//! Finding the header, and what each of its columns holds.

use unicode_normalization::UnicodeNormalization;

use super::name::fold;
use super::record::Record;
use super::role::Role;
use super::workbook::linked_by_formula;
use super::{RosterError, Row};

#[derive(Debug)]
pub(super) struct Columns {
    /// The columns that make the name, joined with a blank.
    student: Vec<usize>,
    aliases: Vec<usize>,
    pub(super) variant: Option<usize>,
    pub(super) repository: Option<usize>,
    group: Option<usize>,
    handed_in: Option<usize>,
    header: Vec<String>,
}

impl Columns {
    /// The place of the header among the first records, and its columns.
    pub(super) fn find(records: &[Record]) -> Result<Option<(usize, Self)>, RosterError> {
        let mut best: Option<(usize, Self)> = None;
        for (place, record) in records.iter().enumerate().take(30) {
            if let Some(columns) = Self::of(record)?
                && best.as_ref().is_none_or(|(_, other)| columns.rank() > other.rank())
            {
                let is_complete = columns.variant.is_some();
                best = Some((place, columns));
                if is_complete {
                    break;
                }
            }
        }
        Ok(best)
    }

    /// How much this looks like a header, beside a title such as "Students".
    pub(super) fn rank(&self) -> (bool, bool, usize) {
        let known = self.student.len() + self.aliases.len();
        (self.variant.is_some(), self.repository.is_some(), known)
    }

    fn of(header: &Record) -> Result<Option<Self>, RosterError> {
        let roles: Vec<_> = header.cells.iter().map(|cell| Role::of(cell)).collect();
        let all = |role| (0..roles.len()).filter(|&i| roles[i] == Some(role)).collect::<Vec<_>>();
        let one = |role| all(role).first().copied();
        let (name, first, last) = (one(Role::Name), one(Role::FirstName), one(Role::LastName));
        let aliases = (0..roles.len()).filter(|&i| roles[i].is_some_and(Role::is_alias));
        let aliases: Vec<_> = aliases.collect();
        // In GitHub Classroom's roster, `name` is whatever the student's profile says.
        let is_classrooms = header.cells.iter().any(|title| title == "github_id");
        let identifier = one(Role::Identifier).filter(|_| is_classrooms);
        let student = match (one(Role::Student).or(identifier), first, last, name) {
            (Some(student), ..) => vec![student],
            (_, Some(a), Some(b), _)
            | (_, Some(a), None, Some(b))
            | (_, None, Some(a), Some(b)) => {
                vec![a.min(b), a.max(b)]
            }
            _ => Vec::from_iter(name.or(first).or(last).or(aliases.first().copied())),
        };
        if student.is_empty() {
            return Ok(None);
        }
        let exact = all(Role::Variant);
        let variants = if exact.is_empty() { all(Role::VariantLike) } else { exact };
        if let [first, second, ..] = variants[..] {
            return Err(RosterError::TwoVariantColumns {
                line: header.line,
                first: header.cells[first].clone(),
                second: header.cells[second].clone(),
            });
        }
        let aliases = aliases.into_iter().chain(name);
        Ok(Some(Self {
            aliases: aliases.filter(|column| !student.contains(column)).collect(),
            student,
            variant: variants.first().copied(),
            repository: (0..=3).rev().find_map(|sureness| one(Role::Repository(sureness))),
            group: one(Role::Group),
            handed_in: one(Role::HandedIn),
            header: header.cells.clone(),
        }))
    }

    /// The student in a record, unless it is a note or the header over again.
    pub(super) fn row(&self, record: &Record) -> Result<Option<Row>, RosterError> {
        let line = record.line;
        let cell = |&column: &usize| record.cells.get(column).filter(|c| !c.is_empty()).cloned();
        let mut aliases: Vec<_> = self.aliases.iter().filter_map(cell).collect();
        let mut parts: Vec<_> = self.student.iter().filter_map(cell).collect();
        // A platform leaves out the name of a student who has given none.
        if parts.is_empty() && !aliases.is_empty() {
            parts.push(aliases.remove(0));
        }
        let variant = self.variant.as_ref().and_then(cell);
        let repository = self.repository.and_then(|column| link(record, column));
        let is_wide = record.is_split && record.cells.len() > self.header.len();
        let lacks_digits = |text: &String| !text.contains(|c: char| c.is_ascii_digit());
        if record.is_split
            && parts
                .iter()
                .chain(&variant)
                .any(|text| text.contains('\n') && text.contains([',', ';', '|', '\t']))
        {
            return Err(RosterError::OpenQuote(line));
        } else if is_wide && variant.as_ref().is_some_and(lacks_digits) {
            return Err(RosterError::TooManyCells(line));
        } else if parts.is_empty() && (variant.is_some() || repository.is_some()) {
            return Err(RosterError::NoStudent(line));
        }
        let student = parts.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
        // Canvas puts the maximum scores in the first row under the header.
        let is_summary =
            matches!(fold(&student).trim_end_matches(':'), "points possible" | "total" | "итого");
        let is_ornament = record.cells.len() == 1 && !student.contains(char::is_alphanumeric);
        if student.is_empty() || record.cells == self.header || is_summary || is_ornament {
            return Ok(None);
        }
        let [group, handed_in] = [self.group, self.handed_in].map(|it| it.as_ref().and_then(cell));
        let variant = variant.map(|text| plain_number(&text));
        let variant = variant.filter(|text| text.contains(char::is_alphanumeric));
        Ok(Some(Row { line, student, variant, repository, aliases, group, handed_in }))
    }
}

/// The address that a cell shows, else the one behind it. Retyping a cell leaves its old link there.
fn link(record: &Record, column: usize) -> Option<String> {
    let text = record.cells.get(column).map(String::as_str).filter(|text| !text.is_empty());
    let is_whole =
        |text: &&str| text.contains("://") && !text.contains([' ', '…']) && !text.contains("...");
    let behind = record.links.iter().rfind(|(columns, _)| columns.contains(&column));
    // A spreadsheet takes `git@host:path` for an email address.
    let behind =
        behind.map(|(_, address)| address.as_str()).filter(|it| !it.starts_with("mailto:"));
    text.and_then(linked_by_formula).or(text.filter(is_whole)).or(behind).or(text).map(String::from)
}

/// Number formats write 7 as `7.00` or `7E+00`, and some keyboards as `７`.
fn plain_number(text: &str) -> String {
    let text: String = text.nfkc().collect();
    let is_formatted = text.contains("E+") || text.ends_with('0') && text.contains(['.', ',']);
    match text.replace(',', ".").parse::<f64>() {
        Ok(number) if is_formatted && number.fract() == 0.0 => number.to_string(),
        _ => text,
    }
}
