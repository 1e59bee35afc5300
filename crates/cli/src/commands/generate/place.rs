//! Which files in the exam's folder are the exam's, and which of them must outlast it.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use cnfgrade_generate::Exam;
use cnfgrade_report::exam::{RosterRow, roster_csv};
use cnfgrade_store::{Claim, Digest, Folder};
use cnfgrade_variant::Variant;

use super::files::{self, BANK, POLICY};
use super::record::{self, Record};
use super::{Args, ROSTER, seating};
use crate::input::read_text_file;
use crate::output::warn;

/// The CSS that pages lacked when exams had no record of their files.
const LATER_STYLE: &str = "table.grammar th .formula { white-space: pre; }\n";
const PARTS: [&str; 6] = ["variants", "sheets", "keys", BANK, ROSTER, record::FILE];

/// Refuses a folder that has parts of an exam, unless they may be extended or replaced.
pub(super) fn open(args: &Args) -> Result<Folder> {
    let out = &args.out;
    let is_exam = || out.join(record::FILE).exists();
    let method = Some(Path::new(&args.method)).filter(|path| path.is_file());
    // An exam's own roster may be dealt from again, as it is backed up.
    let roster = args.roster.as_deref().filter(|_| !is_exam());
    let inputs = [args.profile.as_deref(), method, roster].into_iter().flatten();
    let parts = [PARTS.as_slice(), &[POLICY]].concat();
    let folder = Claim::new(out, ".cnfgrade-exam", &parts).sparing(inputs).open()?;
    if args.extend || args.force {
        return Ok(folder);
    }
    ensure!(
        !is_exam(),
        "{} holds an exam already; add to it with --extend, replace it with --force, \
         or choose another --out",
        out.display()
    );
    let is_taken = |path: &Path| match fs::read_dir(path) {
        Ok(mut entries) => entries.next().is_some(),
        Err(_) => path.exists(),
    };
    if let Some(path) = PARTS.map(|name| out.join(name)).iter().find(|path| is_taken(path)) {
        bail!("{} is in the way; choose another --out, or give --force", path.display());
    }
    Ok(folder)
}

/// Writes the exam, whose first `handed_out` variants are in the folder already.
pub(super) fn write(
    mut folder: Folder,
    exam: Exam,
    record: &Record,
    roster: &[RosterRow],
    handed_out: usize,
    replaces: bool,
) -> Result<()> {
    let kept = (1..=handed_out).map(files::variant_file);
    let kept: HashSet<_> = kept.filter(|name| folder.path(name).exists()).collect();
    // The policy is the instructor's to change, so only a new exam in its place replaces it.
    let keeps_policy = !replaces && folder.path(POLICY).exists();
    files::print(exam, record, roster, &|name, text| match kept.contains(name) {
        _ if name == POLICY && keeps_policy => Ok(()),
        true => check_unchanged(&folder.path(name), text),
        false => Ok(folder.append(name, text)?),
    })?;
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
    keep_seating(&mut folder, roster)?;
    folder.commit()?.iter().for_each(|notice| warn(&notice.to_string()));
    Ok(())
}

fn check_unchanged(path: &Path, text: &str) -> Result<()> {
    let stored = Variant::from_toml(&read_text_file(path)?);
    ensure!(
        stored.with_context(|| path.display().to_string())?.grammar
            == Variant::from_toml(text)?.grammar,
        "{} is not the grammar that {} gives, so its sheet would be wrong; undo the edit, \
         or use the cnfgrade that made the exam",
        path.display(),
        record::FILE
    );
    Ok(())
}

/// The files of an exam that has no record of them, as its seed and its roster give them.
fn earlier_files(folder: &Folder) -> Result<BTreeMap<String, Digest>> {
    let record = Record::read(&folder.path(""))?;
    let exam = Exam::new(record.seed, &record.profile, &record.method)?;
    let roster = seating::seated(&folder.path(ROSTER)).unwrap_or_default();
    let digests = Mutex::new(BTreeMap::<_, Digest>::new());
    files::print(exam, &record, &roster, &|name, text| {
        let mut digests = digests.lock().unwrap_or_else(PoisonError::into_inner);
        digests.entry(name.to_owned()).or_default().add(text.replacen(LATER_STYLE, "", 1));
        Ok(())
    })?;
    Ok(digests.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// No seed brings back a roster, so it is backed up unless the new one has all its lines.
fn keep_seating(folder: &mut Folder, roster: &[RosterRow]) -> Result<()> {
    let path = folder.path(ROSTER);
    let Ok(old) = fs::read(&path) else {
        return Ok(());
    };
    let new = roster_csv(roster);
    let lines: HashSet<_> = new.lines().collect();
    if str::from_utf8(&old).is_ok_and(|old| old.lines().all(|line| lines.contains(line))) {
        folder.recognise(ROSTER, Digest::of(old));
    } else {
        let copy = folder.back_up(ROSTER)?;
        warn(&format!("the earlier {} is kept as {}", path.display(), copy.display()));
    }
    Ok(())
}
