//! Fetches every student's repository, and records what came of it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use cnfgrade_intake::{Checkout, Collected, PdfReader};
use rayon::prelude::*;

use crate::deadline::Deadline;
use crate::error::Error;
use crate::outcome::{Outcome, Status};
use crate::requests::{self, Request};
use crate::{git, link, repository};

const MOST_JOBS: usize = 256;
const LONGEST_WAIT: Duration = Duration::from_hours(24);

/// Which commit to take, and how patiently.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Take the last commit before this time, and not the newest.
    pub before: Option<Deadline>,
    /// The time limit for each repository.
    pub timeout: Duration,
    /// How many repositories to fetch at once.
    pub jobs: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { before: None, timeout: Duration::from_secs(120), jobs: 8 }
    }
}

/// A class's links, and the folder that gets a folder for each student.
pub struct Collection {
    requests: Vec<Request>,
    into: PathBuf,
    record: Collected,
}

impl Collection {
    /// `list` is a roster with a column of links, or a platform's download as a zip or a folder.
    pub fn open(list: &Path, into: &Path, pdf: PdfReader<'_>) -> Result<Self, Error> {
        let requests = requests::read(list, into, pdf)?;
        git::check_installed().map_err(Error::NoGit)?;
        fs::create_dir_all(into).map_err(|cause| Error::Folder(into.to_owned(), cause))?;
        let unreadable = |cause| Error::Record(into.join(Collected::FILE_NAME), cause);
        let record = Collected::read(into).map_err(unreadable)?;
        Ok(Self { requests, into: into.to_owned(), record })
    }

    /// How many students there are, with a link or without.
    pub fn students(&self) -> usize {
        self.requests.len()
    }

    /// Clones or updates each repository, and calls `progress` after each student.
    pub fn fetch(
        self,
        options: &Options,
        progress: impl Fn() + Sync,
    ) -> Result<Vec<Outcome>, Error> {
        let Self { requests, into, mut record } = self;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs.clamp(1, MOST_JOBS));
        let pool = pool.build().map_err(|cause| Error::Threads(cause.to_string()))?;
        let one = |request: Request| {
            let outcome = collect(&into, options, record.folders.get(&request.folder), request);
            progress();
            outcome
        };
        let outcomes: Vec<_> =
            pool.install(|| requests.into_par_iter().with_max_len(1).map(one).collect());

        outcomes.iter().for_each(|outcome| outcome.add_to(&mut record));
        let text = serde_json::to_string_pretty(&record).expect("names and lists") + "\n";
        cnfgrade_store::replace(&into.join(Collected::FILE_NAME), text)?;
        Ok(outcomes)
    }
}

fn collect(
    into: &Path,
    options: &Options,
    earlier: Option<&Checkout>,
    request: Request,
) -> Outcome {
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
    let limit = options.timeout.min(LONGEST_WAIT);
    let bring =
        |link| repository::bring(&link, into, &outcome.folder, options.before.as_ref(), limit);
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
            checkout.error = Some(link::without_password(&error.to_string()));
            outcome.status = Status::Failed;
        }
    }
    outcome
}

const NO_LINK_IN_DOWNLOAD: &str =
    "the submission has no link to a repository; grade it from the download";
