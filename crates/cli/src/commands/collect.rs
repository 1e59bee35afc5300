//! `cnfgrade collect`.

use std::collections::HashSet;
use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use cnfgrade_intake::{Checkout, Collected, Row};
use rayon::prelude::*;
use serde::Serialize;

use crate::class::{progress_bar, read_roster};
use crate::exit::Exit;
use crate::output::{self, Format};

mod deadline;
mod git;
mod link;
mod repository;

use deadline::Deadline;
use link::Link;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A CSV, TSV or xlsx file with the columns `student` and `repository`
    roster: PathBuf,
    /// The folder that gets one folder for each student
    #[arg(long, value_name = "DIR")]
    into: PathBuf,
    /// Take the last commit before this time: 2026-03-02 (to the end of that day),
    /// "2026-03-02 18:00" or 2026-03-02T18:00+02:00
    #[arg(long, value_name = "DATE")]
    before: Option<Deadline>,
    /// The time limit for each repository
    #[arg(long, value_name = "SECONDS", default_value = "120")]
    timeout: NonZeroU64,
    /// How many repositories to fetch at once
    #[arg(long, value_name = "N", default_value = "8")]
    jobs: NonZeroUsize,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Outcome {
    status: Status,
    folder: String,
    #[serde(flatten)]
    checkout: Checkout,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Status {
    Cloned,
    Updated,
    Unchanged,
    NoLink,
    Failed,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let roster = read_roster(&args.roster)?;
    let name = args.roster.display();
    ensure!(roster.has_repositories, "{name}: no column holds links; name one `repository`");
    let folders = folder_names(&roster.rows).with_context(|| name.to_string())?;
    git::check_installed()?;
    let record_path = args.into.join(Collected::FILE_NAME);
    fs::create_dir_all(&args.into)
        .with_context(|| format!("cannot create {}", args.into.display()))?;
    let mut record =
        Collected::read(&args.into).with_context(|| record_path.display().to_string())?;

    let bar = progress_bar(roster.rows.len(), "collecting");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.get().min(256)).build()?;
    let one = |(row, folder): (&Row, String)| {
        let outcome = collect(args, row, record.folders.get(&folder), folder);
        bar.inc(1);
        outcome
    };
    let rows = roster.rows.par_iter().zip(folders).with_max_len(1);
    let outcomes: Vec<_> = pool.install(|| rows.map(one).collect());
    bar.finish_and_clear();

    let tried = outcomes.iter().filter(|outcome| outcome.status != Status::NoLink);
    record.folders.extend(tried.map(|outcome| (outcome.folder.clone(), outcome.checkout.clone())));
    cnfgrade_store::replace(&record_path, serde_json::to_string_pretty(&record)? + "\n")?;
    match args.format {
        Format::Json => {
            output::print_json(&serde_json::json!({"format": 1, "students": outcomes}))?
        }
        Format::Text => output::print_text(&summary(&outcomes, args.before.as_ref()))?,
    }
    Ok(Exit::success_if(outcomes.iter().all(|outcome| outcome.status != Status::Failed)))
}

/// For each row, a name that is one folder on any system.
fn folder_names(rows: &[Row]) -> Result<Vec<String>> {
    let mut taken = HashSet::new();
    let name = |row: &Row| {
        let safe =
            row.student.replace(|c: char| c.is_control() || r#"/\:*?"<>|~"#.contains(c), "_");
        let folder: String = safe.trim_matches(['.', ' ']).chars().take(100).collect();
        let folder = if folder.is_empty() { format!("row-{}", row.line) } else { folder };
        ensure!(
            taken.insert(folder.to_lowercase()),
            "line {}: `{folder}` would be the folder of two students; make their names differ",
            row.line
        );
        Ok(folder)
    };
    rows.iter().map(name).collect()
}

fn collect(args: &Args, row: &Row, earlier: Option<&Checkout>, folder: String) -> Outcome {
    let mut checkout = Checkout {
        student: row.student.clone(),
        error: None,
        ..earlier.cloned().unwrap_or_default()
    };
    let Some(written) = &row.repository else {
        return Outcome { status: Status::NoLink, folder, checkout };
    };
    checkout.url = link::without_password(written);
    let roster_folder = args.roster.parent().unwrap_or(Path::new(""));
    let limit = Duration::from_secs(args.timeout.get().min(86_400));
    let fetched = Link::parse(written, roster_folder).and_then(|link| {
        repository::bring(&link, &args.into, &folder, args.before.as_ref(), limit)
    });
    let status = match fetched {
        Ok(fetched) => {
            let status = match &checkout.commit {
                _ if fetched.is_new => Status::Cloned,
                Some(commit) if *commit == fetched.commit => Status::Unchanged,
                _ => Status::Updated,
            };
            checkout.commit = Some(fetched.commit);
            checkout.committed = Some(fetched.committed);
            checkout.path = fetched.path;
            status
        }
        Err(error) => {
            checkout.error = Some(link::without_password(&format!("{error:#}")));
            Status::Failed
        }
    };
    Outcome { status, folder, checkout }
}

fn summary(outcomes: &[Outcome], deadline: Option<&Deadline>) -> String {
    let width = outcomes.iter().map(|outcome| outcome.folder.chars().count()).max().unwrap_or(0);
    let line = |Outcome { status, folder, checkout }: &Outcome| {
        let commit = checkout.commit.as_deref().unwrap_or_default();
        let commit = format!("{commit:.10}  {}", checkout.committed.as_deref().unwrap_or_default());
        let (status, detail) = match status {
            Status::Cloned => ("cloned", commit),
            Status::Updated => ("updated", commit),
            Status::Unchanged => ("unchanged", commit),
            Status::NoLink => ("no link", "the roster gives none".into()),
            Status::Failed => ("failed", checkout.error.clone().unwrap_or_default()),
        };
        format!("{folder:width$}  {status:9}  {}\n", detail.replace(char::is_control, " "))
    };
    let has_folder =
        |outcome: &&Outcome| !matches!(outcome.status, Status::NoLink | Status::Failed);
    let collected = outcomes.iter().filter(has_folder).count();
    let until = deadline.map(|deadline| format!(", as of {deadline}")).unwrap_or_default();
    let lines: String = outcomes.iter().map(line).collect();
    format!("{lines}\n{collected} of {} collected{until}.\n", outcomes.len())
}
