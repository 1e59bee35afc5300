//! A student's work, the variants and a policy in; one assessment out.
//!
//! A [`Grader`] finds the answer in a [`Work`], marks it, and gives a verdict only if that is
//! earned. [`result`] has what it finds, as data. Nothing here reads a file or words a message.
//!
//! ```
//! use cnfgrade_grade::{Grader, Policy, Verdict, Work};
//! use cnfgrade_notation::{Source, read_grammar};
//! use cnfgrade_variant::Assignment;
//!
//! let assignment = Assignment::of_grammar(read_grammar("S -> aSb | ab")?);
//! let grader = Grader::for_assignment(&assignment, Policy::default());
//! let sources = [Source::new("answer.txt", "S -> AX | AB\nX -> SB\nA -> a\nB -> b")];
//! let result = grader.assess(&Work::new("student-01", &sources)).result;
//! assert_eq!(result.verdict, Verdict::Correct);
//! # Ok::<(), cnfgrade_notation::ReadError>(())
//! ```

mod assignment;
mod course;
mod decide;
mod evidence;
mod exercise;
mod grader;
mod judge;
mod languages;
mod leftovers;
mod legacy;
mod marking;
mod mistakes;
mod origin;
mod policy;
pub mod result;
mod rules;
mod score;
mod step_set;
mod steps;
mod verdict;
mod work;

pub use decide::{Bearing, Decision};
pub use evidence::{Derivation, Evidence, Repair, RuleComparison};
pub use exercise::Exercise;
pub use grader::Grader;
#[allow(deprecated, reason = "released")]
pub use legacy::{Finding, FindingKind, Source, StudentResult, VariantSource, locate};
pub use policy::{
    Bonus, BonusAward, EmptyWordRule, Hints, Lateness, Points, Policy, PolicyError, StepsRule,
    Strictness, Tolerance,
};
pub use result::credit::Basis;
pub use result::score::{Part, Score, ScorePart};
pub use result::{FaultyShape, PrintedInput, RuleDiff, Side, StepMark, StepOutcome, Verdict};
pub use work::{PictureRef, Work};
