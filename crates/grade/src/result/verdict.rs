//! The four verdicts.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What an answer is worth as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The final grammar is in CNF and generates the variant's language.
    Correct,
    /// It is not in CNF, or a word tells the languages apart.
    Incorrect,
    /// A person must look.
    NeedsReview,
    /// The submission holds no sign of this lab.
    NoAnswer,
}

impl Verdict {
    /// Every verdict.
    pub const ALL: [Self; 4] = [Self::Correct, Self::Incorrect, Self::NeedsReview, Self::NoAnswer];

    /// The name that files and JSON output use.
    pub fn code(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::NeedsReview => "needs-review",
            Self::NoAnswer => "no-answer",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}
