//! How much feedback gives away.

use serde::{Deserialize, Serialize};

/// How much a student's feedback gives away. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Hints {
    /// The verdict and the score.
    Verdict,
    /// The least word on which the languages differ, and any rule of a wrong shape.
    Word,
    /// The step that went wrong, and the kind of mistake.
    Step,
    /// The rules to change.
    Repair,
    /// The expected result.
    Solution,
}
