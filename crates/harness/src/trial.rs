//! Putting one grammar to a converter.

use cnfgrade_grade::{Exercise, Policy};

use crate::judge::{Judgement, judge};
use crate::{HarnessError, Limit, Run, StdinFormat};

/// Runs a converter with this standard input.
pub(crate) type Converter<'a> = &'a (dyn Fn(&str) -> Result<Run, HarnessError> + Sync);

/// A converter, with how it gets a grammar and what counts as right.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) converter: Converter<'a>,
    pub(crate) format: StdinFormat,
    pub(crate) policy: &'a Policy,
}

impl Subject<'_> {
    pub(crate) fn try_on(&self, exercise: &Exercise) -> Result<Trial, HarnessError> {
        let mut run = (self.converter)(&self.format.write(exercise.grammar()))?;
        let judgement = judge(exercise, self.policy, &run);
        run.keep_ends();
        Ok(Trial { run, judgement })
    }
}

/// One run, judged.
pub(crate) struct Trial {
    pub(crate) run: Run,
    pub(crate) judgement: Judgement,
}

impl Trial {
    pub(crate) fn limit(&self) -> Option<Limit> {
        self.judgement.fault.as_ref()?.limit()
    }
}
