//! The time given to `--before`.

use std::fmt;
use std::str::FromStr;

use regex::Regex;

/// A time in the one form that git cannot misread. Given any other text, git guesses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Deadline(String);

impl FromStr for Deadline {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = concat!(
            r"^((?:19[7-9]|20[0-9])[0-9])-(0[1-9]|1[0-2])-([0-3][0-9])",
            r"(?:[T ]([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))? ?(Z|UTC|[+-][01][0-9]:?[0-5][0-9])?)?$",
        );
        let parts = Regex::new(FORM).ok().and_then(|form| form.captures(text.trim()));
        let parts = parts
            .ok_or("write it as 2026-03-02, \"2026-03-02 18:00\" or 2026-03-02T18:00+02:00")?;
        let part = |index, default| parts.get(index).map_or(default, |part| part.as_str());
        let [year, month, day] = [1, 2, 3].map(|index| parts[index].parse::<u32>().unwrap_or(0));
        let days = match month {
            2 => 28 + u32::from(year % 4 == 0),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if !(1..=days).contains(&day) {
            return Err("that month has no such day");
        }
        let second = part(6, if parts.get(4).is_some() { "00" } else { "59" });
        let zone = match part(7, "") {
            "Z" | "UTC" => "+0000".to_owned(),
            zone => zone.replace(':', ""),
        };
        let (hour, minute) = (part(4, "23"), part(5, "59"));
        let time = format!("{year}-{month:02}-{day:02} {hour}:{minute}:{second} {zone}");
        Ok(Self(time.trim_end().to_owned()))
    }
}

impl fmt::Display for Deadline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
