//! Blackboard's download: `Lab 5_sone_attempt_2026-03-02-09-15-00_answer.txt`.
//!
//! The same name with only `.txt` is the attempt's receipt.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;

use super::Entry;
use crate::extract::pattern;
use crate::file::Place;
use crate::limits::TEXT_BYTES;
use crate::{Obstacle, Submission};

/// The parts of an entry's name.
struct Upload {
    /// The assignment and the login, either of which may hold `_`.
    owner: String,
    /// The word before the time depends on the site's language.
    is_english: bool,
    time: String,
    /// The student's own name for the file; `None` for the receipt.
    file: Option<String>,
}

/// What a receipt says.
struct Receipt {
    name: String,
    login: String,
    /// The name under which to read it, if the student typed rules or a link into the form.
    typed_as: Option<&'static str>,
}

/// Takes Blackboard's entries out, and gives the last attempt of each student.
pub(super) fn students(entries: &mut Vec<Entry>) -> Vec<Submission> {
    let uploads: Vec<_> = entries.iter().map(Upload::of).collect();
    let is_proved = |(entry, upload): (&Entry, &Option<Upload>)| {
        upload.as_ref().is_some_and(|it| it.is_english || Receipt::of(entry, it).is_some())
    };
    if !entries.iter().zip(&uploads).any(is_proved) {
        return Vec::new();
    }
    let mut owners = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
    for (entry, upload) in std::mem::take(entries).into_iter().zip(uploads) {
        match upload {
            Some(upload) => {
                let attempts = owners.entry(upload.owner.clone()).or_default();
                attempts.entry(upload.time.clone()).or_default().push((entry, upload));
            }
            None => entries.push(entry),
        }
    }
    let ends = owners.keys().next().zip(owners.keys().last());
    let assignment = ends.map_or(0, |(first, last)| shared_beginning(first, last));
    let student = |(owner, mut attempts): (String, BTreeMap<_, _>)| {
        let (time, last) = attempts.pop_last()?;
        let mut submission = attempt(&owner[assignment..], last);
        (submission.delivery.time, submission.delivery.earlier_attempts) =
            (Some(time), attempts.len());
        Some(submission)
    };
    owners.into_iter().filter_map(student).collect()
}

/// The length of what both begin with, up to a `_`.
fn shared_beginning(first: &str, last: &str) -> usize {
    let ends = first.match_indices('_').map(|(at, _)| at + 1);
    ends.take_while(|&end| last.starts_with(&first[..end])).last().unwrap_or(0)
}

fn attempt(likely_login: &str, entries: Vec<(Entry, Upload)>) -> Submission {
    let receipt = entries.iter().find_map(|(entry, upload)| Receipt::of(entry, upload));
    let login = receipt.as_ref().map_or(likely_login, |it| &it.login);
    let mut submission = Submission::new(login, None);
    submission.delivery.is_from_platform = true;
    submission.delivery.aliases.extend(receipt.as_ref().map(|it| it.name.clone()));
    let is_bare = entries.len() == 1 && receipt.as_ref().is_some_and(|it| it.typed_as.is_none());
    // A receipt is read unless it is known to hold no work, and there is something else.
    let receipt_as = match receipt {
        Some(receipt) if !is_bare => receipt.typed_as,
        _ => Some("receipt.txt"),
    };
    for (mut entry, upload) in entries {
        if let Some(path) = upload.file.or(receipt_as.map(String::from)) {
            entry.files[0].path = path;
            if is_bare {
                let obstacle = Obstacle::broken("download", "it has only this attempt's receipt");
                entry.files[0].place = Place::Blocked(obstacle);
            }
            submission.add(&entry.name, entry.files, false);
        }
    }
    submission
}

impl Upload {
    fn of(entry: &Entry) -> Option<Self> {
        static FORM: LazyLock<Regex> = LazyLock::new(|| {
            pattern(r"^(.+?_.+?)_([^_]+)_([0-9]{4}(?:-[0-9]{2}){5})(?:\.txt|_(.+))$")
        });
        let name = Some(&entry.name).filter(|name| !entry.is_folder && name.contains("_20"))?;
        let parts = FORM.captures(name)?;
        Some(Self {
            owner: parts[1].to_owned(),
            is_english: &parts[2] == "attempt",
            time: parts[3].to_owned(),
            file: parts.get(4).map(|file| file.as_str().to_owned()),
        })
    }
}

impl Receipt {
    /// It begins with `Name: Student One (sone)`, in any language.
    fn of(entry: &Entry, upload: &Upload) -> Option<Self> {
        let file = entry.files.first().filter(|_| upload.file.is_none())?;
        let text = cnfgrade_notation::decode(&file.place.read(TEXT_BYTES).ok()?).ok()?;
        let (_, person) = text.lines().next()?.split_once(':')?;
        let (name, login) = person.trim().strip_suffix(')')?.rsplit_once('(')?;
        let has_work = [">", "&gt;", "→", "⇒", "=", "|", "://", ".com/", ".org/"]
            .iter()
            .any(|it| text.contains(it));
        let is_html = text.contains("</") || text.contains("<br");
        upload.owner.ends_with(&format!("_{login}")).then(|| Self {
            name: name.trim().to_owned(),
            login: login.to_owned(),
            typed_as: has_work.then_some(if is_html { "receipt.html" } else { "receipt.txt" }),
        })
    }
}
