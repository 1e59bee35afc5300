//! `cnfgrade collect`.

use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use cnfgrade_intake::{Checkout, CheckoutNotes, Collected};
use rayon::prelude::*;
use serde::Serialize;

use crate::class::progress_bar;
use crate::exit::Exit;
use crate::output::{self, Format};

mod deadline;
mod elsewhere;
mod git;
mod link;
mod repository;
mod requests;

use deadline::Deadline;
use requests::Request;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A CSV, TSV or xlsx file with the columns `student` and `repository`, or a platform's
    /// download (a zip or a folder) in which students gave links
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
    submodules: Vec<String>,
    unmerged_branches: Vec<String>,
    #[serde(skip)]
    download: Option<CheckoutNotes>,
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
    let requests = requests::read(&args.roster, &args.into)?;
    git::check_installed()?;
    let record_path = args.into.join(Collected::FILE_NAME);
    fs::create_dir_all(&args.into)
        .with_context(|| format!("cannot create {}", args.into.display()))?;
    let record = Collected::read(&args.into).with_context(|| record_path.display().to_string())?;

    let bar = progress_bar(requests.len(), "collecting");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.get().min(256)).build()?;
    let one = |request: Request| {
        let outcome = collect(args, record.folders.get(&request.folder), request);
        bar.inc(1);
        outcome
    };
    let outcomes: Vec<_> =
        pool.install(|| requests.into_par_iter().with_max_len(1).map(one).collect());
    bar.finish_and_clear();

    let mut record = record;
    outcomes.iter().for_each(|outcome| outcome.add_to(&mut record));
    cnfgrade_store::replace(&record_path, serde_json::to_string_pretty(&record)? + "\n")?;
    match args.format {
        Format::Json => {
            output::print_json(&serde_json::json!({"format": 1, "students": outcomes}))?
        }
        Format::Text => output::print_text(&summary(&outcomes, args.before.as_ref()))?,
    }
    Ok(Exit::success_if(outcomes.iter().all(|outcome| outcome.status != Status::Failed)))
}

fn collect(args: &Args, earlier: Option<&Checkout>, request: Request) -> Outcome {
    let Request { student, folder, link, download } = request;
    let mut outcome = Outcome {
        status: Status::NoLink,
        folder,
        checkout: Checkout { student, error: None, ..earlier.cloned().unwrap_or_default() },
        submodules: Vec::new(),
        unmerged_branches: Vec::new(),
        download,
    };
    let checkout = &mut outcome.checkout;
    let Some((written, link)) = link else {
        // This student did hand something in, so the missing folder must not become a zero.
        checkout.error = outcome.download.as_ref().map(|_| NO_LINK_IN_DOWNLOAD.into());
        return outcome;
    };
    checkout.url = link::without_password(&written);
    let limit = Duration::from_secs(args.timeout.get().min(86_400));
    let bring =
        |link| repository::bring(&link, &args.into, &outcome.folder, args.before.as_ref(), limit);
    match link.and_then(bring) {
        Ok(fetched) => {
            outcome.status = match &checkout.commit {
                _ if fetched.is_new => Status::Cloned,
                Some(commit) if *commit == fetched.commit => Status::Unchanged,
                _ => Status::Updated,
            };
            checkout.commit = Some(fetched.commit);
            checkout.committed = Some(fetched.committed);
            checkout.path = fetched.path;
            outcome.submodules = fetched.submodules;
            outcome.unmerged_branches = fetched.unmerged_branches;
        }
        Err(error) => {
            checkout.error = Some(link::without_password(&format!("{error:#}")));
            outcome.status = Status::Failed;
        }
    }
    outcome
}

const NO_LINK_IN_DOWNLOAD: &str =
    "the submission has no link to a repository; grade it from the download";

impl Outcome {
    fn add_to(&self, record: &mut Collected) {
        if self.status == Status::NoLink && self.download.is_none() {
            return;
        }
        // A roster may mend one link of a download, whose ids still hold.
        let earlier = || record.notes.get(&self.folder).cloned();
        let mut notes = self.download.clone().or_else(earlier).unwrap_or_default();
        notes.submodules.clone_from(&self.submodules);
        notes.unmerged_branches.clone_from(&self.unmerged_branches);
        record.insert(&self.folder, self.checkout.clone(), notes);
    }

    fn remarks(&self) -> String {
        let submodules =
            self.submodules.iter().map(|it| format!("; submodule `{it}` is not fetched"));
        let branches = self.unmerged_branches.iter();
        let branches = branches.map(|it| format!("; unmerged branch `{it}` has work on this lab"));
        submodules.chain(branches).collect()
    }
}

fn summary(outcomes: &[Outcome], deadline: Option<&Deadline>) -> String {
    let width = outcomes.iter().map(|outcome| outcome.folder.chars().count()).max().unwrap_or(0);
    let line = |outcome: &Outcome| {
        let Outcome { status, folder, checkout, .. } = outcome;
        let commit = checkout.commit.as_deref().unwrap_or_default();
        let commit = format!("{commit:.10}  {}", checkout.committed.as_deref().unwrap_or_default());
        let (status, detail) = match status {
            Status::Cloned => ("cloned", commit),
            Status::Updated => ("updated", commit),
            Status::Unchanged => ("unchanged", commit),
            Status::NoLink => {
                ("no link", checkout.error.clone().unwrap_or("the roster gives none".into()))
            }
            Status::Failed => ("failed", checkout.error.clone().unwrap_or_default()),
        };
        let line = format!("{folder:width$}  {status:9}  {detail}{}", outcome.remarks());
        format!("{}\n", cnfgrade_report::printable(&line.replace(char::is_control, " ")))
    };
    let has_folder =
        |outcome: &&Outcome| !matches!(outcome.status, Status::NoLink | Status::Failed);
    let collected = outcomes.iter().filter(has_folder).count();
    let until = deadline.map(|deadline| format!(", as of {deadline}")).unwrap_or_default();
    let lines: String = outcomes.iter().map(line).collect();
    format!("{lines}\n{collected} of {} collected{until}.\n", outcomes.len())
}
