//! What stops a whole collection, and what stops one student's.

use std::io;
use std::path::PathBuf;

use cnfgrade_intake::{ClassError, CollectedError, InputError, RosterError};
use cnfgrade_store::StoreError;

/// Why nothing can be collected. One repository's failure is an [`Outcome`](crate::Outcome).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The roster cannot be opened.
    #[error(transparent)]
    Input(#[from] InputError),
    /// This file is no roster.
    #[error("{}: {}", .0.display(), .1)]
    Roster(PathBuf, RosterError),
    /// This roster has no links.
    #[error("{}: no column holds links; name one `repository`", .0.display())]
    NoLinks(PathBuf),
    /// This download cannot be listed.
    #[error("{}: {}", .0.display(), .1)]
    Download(PathBuf, ClassError),
    /// This download is empty.
    #[error("{}: there are no submissions here", .0.display())]
    NoSubmissions(PathBuf),
    /// The clones would land in this download.
    #[error("{} is never written to; give --into a folder outside it", .0.display())]
    InsideDownload(PathBuf),
    /// Two students of this list would have this folder.
    #[error("{}: `{}` would be the folder of two students; make their names differ", .0.display(), .1)]
    SharedFolder(PathBuf, String),
    /// Git is not installed.
    #[error("cannot run git; install it and put it on the PATH: {0}")]
    NoGit(io::Error),
    /// This folder cannot be made.
    #[error("cannot create {}: {}", .0.display(), .1)]
    Folder(PathBuf, io::Error),
    /// This record of an earlier collection cannot be read.
    #[error("{}: {}", .0.display(), .1)]
    Record(PathBuf, CollectedError),
    /// The record cannot be written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The system would not start the threads, for this reason.
    #[error("{0}; try fewer --jobs")]
    Threads(String),
}

/// Why one student's repository was not collected.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(
        "this is not a link to a repository; give an https, ssh or git URL, or the path of a \
         folder that exists"
    )]
    NotALink,
    #[error("the submission has {0} different links; put the right one in a roster")]
    SeveralLinks(usize),
    #[error(
        "the repository is private or does not exist; ask for access, and store your credentials \
         in git"
    )]
    Private,
    #[error("the repository is empty")]
    Empty,
    #[error("the repository has no default branch; link to one of its branches")]
    NoDefaultBranch,
    #[error("the link names a branch that the repository does not have; ask for a new link")]
    NoSuchBranch,
    #[error("there is no commit before the deadline")]
    NothingInTime,
    #[error(
        "there is no commit before the deadline, but the repository is shallow and lacks its \
         older history"
    )]
    TooShallow,
    #[error("{} is there already and `collect` did not make it; move it away", .0.display())]
    NotOurs(PathBuf),
    #[error(
        "the folder was changed by hand and is left as it is; move it away, and put corrections \
         in an overrides file"
    )]
    Edited,
    #[error("timed out after {0} s; try again, or raise --timeout")]
    TimedOut(u64),
    #[error("git: {0:.300}")]
    Git(String),
    #[error("cannot run git: {0}")]
    NotStarted(io::Error),
    #[error("cannot create {}: {}", .0.display(), .1)]
    NotCreated(PathBuf, io::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;
