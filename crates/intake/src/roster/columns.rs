//! Finding the header, and what each of its columns holds.

use unicode_normalization::UnicodeNormalization;

use super::name::fold;
use super::sheet::Record;
use super::{RosterError, Row};

/// What a column's name says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Student,
    /// A whole name, or the family name if a column of first names stands beside it.
    Name,
    FirstName,
    LastName,
    Alias,
    Variant,
    /// Such as `Variant (lab 5)`.
    VariantLike,
    Repository,
}

impl Role {
    fn of(header: &str) -> Option<Self> {
        let letters: String = fold(header).chars().filter(|c| c.is_alphanumeric()).collect();
        let has = |parts: &[&str]| parts.iter().any(|part| letters.contains(part));
        Some(match letters.as_str() {
            "student" | "студент" => Self::Student,
            "students"
            | "studentul"
            | "studenti"
            | "name"
            | "fullname"
            | "studentname"
            | "nameofstudent"
            | "namesurname"
            | "nume"
            | "numele"
            | "numeprenume"
            | "numesiprenume"
            | "numeleprenumele"
            | "numelesiprenumele"
            | "numestudent"
            | "фио"
            | "фамилияимя"
            | "vollstandigername"
            | "nomcomplet"
            | "nombrecompleto" => Self::Name,
            "firstname" | "first" | "givenname" | "prenume" | "prenumele" | "имя" => {
                Self::FirstName
            }
            "lastname" | "last" | "surname" | "familyname" | "фамилия" => Self::LastName,
            "variant" | "varianta" | "variante" | "вариант" | "var" => Self::Variant,
            "id" | "identifier" | "identifiant" | "identificador" | "studentid" | "idnumber"
            | "studentnumber" | "userid" | "sisuserid" | "sisloginid" | "login" | "username"
            | "githubusername" | "email" | "emailaddress" | "mail" => Self::Alias,
            _ if has(&["variant", "вариант"]) && header.len() < 60 => Self::VariantLike,
            _ if has(&["repo", "url", "link", "github", "gitlab", "ссылка", "репозитори"])
                && !has(&["report"]) =>
            {
                Self::Repository
            }
            _ => return None,
        })
    }
}

#[derive(Debug)]
pub(super) struct Columns {
    /// The columns that make the name, joined with a blank.
    student: Vec<usize>,
    aliases: Vec<usize>,
    pub(super) variant: Option<usize>,
    pub(super) repository: Option<usize>,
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
        let student = match (one(Role::Student), first, last, name) {
            (Some(student), ..) => vec![student],
            (_, Some(a), Some(b), _)
            | (_, Some(a), None, Some(b))
            | (_, None, Some(a), Some(b)) => {
                vec![a.min(b), a.max(b)]
            }
            _ => Vec::from_iter(name.or(first).or(last).or(one(Role::Alias))),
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
        let aliases = all(Role::Alias).into_iter().chain(name);
        Ok(Some(Self {
            aliases: aliases.filter(|column| !student.contains(column)).collect(),
            student,
            variant: variants.first().copied(),
            repository: one(Role::Repository),
            header: header.cells.clone(),
        }))
    }

    /// The student in a record, unless it is a note or the header over again.
    pub(super) fn row(&self, record: &Record) -> Result<Option<Row>, RosterError> {
        let line = record.line;
        let cell = |&column: &usize| record.cells.get(column).filter(|c| !c.is_empty()).cloned();
        let parts: Vec<_> = self.student.iter().filter_map(cell).collect();
        let variant = self.variant.as_ref().and_then(cell);
        let repository = self.repository.as_ref().and_then(cell);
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
        let aliases = self.aliases.iter().filter_map(cell).collect();
        let variant = variant.map(|text| plain_number(&text));
        let variant = variant.filter(|text| text.contains(char::is_alphanumeric));
        Ok(Some(Row { line, student, variant, repository, aliases }))
    }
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
