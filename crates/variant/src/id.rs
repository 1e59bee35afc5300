//! The name of a variant, however it is spelt.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Words that people put before an id, each ahead of the shorter ones that it starts with.
const LABELS: [&str; 12] = [
    "varianta",
    "variante",
    "variant",
    "вариант",
    "варіант",
    "var",
    "v",
    "nr",
    "no",
    "№",
    "#",
    "в",
];

/// The name of a variant.
///
/// `7`, `07`, `V7`, `Variant 7` and a spreadsheet's `7.0` are one id, and case does not count.
/// Numbers sort by value, ahead of other ids.
#[derive(Clone, Debug)]
pub struct VariantId {
    shown: Box<str>,
    key: Box<str>,
}

impl VariantId {
    /// The id that a person means by this text, without its label and padding.
    pub fn new(text: impl AsRef<str>) -> Self {
        let shown = bare(text.as_ref());
        Self { shown: shown.into(), key: shown.to_lowercase().into() }
    }

    /// The same id as [`VariantId::new`] gives, but shown as its author wrote it.
    pub(crate) fn as_written(text: &str) -> Self {
        let shown = text.trim().into();
        Self { shown, ..Self::new(text) }
    }

    /// The id as it is shown.
    pub fn as_str(&self) -> &str {
        &self.shown
    }

    /// The id's value, if it is a number.
    pub fn number(&self) -> Option<u64> {
        is_digits(&self.key).then(|| self.key.parse().ok())?
    }

    fn rank(&self) -> (bool, &str, usize, &str) {
        let stem = self.key.trim_end_matches(|c: char| c.is_ascii_digit());
        (!stem.is_empty(), stem, self.key.len(), &self.key)
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn bare(text: &str) -> &str {
    let text = text.trim();
    // Two labels, as in `Variant nr. 7`.
    let once = without_label(text);
    let twice = once.and_then(without_label);
    let mut readings = [Some(text), once, twice].into_iter().flatten();
    if let Some(number) = readings.find_map(unpadded) {
        return number;
    }
    // Only the whole word marks a label before a name: `Variant B`, but not `Vega`.
    match text.split_once(char::is_whitespace) {
        Some((word, name)) if word.to_lowercase().starts_with("variant") && word.len() <= 8 => {
            name.trim_start()
        }
        _ => text,
    }
}

fn without_label(text: &str) -> Option<&str> {
    let rest = LABELS.iter().find_map(|label| {
        let (head, rest) = text.split_at_checked(label.len())?;
        (head.to_lowercase() == *label).then_some(rest)
    })?;
    Some(rest.trim_start_matches(|c: char| c.is_whitespace() || "._-:".contains(c)))
}

fn unpadded(text: &str) -> Option<&str> {
    let (digits, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    if !is_digits(digits) || fraction.bytes().any(|byte| byte != b'0') {
        return None;
    }
    let value = digits.trim_start_matches('0');
    Some(if value.is_empty() { "0" } else { value })
}

impl PartialEq for VariantId {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for VariantId {}

impl Hash for VariantId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

impl Ord for VariantId {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for VariantId {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for VariantId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.shown)
    }
}

impl FromStr for VariantId {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self::new(text))
    }
}

impl Serialize for VariantId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.shown)
    }
}

impl<'de> Deserialize<'de> for VariantId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::new(String::from(Name::deserialize(deserializer)?)))
    }
}

/// An id or a symbol in a file, where `7` does as well as `"7"`.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a name in quotes, or a whole number")]
pub(crate) enum Name {
    Text(String),
    Number(u64),
}

impl From<Name> for String {
    fn from(name: Name) -> Self {
        match name {
            Name::Text(text) => text,
            Name::Number(number) => number.to_string(),
        }
    }
}
