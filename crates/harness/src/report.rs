//! How a converter did.

use cnfgrade_convert::Mistake;
use cnfgrade_grammar::Grammar;

use crate::{Fault, Outcome, Run};

/// How a converter did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// Each case, in order.
    pub cases: Vec<CaseResult>,
    /// The smallest grammar found that fails, if a case that was run failed.
    pub smallest_failure: Option<Failure>,
}

/// What came of one case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// Why it was not passed.
    pub fault: Option<Fault>,
}

/// A grammar on which a converter fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The case that it was shrunk from.
    pub case: String,
    /// The grammar.
    pub grammar: Grammar,
    /// What the program did with it.
    pub run: Run,
    /// The grammar that it printed, as read.
    pub result: Option<Grammar>,
    /// What is wrong with that.
    pub fault: Fault,
    /// The known mistakes that give this result and explain the most cases besides.
    pub mistakes: Vec<Mistake>,
    /// The runs that shrinking used.
    pub shrink_runs: usize,
    /// Whether shrinking ended for want of runs, with smaller grammars still untried.
    pub ran_out: bool,
}

impl Report {
    /// How many cases have this outcome.
    pub fn count(&self, outcome: Outcome) -> usize {
        let cases = self.cases.iter();
        cases.filter(|case| case.outcome() == outcome).count()
    }

    /// Whether every case was passed.
    pub fn passed(&self) -> bool {
        self.count(Outcome::Pass) == self.cases.len()
    }
}

impl CaseResult {
    /// Its outcome.
    pub fn outcome(&self) -> Outcome {
        self.fault.as_ref().map_or(Outcome::Pass, Fault::outcome)
    }
}
