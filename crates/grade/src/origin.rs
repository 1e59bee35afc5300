//! A grammar that a step starts from, and what right and faulty steps make of it.
//!
//! Everything is worked out at first use and kept, so all students whose working passes through
//! the same grammar as the reference share it.

use std::sync::{Arc, OnceLock};

use cnfgrade_convert::{Mistake, Options, Step, apply_with};
use cnfgrade_grammar::Grammar;

use crate::rules::{Target, essence};
use crate::step_set::Steps;

/// The most rules that a step may add to a grammar that is marked. The lab's add about twenty.
const MAX_ADDED_RULES: usize = 2_000;

pub(crate) struct Origin {
    grammar: Grammar,
    target: OnceLock<Target>,
    next: [OnceLock<Option<Arc<Origin>>>; 4],
    faulty: [OnceLock<Vec<Faulty>>; 4],
    essence: OnceLock<Grammar>,
}

/// What a known mistake makes of an origin, where that is not what the right step makes.
pub(crate) struct Faulty {
    pub(crate) mistake: Mistake,
    pub(crate) grammar: Grammar,
    ending: OnceLock<Option<Grammar>>,
}

impl Faulty {
    /// The essence of the final grammar, if all later steps are right.
    pub(crate) fn ending(&self) -> Option<&Grammar> {
        let ending = || match self.mistake.step() {
            Step::Epsilon => right_step(Step::Unit, &self.grammar).map(|after| essence(&after)),
            _ => Some(essence(&self.grammar)),
        };
        self.ending.get_or_init(ending).as_ref()
    }
}

fn options() -> &'static Options {
    static OPTIONS: OnceLock<Options> = OnceLock::new();
    OPTIONS.get_or_init(|| Options::default().limited_to(MAX_ADDED_RULES))
}

/// One right step; `None` if its result is too large to mark.
pub(crate) fn right_step(step: Step, grammar: &Grammar) -> Option<Grammar> {
    apply_with(step, grammar, options()).ok()
}

fn slot(step: Step) -> Option<usize> {
    Steps::SIMPLIFYING.iter().position(|other| other == step)
}

impl Origin {
    pub(crate) fn new(grammar: Grammar) -> Arc<Self> {
        Arc::new(Self {
            grammar,
            target: OnceLock::new(),
            next: Default::default(),
            faulty: Default::default(),
            essence: OnceLock::new(),
        })
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub(crate) fn target(&self) -> &Target {
        self.target.get_or_init(|| Target::new(self.grammar.clone()))
    }

    pub(crate) fn essence(&self) -> &Grammar {
        self.essence.get_or_init(|| essence(self.grammar()))
    }

    /// The grammar after these simplifying steps, done rightly in the lab's order.
    pub(crate) fn after(self: &Arc<Self>, steps: Steps) -> Option<&Arc<Self>> {
        steps.iter().try_fold(self, |origin, step| {
            let next = || right_step(step, origin.grammar()).map(Self::new);
            origin.next[slot(step)?].get_or_init(next).as_ref()
        })
    }

    /// The known faulty versions of a simplifying step.
    pub(crate) fn faulty(self: &Arc<Self>, step: Step) -> &[Faulty] {
        let (Some(slot), Some(right)) = (slot(step), self.after(Steps::of(step))) else {
            return &[];
        };
        let of_mistake = |mistake: Mistake| {
            let outcomes = mistake.outcomes(step, self.grammar(), options());
            let outcomes = outcomes.unwrap_or_default().into_iter();
            let wrong = outcomes.filter(|grammar| grammar != right.grammar());
            wrong.map(move |grammar| Faulty { mistake, grammar, ending: OnceLock::new() })
        };
        self.faulty[slot].get_or_init(|| Mistake::ALL.into_iter().flat_map(of_mistake).collect())
    }
}
