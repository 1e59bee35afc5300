//! From the path on the command line to one graded entry for each student.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cnfgrade_grade::Grader;
use cnfgrade_intake::{Class, Collected, Layout, Roster, list_class};
use cnfgrade_report::marks::Record;
use cnfgrade_variant::VariantId;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use crate::input::{find_variant, read_bytes};
pub(crate) use crate::output::warn;

mod bonus;
mod examiner;
mod overrides;
pub(crate) mod pdf;
mod student;

use bonus::Bonuses;
use examiner::Examiner;
use overrides::OverridesFile;

#[derive(clap::Args)]
pub(crate) struct ClassArgs {
    /// A folder or zip with one entry for each student, or one student's file
    pub(crate) path: PathBuf,
    /// A CSV, TSV or xlsx file with the columns `student` and `variant`
    #[arg(long, value_name = "FILE")]
    pub(crate) roster: Option<PathBuf>,
    /// The variant of every student whom the roster gives none
    #[arg(long, value_name = "ID")]
    variant: Option<VariantId>,
    /// Take the whole folder or zip as one student's
    #[arg(long)]
    pub(crate) single: bool,
    /// A TOML file of your own decisions on variants, files, grammars, verdicts and scores
    #[arg(long, value_name = "FILE")]
    pub(crate) overrides: Option<PathBuf>,
    /// Add the bonus for converters, from the file that `run --class` wrote
    #[arg(long, value_name = "FILE")]
    pub(crate) outcomes: Option<PathBuf>,
}

/// Grades every student, in the roster's order or else by name, and gives what `keep` keeps.
///
/// `not_students` are the command's other files and folders, which may lie among the submissions.
pub(crate) fn grade_class<T: Send>(
    args: &ClassArgs,
    grader: &Grader<'_>,
    not_students: &[PathBuf],
    keep: impl Fn(Record) -> T + Sync,
) -> Result<Vec<T>> {
    if let Some(id) = &args.variant {
        find_variant(grader.variants(), id)?;
    }
    let roster = args.roster.as_deref().map(read_roster).transpose()?;
    let overrides =
        args.overrides.as_deref().map(|path| OverridesFile::read(path, grader)).transpose()?;
    let class = list(args, roster.as_ref(), not_students)?;
    let record = args.path.join(Collected::FILE_NAME);
    let collected = if args.single {
        Collected::default()
    } else {
        Collected::read(&args.path).with_context(|| record.display().to_string())?
    };
    let mut students = student::all(&class.submissions, roster.as_ref(), &collected);
    ensure!(
        !students.is_empty(),
        "{}: there are no submissions here; give a folder or zip with one entry for each student",
        args.path.display()
    );
    if let Some(overrides) = &overrides {
        overrides.attach(&mut students);
    }
    // One student's file is graded alone, whoever else the roster lists.
    if class.is_one_student {
        students.retain(|student| student.submission.is_some());
    }

    let bonuses = Bonuses::read(args.outcomes.as_deref(), &students)?;
    let examiner = Examiner::new(grader, args.variant.as_ref());
    let bar = progress_bar(students.len(), "grading");
    let grade = |student| {
        let (mut entry, unpinned) = examiner.grade(student);
        bonuses.award(student, &mut entry.result, grader.policy());
        bar.inc(1);
        (keep(entry), unpinned)
    };
    // Submissions differ widely in size, so no thread should be dealt a long run of them.
    let (kept, unpinned): (Vec<T>, Vec<_>) =
        students.par_iter().with_max_len(16).map(grade).unzip();
    bar.finish_and_clear();
    if let Some(overrides) = &overrides {
        overrides.pin(&BTreeMap::from_iter(unpinned.into_iter().flatten()));
    }
    Ok(kept)
}

fn list(args: &ClassArgs, roster: Option<&Roster>, not_students: &[PathBuf]) -> Result<Class> {
    let own = args.roster.iter().chain(&args.overrides).chain(&args.outcomes);
    let not_students: Vec<_> = own.chain(not_students).cloned().collect();
    let layout = Layout { single: args.single, not_students: &not_students, roster };
    let class = list_class(&args.path, layout).with_context(|| args.path.display().to_string())?;
    for name in &class.passed_over {
        warn(&format!(
            "passed over `{name}`, which is a roster, overrides or earlier marks, not a submission"
        ));
    }
    for name in class.unsafe_entries.iter().take(20) {
        warn(&format!("skipped the zip entry `{name}`: its unsafe path leads outside the zip"));
    }
    if let Some(path) = &args.roster
        && args.variant.is_none()
        && roster.is_some_and(|roster| !roster.has_variants && !roster.has_repositories)
    {
        warn(&format!(
            "{} has no `variant` column, so variants are taken from the submissions",
            path.display()
        ));
    }
    Ok(class)
}

pub(crate) fn read_roster(path: &Path) -> Result<Roster> {
    Roster::from_bytes(&read_bytes(path)?).with_context(|| path.display().to_string())
}

/// A bar on standard error, if that is a terminal.
pub(crate) fn progress_bar(students: usize, doing: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {bar:40} {pos}/{len}, {eta} left");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(students as u64).with_style(style).with_message(doing)
}
