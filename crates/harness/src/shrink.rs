//! Makes a failing grammar smaller for as long as it fails in the same way.

mod naming;
mod smaller;

use std::collections::HashSet;

use cnfgrade_grade::Exercise;
use cnfgrade_grammar::{Grammar, Rule, Terminal};

use crate::judge::has_words;
use crate::trial::{Subject, Trial};
use crate::{Case, Failure, Fault, HarnessError, StdinFormat};

/// How many runs one that goes past a limit counts as, since it takes so long.
const COST_OF_A_LIMIT: usize = 100;

pub(crate) fn smallest_failure(
    subject: Subject<'_>,
    cases: &[Case],
    trials: Vec<Trial>,
    most_runs: usize,
) -> Result<Option<Failure>, HarnessError> {
    let named = trials.iter().flat_map(|it| &it.judgement.mistakes);
    let named: Vec<_> = named.copied().collect();
    let failures = cases.iter().zip(trials).filter_map(|(case, trial)| {
        Some(Failure {
            case: case.name().to_owned(),
            grammar: case.grammar().clone(),
            fault: trial.judgement.fault?,
            result: trial.judgement.result,
            mistakes: trial.judgement.mistakes,
            run: trial.run,
            shrink_runs: 0,
            ran_out: false,
        })
    });
    // A wrong result teaches more than a crash, and a language with words more than one without.
    let rank = |it: &Failure| {
        let size = smaller::size(&it.grammar);
        (!has_words(&it.grammar), it.fault.outcome(), size)
    };
    let Some(mut failure) = failures.min_by_key(rank) else {
        return Ok(None);
    };
    let mut search = Search { subject, most_runs, runs: 0, spent: 0 };
    if cases.len() > 1 || search.reads_its_input(&failure.grammar)? {
        search.shrink(&mut failure)?;
    }
    failure.shrink_runs = search.runs;
    failure.mistakes = naming::likeliest(&failure, &named);
    Ok(Some(failure))
}

struct Search<'a> {
    subject: Subject<'a>,
    most_runs: usize,
    runs: usize,
    spent: usize,
}

impl Search<'_> {
    /// `None` once the runs are used up.
    fn attempt(&mut self, grammar: &Grammar) -> Result<Option<Trial>, HarnessError> {
        if self.spent >= self.most_runs {
            return Ok(None);
        }
        let trial = self.subject.try_on(&Exercise::new(grammar))?;
        self.runs += 1;
        self.spent += trial.limit().map_or(1, |_| COST_OF_A_LIMIT);
        Ok(Some(trial))
    }

    /// A program with its variant built in fails on every other grammar, which shows nothing.
    fn reads_its_input(&mut self, grammar: &Grammar) -> Result<bool, HarnessError> {
        let used = grammar.terminals();
        let mut letters = ["z", "y", "x", "w", "v", "u"].map(Terminal::new).into_iter();
        let Some(letter) = letters.find(|letter| !used.contains(letter)) else {
            return Ok(false);
        };
        let start = grammar.start();
        let rule = Rule::new(start.clone(), [letter.clone().into()]);
        let trial = self.attempt(&Grammar::new(start.clone(), [rule]))?;
        let result = trial.and_then(|trial| trial.judgement.result);
        Ok(result.is_some_and(|result| result.terminals().contains(&letter)))
    }

    fn shrink(&mut self, failure: &mut Failure) -> Result<(), HarnessError> {
        let mut seen = HashSet::new();
        let mut candidates = smaller::than(&failure.grammar).into_iter();
        while let Some(grammar) = candidates.next() {
            if !seen.insert(StdinFormat::Json.write(&grammar)) {
                continue;
            }
            let Some(Trial { run, judgement }) = self.attempt(&grammar)? else {
                failure.ran_out = true;
                break;
            };
            let is_alike = |fault: &Fault| fault.code() == failure.fault.code();
            if let Some(fault) = judgement.fault.filter(is_alike) {
                candidates = smaller::than(&grammar).into_iter();
                failure.grammar = grammar;
                failure.run = run;
                failure.result = judgement.result;
                failure.fault = fault;
                failure.mistakes = judgement.mistakes;
            }
        }
        Ok(())
    }
}
