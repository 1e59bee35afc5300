//! The times at which work was handed in, as the platforms write them.

use jiff::Timestamp;
use jiff::civil::DateTime;

/// Blackboard's file names, and Moodle's worksheet in English. Both are in the site's own zone.
const LOCAL_FORMS: [&str; 4] = [
    "%Y-%m-%d-%H-%M-%S",
    "%A, %d %B %Y, %I:%M %p",
    "%A, %d %B %Y, %H:%M",
    "%A, %B %d, %Y, %I:%M %p",
];

/// The time in ISO 8601: in UTC, or with no offset if the platform gives none.
pub(super) fn standard(written: &str) -> Option<String> {
    let written = written.trim();
    if let Ok(instant) = written.replace(" UTC", "Z").parse::<Timestamp>() {
        return Some(instant.to_string());
    }
    let local = LOCAL_FORMS.iter().find_map(|form| DateTime::strptime(form, written).ok());
    local.map(|time| time.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_platforms_time_is_read_and_none_is_guessed() {
        let cases = [
            ("2026-03-02T11:15:00+02:00", Some("2026-03-02T09:15:00Z")),
            ("2026-03-02 09:15:00 UTC", Some("2026-03-02T09:15:00Z")),
            ("2026-03-02-09-15-00", Some("2026-03-02T09:15:00")),
            ("Monday, 2 March 2026, 9:15 PM", Some("2026-03-02T21:15:00")),
            ("Monday, March 2, 2026, 12:15 AM", Some("2026-03-02T00:15:00")),
            ("luni, 2 martie 2026, 09:15", None),
            ("03/02/2026 09:15", None),
            ("-", None),
        ];
        for (written, expected) in cases {
            assert_eq!(standard(written).as_deref(), expected, "{written}");
        }
    }
}
