//! What a heading suggests that its stage is.

use cnfgrade_convert::Step;
use cnfgrade_notation::Stage;
use cnfgrade_notation::vocabulary::{Term, Terms};

use crate::step_set::Steps;

/// A longer line is prose, which may mention any step.
const MAX_WORDS: usize = 40;

/// What a heading suggests. It is evidence, never proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Hints {
    /// The steps that it names, other than `cnf`.
    pub(super) steps: Steps,
    /// It speaks of the input.
    pub(super) input: bool,
    /// It speaks of the result or of the normal form.
    pub(super) result: bool,
    /// It speaks of some step, named or not.
    pub(super) is_step: bool,
}

impl Hints {
    pub(super) fn of(stage: &Stage) -> Self {
        let texts = stage.heading.iter().map(|heading| heading.text.as_str());
        let mut short = texts.filter(|text| text.split_whitespace().nth(MAX_WORDS).is_none());
        short.next().map_or_else(Self::default, Self::read)
    }

    fn read(text: &str) -> Self {
        let terms = Terms::of(text);
        let named = |step, by: &[Term]| Steps::when(terms.has_any(by), step);
        let early = named(Step::Epsilon, &[Term::Epsilon])
            | named(Step::Unit, &[Term::Unit])
            | named(Step::Inaccessible, &[Term::Inaccessible, Term::Useless])
            | named(Step::Nonproductive, &[Term::Nonproductive, Term::Useless]);
        if terms.has(Term::Before) {
            return Self { input: early.is_empty(), ..Self::default() };
        }
        let start = Steps::when(terms.has(Term::Start) && terms.has(Term::New), Step::Start);
        // In "Final rules without ε" the step says more than the word "final".
        if !early.is_empty() {
            return Self { steps: start | early, is_step: true, ..Self::default() };
        }
        let declares_symbols = text.contains(['{', '[', '=']);
        let terminals =
            Steps::when(terms.has(Term::Terminals) && !declares_symbols, Step::Terminals);
        let steps = start | terminals | named(Step::Split, &[Term::Split]);
        let input = terms.has(Term::Input) && !terms.has(Term::Removal) && steps.is_empty();
        let is_step = !input
            && (!steps.is_empty() || terms.has_any(&[Term::Step, Term::After, Term::Removal]));
        Self { steps, input, result: terms.names_result(), is_step }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_name_their_steps() {
        let cases = [
            ("1. After eliminating ε-productions:", "epsilon"),
            ("Remove epsilion productions", "epsilon"),
            ("Final productions without renamings", "unit"),
            ("No inacessible non-terminals", "inaccessible"),
            ("Productions:", ""),
            ("Terminals = {a, b}", ""),
            ("Useless symbols are gone", "inaccessible nonproductive"),
            ("Eliminarea simbolurilor neproductive", "nonproductive"),
            ("Gramatica inițială", "input"),
            ("Удаление цепных правил", "unit"),
            ("Нормальная форма Хомского", "result"),
            ("Add a new start symbol", "start"),
            ("The grammar we start with", ""),
            ("Before removing unit rules", ""),
            ("Before the conversion", "input"),
            ("Replace terminals, then split long rules", "terminals split"),
        ];
        for (heading, expected) in cases {
            let hints = Hints::read(heading);
            let others = [hints.input.then_some("input"), hints.result.then_some("result")];
            let names = hints.steps.iter().map(Step::name).chain(others.into_iter().flatten());
            assert_eq!(names.collect::<Vec<_>>().join(" "), expected, "{heading}");
        }
    }
}
