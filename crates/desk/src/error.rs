//! Why the desk cannot open, or cannot do what the page asks.

use std::io;

use cnfgrade_class::OverrideError;

/// What stops the desk, or one request.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The class cannot be graded, or a decision cannot be saved.
    #[error(transparent)]
    Class(#[from] cnfgrade_class::Error),
    /// A decision cannot be applied.
    #[error(transparent)]
    Override(#[from] OverrideError),
    /// The options name no file and no folder for the decisions.
    #[error("there is nowhere to save decisions; name a folder for the marks")]
    NowhereToSave,
    /// This port cannot be listened on.
    #[error("cannot listen on port {0} ({1}); choose another with --port")]
    Listen(u16, io::Error),
    /// The system has no random numbers.
    #[error("cannot make a key for the address: {0}")]
    NoKey(String),
    /// The page sent something that means nothing.
    #[error("the request cannot be read: {0}")]
    Request(#[from] serde_json::Error),
    /// A view cannot be made.
    #[error("cannot show the result: {0}")]
    View(#[from] io::Error),
}
