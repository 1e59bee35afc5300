//! Why something was not written, and what to do about it.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Why something was not written. Nothing has been lost.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The place for a folder is taken by a file.
    #[error("{} is a file; give --out a folder", .0.display())]
    NotAFolder(PathBuf),
    /// The place for a file is taken by a folder, or the other way round.
    #[error("{} is in the way; move it, or give --out another place", .0.display())]
    InTheWay(PathBuf),
    /// This input would be replaced.
    #[error("--out would write over {}; move that, or give --out another place", .0.display())]
    ReplacesInput(PathBuf),
    /// The output would land in somebody's submission.
    #[error(
        "{} is among the submissions, which are never written to; give --out a place outside {}",
        .out.display(), .submissions.display()
    )]
    AmongSubmissions {
        /// Where the output was to go.
        out: PathBuf,
        /// The submissions.
        submissions: PathBuf,
    },
    /// Another run is writing here.
    #[error("another run is writing to {}; wait for it, or give --out another place", .0.display())]
    Busy(PathBuf),
    /// This record is of a later release.
    #[error("{} was written by a later cnfgrade; update cnfgrade", .0.display())]
    LaterFormat(PathBuf),
    /// A person has made this file read-only.
    #[error("{} is read-only; make it writable", .0.display())]
    ReadOnly(PathBuf),
    /// Another program writes to this file without a pause.
    #[error("{} keeps changing; close what writes to it, and try again", .0.display())]
    KeepsChanging(PathBuf),
    /// The system refused.
    #[error("cannot write {}: {cause}; {}", .path.display(), remedy(.cause))]
    Io {
        /// The file as the user knows it, never a temporary one.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
}

/// What to do about a failed write.
pub fn remedy(cause: &io::Error) -> &'static str {
    match cause.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space on that disk",
        ErrorKind::FileTooLarge => "choose a disk that takes larger files, or raise `ulimit -f`",
        ErrorKind::ReadOnlyFilesystem => "choose a disk that can be written to",
        ErrorKind::NotADirectory | ErrorKind::IsADirectory | ErrorKind::AlreadyExists => {
            "move what is in its way"
        }
        ErrorKind::InvalidFilename => "choose a shorter, plainer name",
        _ => "check that its folder is writable and nothing has it open",
    }
}

/// Names the file that an I/O error is about.
pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> StoreError {
    move |cause| StoreError::Io { path: path.to_owned(), cause }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_asks_for_space() {
        let message = writing(Path::new("marks.csv"))(ErrorKind::StorageFull.into()).to_string();
        assert!(message.starts_with("cannot write marks.csv") && message.contains("free some"));
        assert!(!message.contains("writable"));
    }
}
