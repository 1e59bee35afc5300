//! One answer, one variant and a policy in; one result out.

mod case;
mod course;
mod evidence;
mod exercise;
mod finding;
mod grader;
mod languages;
pub mod locate;
mod mistakes;
mod origin;
mod policy;
mod result;
mod rules;
mod score;
mod signs;
mod steps;
mod verdict;

pub use evidence::{Derivation, Evidence, Repair, RuleComparison, Side};
pub use exercise::Exercise;
pub use finding::{Finding, FindingKind, PrintedInput};
pub use grader::Grader;
pub use policy::{
    Bonus, BonusAward, EmptyWordRule, Points, Policy, PolicyError, StepsRule, Strictness, Tolerance,
};
pub use result::{
    FaultyShape, RuleDiff, Source, StepMark, StepOutcome, StudentResult, VariantSource, Verdict,
};
pub use score::{Basis, Part, Score, ScorePart};
