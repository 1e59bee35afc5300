//! One answer, one variant and a policy in; one result out.

mod evidence;
mod finding;
mod grader;
mod language;
pub mod locate;
mod policy;
mod result;
mod score;

pub use evidence::{Derivation, Evidence, Repair, RuleComparison, Side};
pub use finding::{Finding, FindingKind, PrintedInput};
pub use grader::Grader;
pub use language::{Difference, Language};
pub use policy::{
    Bonus, BonusAward, EmptyWordRule, Points, Policy, PolicyError, StepsRule, Strictness, Tolerance,
};
pub use result::{
    FaultyShape, RuleDiff, Source, StepMark, StepOutcome, StudentResult, VariantSource, Verdict,
};
pub use score::{Basis, Part, Score, ScorePart};
