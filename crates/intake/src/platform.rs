//! The names that Moodle and Canvas give to what they hand out.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Serialize};

/// A course platform.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Platform {
    /// Its id is the participant number of one assignment.
    Moodle,
    /// Its id is the user id.
    Canvas,
}

/// What a platform calls a student.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PlatformId {
    /// The platform.
    pub platform: Platform,
    /// Its id for the student.
    pub id: String,
}

/// What a platform's download says about a submission.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Delivery {
    /// Whether a platform named its files.
    pub is_from_platform: bool,
    /// What else the platform calls the student.
    pub aliases: Vec<String>,
    /// When it was handed in, as the platform wrote it.
    pub time: Option<String>,
    /// How many attempts came before it. Their files are left out.
    pub earlier_attempts: usize,
}

/// The parts of a name in a platform's download.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PlatformName<'a> {
    pub(crate) student: &'a str,
    pub(crate) id: Option<PlatformId>,
    /// The student's own name for the file; empty for a folder.
    pub(crate) file: &'a str,
    pub(crate) is_late: bool,
}

/// `Student One_4711_assignsubmission_file_answer.txt`, or a folder without the last part.
pub(crate) fn moodle_name(entry: &str) -> Option<PlatformName<'_>> {
    let (who, what) = entry.split_once("_assignsubmission_")?;
    let file = what.split_once('_').map_or("", |(_plugin, file)| file);
    let is_number = |id: &str| !id.is_empty() && id.bytes().all(|b| b.is_ascii_digit());
    // The default group has no number.
    let numbered = who.rsplit_once('_').filter(|(_, id)| is_number(id));
    Some(PlatformName {
        student: numbered.map_or(who.trim_end_matches('_'), |(student, _)| student),
        id: numbered.map(|(_, id)| platform_id(Platform::Moodle, id)),
        file,
        is_late: false,
    })
}

/// `onestudent_LATE_301_9001_answer.txt`, `onestudent_301_text.html` or `anon_x7Yz_9001_a.txt`.
pub(crate) fn canvas_name(entry: &str) -> Option<PlatformName<'_>> {
    const FILE: &str = r"(?:[0-9]+_(?<file>.+)|(?<page>(?:text|link)\.html))$";
    static FORMS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        let anonymous = r"^(?<late>LATE_)?(?<student>anon_(?<id>[[:alnum:]]+))_";
        let named = r"^(?<student>[\w--\p{Lu}]+?)(?<late>_LATE|_late)?_(?<id>[0-9]+)_";
        [anonymous, named].map(|start| crate::extract::pattern(&format!("{start}{FILE}")))
    });
    if !entry.contains('_') {
        return None;
    }
    let parts = FORMS.iter().find_map(|form| form.captures(entry))?;
    Some(PlatformName {
        student: parts.name("student")?.as_str(),
        id: Some(platform_id(Platform::Canvas, &parts["id"])),
        file: parts.name("file").or(parts.name("page"))?.as_str(),
        is_late: parts.name("late").is_some(),
    })
}

fn platform_id(platform: Platform, id: &str) -> PlatformId {
    let id = id.to_owned();
    PlatformId { platform, id }
}
