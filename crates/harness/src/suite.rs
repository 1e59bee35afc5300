//! Tries one converter on every case.

use std::sync::{Mutex, PoisonError};
use std::thread;

use cnfgrade_grade::Policy;

use crate::trial::{Converter, Subject, Trial};
use crate::{Case, CaseResult, Fault, HarnessError, Limit, Report, StdinFormat, shrink};

/// A program is not run again once this many first cases have gone past a limit.
const HOPELESS_START: usize = 3;
/// Nor once this many cases in a row have.
const HOPELESS_STREAK: usize = 10;

/// Cases, and how to put them to a converter. One suite serves a whole class.
pub struct Suite {
    /// The cases, in order.
    pub cases: Vec<Case>,
    /// What counts as right.
    pub policy: Policy,
    /// How the converter gets each grammar.
    pub format: StdinFormat,
    /// How many cases run at once.
    pub jobs: usize,
    /// The most runs that shrinking may use.
    pub shrink_runs: usize,
}

/// What the threads share.
struct Progress {
    next: usize,
    trials: Vec<Option<Trial>>,
    given_up: Option<(usize, Limit)>,
    error: Option<HarnessError>,
}

impl Suite {
    /// Tries a converter, given as a function from standard input to what it did.
    pub fn test(&self, converter: Converter<'_>) -> Result<Report, HarnessError> {
        let subject = Subject { converter, format: self.format, policy: &self.policy };
        let (mut trials, stopped_at) = self.try_cases(subject)?;
        distrust_silence(&mut trials);
        let tried = trials.iter().map(|trial| trial.judgement.fault.clone());
        let untried = std::iter::repeat(stopped_at.map(Fault::NotRun));
        Ok(Report {
            cases: self.results(tried.chain(untried)),
            smallest_failure: shrink::smallest_failure(
                subject,
                &self.cases,
                trials,
                self.shrink_runs,
            )?,
        })
    }

    /// The report on a program that could not be built.
    #[deprecated(note = "`Tester::test` gives this report")]
    #[doc(hidden)]
    pub fn unbuilt(&self) -> Report {
        self.without_program()
    }

    pub(crate) fn without_program(&self) -> Report {
        Report {
            cases: self.results(std::iter::repeat(Some(Fault::NotBuilt))),
            smallest_failure: None,
        }
    }

    fn results(&self, faults: impl Iterator<Item = Option<Fault>>) -> Vec<CaseResult> {
        let names = self.cases.iter().map(|case| case.name().to_owned());
        let result = |(name, fault)| CaseResult { name, fault };
        names.zip(faults).map(result).collect()
    }

    /// The trials of the first cases, and the limit that made the rest not worth running.
    fn try_cases(&self, subject: Subject<'_>) -> Result<(Vec<Trial>, Option<Limit>), HarnessError> {
        let progress = Mutex::new(Progress {
            next: 0,
            trials: self.cases.iter().map(|_| None).collect(),
            given_up: None,
            error: None,
        });
        let lock = || progress.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || lock().take_next();
        thread::scope(|scope| {
            for _ in 0..self.jobs.clamp(1, self.cases.len().max(1)) {
                scope.spawn(|| {
                    while let Some(index) = next() {
                        let trial = subject.try_on(&self.cases[index].exercise);
                        lock().record(index, trial);
                    }
                });
            }
        });
        let mut progress = lock();
        if let Some(error) = progress.error.take() {
            return Err(error);
        }
        // Cases past that point may have run too, but the report must not depend on the threads.
        let (tried, limit) = progress.given_up.unzip();
        let trials = progress.trials.drain(..).flatten();
        Ok((trials.take(tried.unwrap_or(usize::MAX)).collect(), limit))
    }
}

impl Progress {
    fn take_next(&mut self) -> Option<usize> {
        let index = self.next;
        self.next += 1;
        let goes_on = self.given_up.is_none() && self.error.is_none();
        (goes_on && index < self.trials.len()).then_some(index)
    }

    fn record(&mut self, index: usize, trial: Result<Trial, HarnessError>) {
        match trial {
            Ok(trial) => {
                let is_stopped = trial.limit().is_some();
                self.trials[index] = Some(trial);
                if is_stopped {
                    self.given_up = self.hopeless_after();
                }
            }
            Err(error) => self.error = self.error.take().or(Some(error)),
        }
    }

    /// After how many cases there is no point in going on, and the limit last met.
    fn hopeless_after(&self) -> Option<(usize, Limit)> {
        let mut streak = 0;
        self.trials.iter().zip(1..).find_map(|(trial, tried)| {
            let limit = trial.as_ref().and_then(Trial::limit);
            streak = limit.map_or(0, |_| streak + 1);
            let is_hopeless = streak == HOPELESS_STREAK || [streak, tried] == [HOPELESS_START; 2];
            limit.filter(|_| is_hopeless).map(|limit| (tried, limit))
        })
    }
}

/// Printing no rules is right for the empty language, but not from a program that never prints any.
fn distrust_silence(trials: &mut [Trial]) {
    let judgements = || trials.iter().map(|trial| &trial.judgement);
    if judgements().all(|it| it.result.is_none()) && judgements().any(|it| it.fault.is_some()) {
        for trial in trials {
            trial.judgement.fault.get_or_insert(Fault::NoGrammar);
        }
    }
}
