//! A conversion with the grammar after each step.

use cnfgrade_grammar::Grammar;
use serde::Serialize;

use crate::{EmptyWord, Explanation, Method, Mistake, Step, explain};

/// The steps of one conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Working {
    /// The grammar that was converted.
    pub input: Grammar,
    /// The method that was followed.
    pub method: Method,
    /// What was to become of ε.
    pub empty_word: EmptyWord,
    /// The mistake that was made on purpose, if any.
    pub mistake: Option<Mistake>,
    /// The steps that ran. A kind of step can run twice, as `inaccessible` does in `lab`.
    pub steps: Vec<WorkedStep>,
}

/// One step and its result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WorkedStep {
    /// The kind of step.
    pub step: Step,
    /// The grammar after it.
    pub grammar: Grammar,
}

impl Working {
    /// The grammar after the last step.
    pub fn result(&self) -> &Grammar {
        self.steps.last().map_or(&self.input, |last| &last.grammar)
    }

    /// Each step, with the grammar that it began with.
    pub fn with_inputs(&self) -> impl Iterator<Item = (&Grammar, &WorkedStep)> {
        let results = self.steps.iter().map(|worked| &worked.grammar);
        [&self.input].into_iter().chain(results).zip(&self.steps)
    }

    /// The reasons for each of `steps`. They are worked out on this call.
    pub fn explanations(&self) -> impl Iterator<Item = Explanation> {
        self.with_inputs().map(|(before, worked)| {
            match self.mistake.filter(|mistake| mistake.affects(worked.step)) {
                Some(_) => explain::without_reasons(before, &worked.grammar),
                None => {
                    explain::explain(worked.step, before, &worked.grammar, self.method.options())
                }
            }
        })
    }
}
