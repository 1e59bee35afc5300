//! Why a file was not read.

use std::io;

use crate::limits;

/// A file or folder of a submission that was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unread {
    /// Its path in the submission.
    pub path: String,
    /// Why.
    pub obstacle: Obstacle,
}

/// What keeps a file from being read. The wording gives the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// It is past this limit, in bytes.
    #[error("the file is too large, over the limit of {} MB; ask for the answer alone", .0.div_ceil(limits::MEGABYTE))]
    TooLarge(u64),
    /// It is in a zip, and past this limit once inflated.
    #[error("the zip entry is too large: it swells past the limit of {} MB; ask for the answer alone", .0.div_ceil(limits::MEGABYTE))]
    Swells(u64),
    /// The files before it have used up what one submission may hold.
    #[error(
        "the submission is too large: this file and later ones are past the limit on all that is read; ask for the report alone"
    )]
    TooMuch,
    /// The folder or zip has too many entries.
    #[error("there are too many files, over the limit of {0}; ask for the report alone")]
    TooManyFiles(usize),
    /// The PDF has more pages than this.
    #[error("the PDF is too large, over the limit of {0} pages; ask for the report alone")]
    TooManyPages(usize),
    /// Folders or zips are nested past the limit.
    #[error("folders or zips are nested too deeply here; ask for a flatter copy")]
    TooDeep,
    /// It is a symbolic link.
    #[error("this is a symbolic link, and links are never followed; ask for the file itself")]
    Link,
    /// It is a pipe, a socket or a device.
    #[error("this is a pipe or a device, not a file; ask for the file itself")]
    NotAFile,
    /// Its name in a zip is absolute or has `..` in it.
    #[error(
        "this zip entry has an unsafe path that leads outside the zip, and was skipped; ask for a new zip"
    )]
    UnsafePath,
    /// It is encrypted.
    #[error("the file is locked with a password (encrypted); ask for a copy without one")]
    Locked,
    /// It is of a kind that is not opened, named by its extension.
    #[error(".{0} files are not opened; unpack it, or save it as text, .docx or PDF")]
    Unsupported(String),
    /// It is not the kind of file that its name says.
    #[error("this is a broken {kind} ({cause}); ask for a new copy")]
    Broken {
        /// What it should be.
        kind: &'static str,
        /// What is wrong.
        cause: String,
    },
    /// It is a PDF without text.
    #[error("the PDF has no text, so it may be a scan or screenshots; open it")]
    NoText,
    /// It is not text in any encoding.
    #[error("this is binary data, not text; ask for the answer as plain text")]
    Binary,
    /// The system refused.
    #[error("the file cannot be read ({0}); check its permissions")]
    Io(String),
    /// It is a git submodule with this address, and its files are not here.
    #[error(
        "this folder is a git submodule ({0}), and its files are not here; fetch it into the folder"
    )]
    Submodule(String),
}

impl Obstacle {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        match self {
            Self::TooLarge(_) | Self::Swells(_) | Self::TooMuch | Self::TooManyPages(_) => {
                "too-large"
            }
            Self::TooManyFiles(_) => "too-many-files",
            Self::TooDeep => "too-deep",
            Self::Link => "link",
            Self::NotAFile => "not-a-file",
            Self::UnsafePath => "unsafe-path",
            Self::Locked => "locked",
            Self::Unsupported(_) => "unsupported-file",
            Self::Broken { .. } => "broken-file",
            Self::NoText => "no-text",
            Self::Binary => "binary",
            Self::Io(_) => "cannot-read",
            Self::Submodule(_) => "submodule",
        }
    }

    pub(crate) fn broken(kind: &'static str, cause: impl ToString) -> Self {
        // A library's message can quote any amount of the file.
        let cause = cause.to_string().chars().take(120).collect();
        Self::Broken { kind, cause }
    }

    pub(crate) fn at(self, path: impl Into<String>) -> Unread {
        let path = path.into();
        Unread { path, obstacle: self }
    }
}

impl From<io::Error> for Obstacle {
    fn from(error: io::Error) -> Self {
        Self::Io(error.kind().to_string())
    }
}
