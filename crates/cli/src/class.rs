//! What the commands that work on a class share: its arguments, progress and warnings.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cnfgrade_class::{Class, Options, Record};
use cnfgrade_grade::Grader;
use cnfgrade_intake::Roster;
use cnfgrade_variant::VariantId;
use indicatif::{ProgressBar, ProgressStyle};

use crate::input::read_bytes;
pub(crate) use crate::output::warn;
use crate::pdf;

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
    let mut options = Options::default();
    options.roster.clone_from(&args.roster);
    options.overrides.clone_from(&args.overrides);
    options.outcomes.clone_from(&args.outcomes);
    options.variant.clone_from(&args.variant);
    (options.single, options.not_students) = (args.single, not_students.to_vec());
    let class = Class::open(&args.path, grader, &pdf::read, &options)?;
    class.warnings().iter().for_each(warn);
    let bar = progress_bar(class.students().len(), "grading");
    let graded = class.grade(|record| {
        bar.inc(1);
        keep(record)
    });
    bar.finish_and_clear();
    graded.warnings.iter().for_each(warn);
    Ok(graded.students)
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
