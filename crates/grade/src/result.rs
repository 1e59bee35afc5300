//! What grading gives: one [`Assessment`] for each student, with one list of findings.
//!
//! The JSON and every report are made from it.

mod assessment;
pub(crate) mod credit;
mod finding;
mod marks;
mod provenance;
mod run;
pub(crate) mod score;
mod sum;
mod verdict;

pub use assessment::{Assessment, Suggestion};
pub use finding::{Finding, FindingKind, Overridden, PictureDoubt, PrintedInput};
pub use marks::{FaultyShape, RuleDiff, Side, StepMark, StepOutcome};
pub use provenance::{AnswerSource, Considered, VariantSource};
pub use run::{NeededToolchain, ProgramRun, RunFailure, RunFinding};
pub use verdict::Verdict;
