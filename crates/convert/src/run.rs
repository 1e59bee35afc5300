//! Runs a step, or the steps of a method in turn.

use cnfgrade_grammar::{Grammar, Rule};

use crate::mistake::{self, Fault};
use crate::names::Names;
use crate::steps::unit::{self, Wanted};
use crate::steps::{self, start};
use crate::{ConvertError, EmptyWord, Method, Mistake, Options, Step, WorkedStep, Working};

/// The grammar in CNF. It is the result of [`work`], at a fraction of the cost.
pub fn convert(
    grammar: &Grammar,
    method: &Method,
    empty_word: EmptyWord,
) -> Result<Grammar, ConvertError> {
    Run::new(grammar, method, empty_word, None).finish()
}

/// The grammar after each step of the method.
pub fn work(
    grammar: &Grammar,
    method: &Method,
    empty_word: EmptyWord,
) -> Result<Working, ConvertError> {
    Run::new(grammar, method, empty_word, None).record()
}

/// The grammar after each of these steps, which need not end in CNF.
pub fn work_steps(
    grammar: &Grammar,
    steps: &[Step],
    options: &Options,
    empty_word: EmptyWord,
) -> Result<Working, ConvertError> {
    work(grammar, &Method::unchecked("custom", steps, options.clone()), empty_word)
}

/// One right step with the options of `lab`. `epsilon` drops ε, and `empty-word` always adds it.
pub fn apply(step: Step, grammar: &Grammar) -> Result<Grammar, ConvertError> {
    apply_with(step, grammar, &Options::default())
}

/// [`apply`] with other options.
pub fn apply_with(
    step: Step,
    grammar: &Grammar,
    options: &Options,
) -> Result<Grammar, ConvertError> {
    steps::run(step, grammar, options, &mut Names::new(grammar))
}

/// What the method gives when the mistake is made in its commonest way and all else is right.
pub fn convert_with_mistake(
    grammar: &Grammar,
    method: &Method,
    mistake: Mistake,
) -> Result<Grammar, ConvertError> {
    let fault = Fault::commonest(mistake);
    Run::new(grammar, method, EmptyWord::Keep, Some(fault)).finish()
}

/// [`convert_with_mistake`], step by step.
pub fn work_with_mistake(
    grammar: &Grammar,
    method: &Method,
    mistake: Mistake,
) -> Result<Working, ConvertError> {
    let fault = Fault::commonest(mistake);
    Run::new(grammar, method, EmptyWord::Keep, Some(fault)).record()
}

/// The different results of [`convert_with_mistake`] over every way of making the mistake.
///
/// The commonest is first. Some can be right, where the mistake has nothing to spoil.
pub fn outcomes_with_mistake(
    grammar: &Grammar,
    method: &Method,
    mistake: Mistake,
) -> Result<Vec<Grammar>, ConvertError> {
    mistake::each_way(mistake, |fault| {
        let mut run = Run::new(grammar, method, EmptyWord::Keep, Some(fault));
        Ok((run.finish()?, run.ways))
    })
}

struct Run<'a> {
    input: &'a Grammar,
    method: &'a Method,
    empty_word: EmptyWord,
    fault: Option<Fault>,
    /// How many ways the fault turned out to have.
    ways: usize,
    names: Names<'a>,
    /// The steps so far, if they are asked for.
    log: Option<Vec<WorkedStep>>,
}

impl<'a> Run<'a> {
    fn new(
        input: &'a Grammar,
        method: &'a Method,
        empty_word: EmptyWord,
        fault: Option<Fault>,
    ) -> Self {
        Self { input, method, empty_word, fault, ways: 1, names: Names::new(input), log: None }
    }

    fn record(mut self) -> Result<Working, ConvertError> {
        self.log = Some(Vec::new());
        self.finish()?;
        Ok(Working {
            input: self.input.clone(),
            method: self.method.clone(),
            empty_word: self.empty_word,
            mistake: self.fault.map(|fault| fault.mistake),
            steps: self.log.unwrap_or_default(),
        })
    }

    fn finish(&mut self) -> Result<Grammar, ConvertError> {
        let steps = self.method.steps();
        let owes_empty_word = self.empty_word == EmptyWord::Keep && self.input.has_empty_word();
        let mut grammar = self.input.clone();
        let mut last_change = None;
        let mut is_trimmed = false;
        for (index, &step) in steps.iter().enumerate() {
            let last_run = steps[..index].iter().rposition(|&other| other == step);
            is_trimmed &= step.is_cleanup();
            if is_trimmed || last_run.is_some_and(|last_run| last_change <= Some(last_run)) {
                continue;
            }
            let wanted = self.wanted_after(index);
            is_trimmed = step == Step::Unit && wanted == Wanted::Useful;
            let after = self.step(index, &grammar, wanted, owes_empty_word)?;
            if after != grammar {
                last_change = Some(index);
            } else if last_run.is_some() {
                continue;
            }
            grammar = after;
            self.note(step, &grammar);
        }
        let empty_rule = Rule::new(grammar.start().clone(), []);
        if owes_empty_word && !grammar.rules().contains(&empty_rule) {
            grammar = start::add_empty_word(&grammar, self.method.options(), &mut self.names);
            self.note(Step::EmptyWord, &grammar);
        }
        Ok(grammar)
    }

    fn step(
        &mut self,
        index: usize,
        grammar: &Grammar,
        wanted: Wanted,
        owes_empty_word: bool,
    ) -> Result<Grammar, ConvertError> {
        let (steps, options) = (self.method.steps(), self.method.options());
        let step = steps[index];
        if let Some(fault) = self.fault.filter(|fault| fault.mistake.affects(step)) {
            let (after, ways) = fault.run(step, grammar, options, &mut self.names)?;
            self.ways = self.ways.max(ways);
            return Ok(after);
        }
        if step == Step::Unit {
            return unit::remove(grammar, wanted, options);
        }
        let after = steps::run(step, grammar, options, &mut self.names)?;
        // After a `start` step the start is on no right side, so its ε rule is allowed.
        if step == Step::Epsilon && owes_empty_word && steps[..index].contains(&Step::Start) {
            return Ok(start::with_empty_start(after));
        }
        Ok(after)
    }

    /// What the steps right after this one will leave of its result, if nobody sees the rest.
    fn wanted_after(&self, index: usize) -> Wanted {
        if self.log.is_some() || self.fault.is_some() {
            return Wanted::All;
        }
        let later = &self.method.steps()[index + 1..];
        let cleanups = later.iter().take_while(|step| step.is_cleanup()).count();
        let last_of = |kind| later[..cleanups].iter().rposition(|&step| step == kind);
        match (last_of(Step::Nonproductive), last_of(Step::Inaccessible)) {
            (_, None) => Wanted::All,
            (Some(first), Some(second)) if first < second => Wanted::Useful,
            (_, Some(_)) => Wanted::Accessible,
        }
    }

    fn note(&mut self, step: Step, grammar: &Grammar) {
        if let Some(log) = &mut self.log {
            let grammar = grammar.clone();
            log.push(WorkedStep { step, grammar });
        }
    }
}
