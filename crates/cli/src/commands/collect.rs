//! `cnfgrade collect`.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use cnfgrade_collect::{Collection, Deadline, Options, Status, summary};
use cnfgrade_report::printable;

use crate::class::progress_bar;
use crate::exit::Exit;
use crate::output::{Format, print_json, print_text};
use crate::pdf;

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

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let mut options = Options::default();
    options.before.clone_from(&args.before);
    (options.timeout, options.jobs) = (Duration::from_secs(args.timeout.get()), args.jobs.get());
    let collection = Collection::open(&args.roster, &args.into, &pdf::read)?;
    let bar = progress_bar(collection.students(), "collecting");
    let outcomes = collection.fetch(&options, || bar.inc(1));
    bar.finish_and_clear();
    let outcomes = outcomes?;
    match args.format {
        Format::Json => print_json(&serde_json::json!({"format": 1, "students": outcomes}))?,
        Format::Text => {
            let text = summary(&outcomes, args.before.as_ref());
            print_text(&text.lines().map(|line| printable(line) + "\n").collect::<String>())?;
        }
    }
    Ok(Exit::success_if(outcomes.iter().all(|outcome| outcome.status != Status::Failed)))
}
