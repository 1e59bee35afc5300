//! Known mistakes, each a faulty version of one step.
//!
//! Programs make the same mistake in slightly different ways. Each faulty step takes the number
//! of a way, 0 for the commonest, and says how many ways there are.

mod cnf;
mod epsilon;
mod unit;
mod useless;

use std::fmt;

use cnfgrade_grammar::Grammar;
use serde::{Deserialize, Serialize};

use crate::names::Names;
use crate::{ConvertError, Direction, Options, Step};

/// The most ways tried of a mistake whose ways are choices among the grammar's symbols.
const MAX_WAYS: usize = 128;

macro_rules! mistakes {
    ($($(#[$doc:meta])* $name:ident = $code:literal in $step:ident,)*) => {
        /// A mistake that students and other converters are known to make.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Mistake {
            $($(#[$doc])* #[serde(rename = $code)] $name,)*
        }

        impl Mistake {
            /// Every mistake, in the order of the steps.
            pub const ALL: [Self; [$($code),*].len()] = [$(Self::$name),*];

            /// The name in files and JSON.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$name => $code,)*
                }
            }

            /// The step of the method `lab` that it spoils.
            pub fn step(self) -> Step {
                match self {
                    $(Self::$name => Step::$step,)*
                }
            }
        }
    };
}

mistakes! {
    /// Deletes ε rules and adds nothing.
    EpsilonDeletedOnly = "epsilon-deleted-only" in Epsilon,
    /// Finds only the symbols that have an ε rule themselves.
    DirectlyNullableOnly = "directly-nullable-only" in Epsilon,
    /// Leaves out one nullable occurrence at a time, never several.
    OneOccurrenceAtATime = "one-occurrence-at-a-time" in Epsilon,
    /// Leaves out all occurrences or none.
    AllOccurrencesOrNone = "all-occurrences-or-none" in Epsilon,
    /// Replaces a rule with its copy, in place of adding the copy.
    RuleReplaced = "rule-replaced" in Epsilon,
    /// Leaves a new ε rule behind.
    NewEpsilonRuleLeft = "new-epsilon-rule-left" in Epsilon,
    /// Deletes unit rules and adds nothing.
    UnitDeletedOnly = "unit-deleted-only" in Unit,
    /// Follows one unit rule, not a chain of them.
    OneLinkOnly = "one-link-only" in Unit,
    /// For `A -> B`, gives `B` the rules of `A`.
    CopiedBackwards = "copied-backwards" in Unit,
    /// Takes `A -> a` for a unit rule.
    TerminalTakenForUnit = "terminal-taken-for-unit" in Unit,
    /// Takes only the symbols in the start's own rules for accessible.
    OneLevelOnly = "one-level-only" in Inaccessible,
    /// Keeps a symbol that only an inaccessible one mentions.
    MentionedSymbolKept = "mentioned-symbol-kept" in Inaccessible,
    /// Wants a rule of terminals only, and so drops a productive symbol.
    DirectlyProductiveOnly = "directly-productive-only" in Nonproductive,
    /// Keeps the rules that use a dropped symbol.
    DeadRulesKept = "dead-rules-kept" in Nonproductive,
    /// Leaves a terminal in a pair.
    TerminalLeftInPair = "terminal-left-in-pair" in Cnf,
    /// Replaces the terminal in `A -> a`.
    LoneTerminalReplaced = "lone-terminal-replaced" in Cnf,
    /// Splits a long right side only once.
    SplitOnlyOnce = "split-only-once" in Cnf,
    /// Gives a helper a name that is in use.
    HelperNameInUse = "helper-name-in-use" in Cnf,
    /// Uses a non-terminal that has other rules as a terminal's helper.
    HelperHasOtherRules = "helper-has-other-rules" in Cnf,
    /// Never prints the helpers' rules.
    HelperRulesMissing = "helper-rules-missing" in Cnf,
}

impl Mistake {
    /// Whether it can spoil this step. A mistake of `cnf` spoils `terminals`, `split` or both.
    pub fn affects(self, step: Step) -> bool {
        let is_of_cnf = self.step() == Step::Cnf;
        match (self, step) {
            (Self::SplitOnlyOnce, Step::Terminals) => false,
            (_, Step::Terminals) => is_of_cnf,
            (
                Self::SplitOnlyOnce | Self::HelperNameInUse | Self::HelperRulesMissing,
                Step::Split,
            ) => true,
            _ => self.step() == step,
        }
    }

    /// The faulty step, made in its commonest way with the options of `lab`.
    pub fn apply(self, grammar: &Grammar) -> Result<Grammar, ConvertError> {
        let names = &mut Names::new(grammar);
        let run = Fault::commonest(self).run(self.step(), grammar, &Options::default(), names);
        Ok(run?.0)
    }

    /// The different results of the faulty `step`, over every way of making the mistake and with
    /// splitting in either direction.
    ///
    /// The commonest is first. Some can be right, where the mistake has nothing to spoil. There
    /// are none if the mistake does not [affect](Self::affects) the step.
    pub fn outcomes(
        self,
        step: Step,
        grammar: &Grammar,
        options: &Options,
    ) -> Result<Vec<Grammar>, ConvertError> {
        let mut outcomes = Vec::new();
        if !self.affects(step) {
            return Ok(outcomes);
        }
        let mut directions = vec![options.split];
        if matches!(step, Step::Split | Step::Cnf) {
            let others = [Direction::Right, Direction::Left].into_iter();
            directions.extend(others.filter(|other| *other != options.split));
        }
        for direction in directions {
            let options = options.clone().splitting(direction);
            let run = |fault: Fault| fault.run(step, grammar, &options, &mut Names::new(grammar));
            for outcome in each_way(self, run)? {
                push_new(&mut outcomes, outcome);
            }
        }
        Ok(outcomes)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

/// A faulty step's result, and the number of ways in which the mistake could have been made.
type Outcome = (Grammar, usize);

/// One way of making a mistake.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) mistake: Mistake,
    way: usize,
}

impl Fault {
    pub(crate) fn commonest(mistake: Mistake) -> Self {
        Self { mistake, way: 0 }
    }

    /// The faulty version of a step that the mistake affects.
    pub(crate) fn run(
        self,
        step: Step,
        grammar: &Grammar,
        options: &Options,
        names: &mut Names,
    ) -> Result<Outcome, ConvertError> {
        let way = self.way;
        let cnf = cnf::Faulty { step, grammar, options, names, way };
        Ok(match self.mistake {
            Mistake::EpsilonDeletedOnly => (grammar.filtered(|rule| !rule.is_epsilon()), 1),
            Mistake::DirectlyNullableOnly => epsilon::directly_nullable(grammar, options)?,
            Mistake::OneOccurrenceAtATime => epsilon::one_at_a_time(grammar, options, way)?,
            Mistake::AllOccurrencesOrNone => epsilon::all_or_none(grammar, options, way)?,
            Mistake::RuleReplaced => epsilon::replace_rule(grammar, options, way)?,
            Mistake::NewEpsilonRuleLeft => epsilon::leave_new_rules(grammar, options, way)?,
            Mistake::UnitDeletedOnly => (unit::delete(grammar), 1),
            Mistake::OneLinkOnly => unit::one_link(grammar, options, way)?,
            Mistake::CopiedBackwards => unit::backwards(grammar, options, way)?,
            Mistake::TerminalTakenForUnit => unit::with_terminals(grammar, options)?,
            Mistake::OneLevelOnly => useless::one_level(grammar, way),
            Mistake::MentionedSymbolKept => useless::keep_mentioned(grammar, way),
            Mistake::DirectlyProductiveOnly => useless::directly_productive(grammar, way),
            Mistake::DeadRulesKept => useless::keep_dead_rules(grammar),
            Mistake::TerminalLeftInPair => cnf.leave_terminals(),
            Mistake::LoneTerminalReplaced => cnf.replace_lone_terminals(),
            Mistake::SplitOnlyOnce => cnf.split_once(),
            Mistake::HelperNameInUse => cnf.reuse_name(),
            Mistake::HelperHasOtherRules => cnf.borrow_helpers(),
            Mistake::HelperRulesMissing => cnf.hide_helpers(),
        })
    }
}

/// The different results of `run` over the ways of making the mistake.
pub(crate) fn each_way(
    mistake: Mistake,
    mut run: impl FnMut(Fault) -> Result<Outcome, ConvertError>,
) -> Result<Vec<Grammar>, ConvertError> {
    let (first, ways) = run(Fault::commonest(mistake))?;
    let mut outcomes = vec![first];
    for way in 1..ways.min(MAX_WAYS) {
        push_new(&mut outcomes, run(Fault { mistake, way })?.0);
    }
    Ok(outcomes)
}

fn push_new(outcomes: &mut Vec<Grammar>, outcome: Grammar) {
    if !outcomes.contains(&outcome) {
        outcomes.push(outcome);
    }
}
