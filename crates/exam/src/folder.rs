//! Which files in the exam's folder are the exam's, and which of them must outlast it.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use cnfgrade_report::exam::{RosterRow, roster_csv};
use cnfgrade_store::{Claim, Digest, Folder};
use cnfgrade_variant::Variant;

use crate::error::{Error, Result, read_text};
use crate::files::{self, BANK, POLICY, ROSTER};
use crate::record::{self, Record};
use crate::seating;
use crate::written::Written;

/// Marks of the lines that pages lacked when exams had no record of their files.
const LATER_LINES: [&str; 2] = ["table.grammar th .formula", " for the empty word"];
const PARTS: [&str; 6] = ["variants", "sheets", "keys", BANK, ROSTER, record::FILE];

/// What becomes of an exam that is in the folder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// There must be none.
    #[default]
    New,
    /// It gets more variants or students, and keeps those that it has.
    Extend,
    /// It is replaced.
    Replace,
}

/// Whom an exam is for, and what it must leave alone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What becomes of an earlier exam.
    pub mode: Mode,
    /// How many variants, if not one for each student.
    pub count: Option<u16>,
    /// The students, who are each dealt a variant.
    pub roster: Option<PathBuf>,
    /// Other files that the exam is made from. They are never written over.
    pub other_inputs: Vec<PathBuf>,
}

/// A locked folder, in which an exam may be written.
#[derive(Debug)]
pub struct ExamFolder<'a> {
    out: &'a Path,
    options: &'a Options,
    folder: Folder,
}

impl<'a> ExamFolder<'a> {
    /// Refuses a folder that has parts of an exam, unless they may be extended or replaced.
    pub fn open(out: &'a Path, options: &'a Options) -> Result<Self> {
        let is_exam = || out.join(record::FILE).exists();
        // An exam's own roster may be dealt from again, as it is backed up.
        let roster = options.roster.as_ref().filter(|_| !is_exam());
        let inputs = options.other_inputs.iter().chain(roster);
        let parts = [PARTS.as_slice(), &[POLICY]].concat();
        let folder = Claim::new(out, ".cnfgrade-exam", &parts).sparing(inputs).open()?;
        let is_taken = |path: &PathBuf| match fs::read_dir(path) {
            Ok(mut entries) => entries.next().is_some(),
            Err(_) => path.exists(),
        };
        if options.mode == Mode::New {
            if is_exam() {
                return Err(Error::Exists(out.to_owned()));
            }
            if let Some(path) = PARTS.map(|name| out.join(name)).into_iter().find(is_taken) {
                return Err(Error::InTheWay(path));
            }
        }
        Ok(Self { out, options, folder })
    }

    /// Writes the exam. `progress` is told how many variants are done, and of how many.
    pub fn write(self, mut record: Record, progress: impl Fn(usize, usize)) -> Result<Written> {
        let Self { out, options, mut folder } = self;
        let exam = record.variants()?;
        record.profile = exam.profile().clone();
        let seated =
            Some(out.join(ROSTER)).filter(|it| options.mode == Mode::Extend && it.exists());
        let roster = options.roster.as_deref().or(seated.as_deref());
        let seats = seating::seat(roster, seated.as_deref(), options.count, record.count)?;
        let handed_out = std::mem::replace(&mut record.count, seats.count);

        let kept = (1..=handed_out).map(files::variant_file);
        let kept: HashSet<_> = kept.filter(|name| folder.path(name).exists()).collect();
        // The policy is the instructor's to change, so only a new exam in its place replaces it.
        let keeps_policy = options.mode != Mode::Replace && folder.path(POLICY).exists();
        let sink = |name: &str, text: &str| match kept.contains(name) {
            _ if name == POLICY && keeps_policy => Ok(()),
            true => check_unchanged(&folder.path(name), text),
            false => Ok(folder.append(name, text)?),
        };
        files::print(exam, &record, &seats.rows, &sink, |done| progress(done, record.count))?;
        if !folder.has_record() {
            // What cannot be made again is taken for the instructor's, and kept.
            for (name, contents) in earlier_files(&folder).unwrap_or_default() {
                folder.recognise(&name, contents);
            }
        }
        kept.iter().for_each(|name| folder.leave(name));
        if keeps_policy {
            folder.leave(POLICY);
        }
        let mut warnings = Vec::from_iter(keep_seating(&mut folder, &seats.rows)?);
        warnings.extend(folder.commit()?.iter().map(ToString::to_string));
        Ok(Written { warnings, out: out.to_owned(), record, students: seats.rows.len() })
    }
}

fn check_unchanged(path: &Path, text: &str) -> Result<()> {
    let unreadable = |cause| Error::Variant(path.to_owned(), Box::new(cause));
    let grammar = |text: &str| Variant::from_toml(text).map(|it| it.grammar).map_err(unreadable);
    let is_same = grammar(&read_text(path)?)? == grammar(text)?;
    if is_same { Ok(()) } else { Err(Error::Edited(path.to_owned())) }
}

/// The files of an exam that has no record of them, as its seed and its roster give them.
fn earlier_files(folder: &Folder) -> Result<BTreeMap<String, Digest>> {
    let record = Record::read(&folder.path(""))?;
    let roster = seating::seated(&folder.path(ROSTER)).unwrap_or_default();
    let digests = Mutex::new(BTreeMap::<_, Digest>::new());
    let sink = |name: &str, text: &str| {
        let mut digests = digests.lock().unwrap_or_else(PoisonError::into_inner);
        let digest = digests.entry(name.to_owned()).or_default();
        let is_earlier = |line: &&str| !LATER_LINES.iter().any(|it| line.contains(it));
        text.split_inclusive('\n').filter(is_earlier).for_each(|line| digest.add(line));
        Ok(())
    };
    files::print(record.variants()?, &record, &roster, &sink, |_| ())?;
    Ok(digests.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// No seed brings back a roster, so it is backed up unless the new one has all its lines.
/// Gives the warning that says so.
fn keep_seating(folder: &mut Folder, roster: &[RosterRow]) -> Result<Option<String>> {
    let path = folder.path(ROSTER);
    let Ok(old) = fs::read(&path) else {
        return Ok(None);
    };
    let new = roster_csv(roster);
    let lines: HashSet<_> = new.lines().collect();
    if str::from_utf8(&old).is_ok_and(|old| old.lines().all(|line| lines.contains(line))) {
        folder.recognise(ROSTER, Digest::of(old));
        return Ok(None);
    }
    let copy = folder.back_up(ROSTER)?;
    Ok(Some(format!("the earlier {} is kept as {}", path.display(), copy.display())))
}
