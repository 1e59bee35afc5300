//! The file in which the instructor has the last word.

mod edit;

use std::collections::BTreeMap;

use cnfgrade_settings::{Invalid, Refusal, with_plain_spaces};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

/// The overrides of one class.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overrides {
    /// By the student's name.
    pub students: BTreeMap<String, Override>,
    /// The file's text, so that it can be added to without losing its comments.
    text: String,
}

/// What the instructor has set for one student.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Override {
    /// The variant to judge against.
    #[serde(default, deserialize_with = "text_or_integer")]
    pub variant: Option<String>,
    /// The file that holds the answer, by its path in the submission.
    pub file: Option<String>,
    /// The final grammar, to be judged in place of the submission's.
    pub grammar: Option<String>,
    /// The file that starts the student's program, by its path in the submission.
    pub entry: Option<String>,
    /// A line of shell that builds and runs the program, in the submission's root.
    pub command: Option<String>,
    /// What to type into the program.
    pub input: Option<String>,
    /// The verdict, by its name.
    pub verdict: Option<String>,
    /// The score.
    pub score: Option<f64>,
    /// Points to add to the score, or to take from it, whatever it comes to be.
    pub adjust: Option<f64>,
    /// A comment for the student.
    pub comment: Option<String>,
    /// The fingerprint of the submission that all this is about.
    pub seen: Option<String>,
    /// With an assignment, what is set for single problems, by their ids.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub problems: BTreeMap<String, Override>,
}

/// An overrides file that cannot be read. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OverridesError {
    /// It is not text.
    #[error(transparent)]
    Text(#[from] cnfgrade_notation::ReadError),
    /// It is not TOML, or has a key that means nothing.
    #[error(transparent)]
    Toml(#[from] toml::de::Error),
    /// It does not say which format it has.
    #[error("the format is not stated; make `format = 1` the first line")]
    NoFormat,
    /// It has another format.
    #[error(
        "format {0} is not one that this cnfgrade knows; update cnfgrade, or write `format = 1`"
    )]
    OtherFormat(i64),
}

impl Refusal for OverridesError {
    fn invalid(fault: Invalid) -> Self {
        Self::Toml(fault.source)
    }

    fn unknown_format(format: i64, _: usize) -> Self {
        Self::OtherFormat(format)
    }

    fn no_format() -> Option<Self> {
        Some(Self::NoFormat)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    #[serde(rename = "format")]
    _format: i64,
    #[serde(default)]
    students: BTreeMap<String, Override>,
}

impl Overrides {
    /// Reads the file's bytes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, OverridesError> {
        let text = cnfgrade_notation::decode(bytes)?;
        let students = cnfgrade_settings::read::<Stored, OverridesError>(&text)?.students;
        Ok(Self { students, text })
    }

    /// Whether it names no student.
    pub fn is_empty(&self) -> bool {
        self.students.is_empty()
    }

    /// The file's text with `seen` set for each of these students, and all else as it was.
    pub fn with_seen(&self, fingerprints: &BTreeMap<String, String>) -> Option<String> {
        let mut document: toml_edit::DocumentMut = with_plain_spaces(&self.text).parse().ok()?;
        for (student, fingerprint) in fingerprints {
            let table = document.get_mut("students")?.get_mut(student)?.as_table_like_mut()?;
            table.insert("seen", toml_edit::value(fingerprint));
        }
        Some(document.to_string())
    }
}

fn text_or_integer<'de, D: Deserializer<'de>>(from: D) -> Result<Option<String>, D::Error> {
    match toml::Value::deserialize(from)? {
        toml::Value::String(text) => Ok(Some(text)),
        toml::Value::Integer(number) => Ok(Some(number.to_string())),
        _ => Err(D::Error::custom("write the variant as `7` or `\"7\"`")),
    }
}
