//! The policy for an exam that asks for one method, and its file.

use cnfgrade_convert::{Method, Step};

use super::{EmptyWordRule, FORMAT, Points, Policy, StepsRule};
use crate::policy::rounded;
use crate::step_set::Steps;

/// What the steps are worth together. Shape and language make it up to 10.
const FOR_STEPS: f64 = 5.0;

impl Policy {
    /// The policy, out of 10, for a sheet that asks for each step of this method and for the same
    /// language, ε included.
    pub fn for_method(method: &Method) -> Self {
        let mut steps: Steps = method.steps().iter().copied().collect();
        if steps.meets(Steps::HALVES) {
            steps = steps.halved();
        }
        // Where there are more than five steps, those that come in pairs share a point.
        let weight = |step| match steps.len() {
            _ if !steps.has(step) => 0.0,
            6.. if Steps::HALVES.has(step) => 0.5,
            6.. if Steps::CLEANUP.has(step) && (steps.len() > 6 || steps.has(Step::Cnf)) => 0.5,
            _ => 1.0,
        };
        let total: f64 = steps.iter().map(weight).sum();
        let worth = |step| rounded(FOR_STEPS * weight(step) / total);
        let others: f64 = (steps - Steps::of(Step::Epsilon)).iter().map(worth).sum();
        let points = Points {
            start: worth(Step::Start),
            epsilon: rounded(FOR_STEPS - others),
            unit: worth(Step::Unit),
            inaccessible: worth(Step::Inaccessible),
            nonproductive: worth(Step::Nonproductive),
            cnf: worth(Step::Cnf),
            terminals: worth(Step::Terminals),
            split: worth(Step::Split),
            ..Points::default()
        };
        let mut policy = Self { points, ..Self::default() };
        policy.strictness.empty_word = EmptyWordRule::Required;
        policy.strictness.steps = StepsRule::Required;
        policy
    }

    /// The policy as a file that [`Self::from_toml`] reads.
    pub fn to_toml(&self) -> String {
        format!("format = {FORMAT}\n\n{}", toml::to_string(self).unwrap_or_default())
    }
}
