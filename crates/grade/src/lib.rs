//! A student's work, the variants and a policy in; one assessment out.

mod assignment;
mod course;
mod decide;
mod evidence;
mod exercise;
mod grader;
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

pub use evidence::{Derivation, Evidence, Repair, RuleComparison, Side};
pub use exercise::Exercise;
pub use grader::Grader;
#[allow(deprecated, reason = "released")]
pub use legacy::{Finding, FindingKind, Source, StudentResult, VariantSource, locate};
pub use policy::{
    Bonus, BonusAward, EmptyWordRule, Hints, Lateness, Points, Policy, PolicyError, StepsRule,
    Strictness, Tolerance,
};
pub use result::{FaultyShape, PrintedInput, RuleDiff, StepMark, StepOutcome, Verdict};
pub use score::{Basis, Part, Score, ScorePart};
pub use work::{Bearing, Decision, PictureRef, Work};
