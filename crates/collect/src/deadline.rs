//! The time by which work counts.

use std::fmt;
use std::str::FromStr;

use jiff::civil::time;
use jiff::fmt::temporal::Pieces;

/// A time in the one form that git cannot misread. Given any other text, git guesses.
///
/// It is parsed from ISO 8601. A day alone means its end, and a time with no offset is local.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deadline(String);

const FORMS: &str =
    "write a day that exists, as 2026-03-02, \"2026-03-02 18:00\" or 2026-03-02T18:00+02:00";

impl FromStr for Deadline {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // People put a blank before the zone, and ISO 8601 has none.
        let text = text
            .trim()
            .replace("UTC", "Z")
            .replace(" Z", "Z")
            .replace(" +", "+")
            .replace(" -", "-");
        let pieces = Pieces::parse(&text).map_err(|_| FORMS)?;
        let is_known_to_git = (1970..2100).contains(&pieces.date().year());
        if !is_known_to_git || pieces.time_zone_annotation().is_some() {
            return Err(FORMS);
        }
        let local = pieces.date().to_datetime(pieces.time().unwrap_or(time(23, 59, 59, 0)));
        let Some(offset) = pieces.to_numeric_offset() else {
            return Ok(Self(local.strftime("%F %T").to_string()));
        };
        let (sign, minutes) =
            (if offset.is_negative() { '-' } else { '+' }, offset.seconds().abs() / 60);
        Ok(Self(format!(
            "{} {sign}{:02}{:02}",
            local.strftime("%F %T"),
            minutes / 60,
            minutes % 60
        )))
    }
}

impl fmt::Display for Deadline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_given_to_git_in_full_or_refused() {
        let cases = [
            ("2028-02-29", Some("2028-02-29 23:59:59")),
            (" 2026-03-02 18:00 ", Some("2026-03-02 18:00:00")),
            ("2026-03-02T18:00:30 UTC", Some("2026-03-02 18:00:30 +0000")),
            ("2026-03-02 18:00 -0530", Some("2026-03-02 18:00:00 -0530")),
            ("2026-02-29", None),
            ("2026-03-02 6:00 PM", None),
            ("2026-03-02T18:00[Europe/Chisinau]", None),
            ("2206-03-02", None),
        ];
        for (text, expected) in cases {
            assert_eq!(text.parse().ok().map(|it: Deadline| it.0).as_deref(), expected, "{text}");
        }
    }
}
