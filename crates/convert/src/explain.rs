//! Why each step did what it did, as data.
//!
//! Reasons are worked out from a step's input and result afterwards, so that a conversion whose
//! reasons nobody reads does not pay for them.

mod changes;
mod sets;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use crate::{Options, Step};

/// The reasons for one step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// What the step computed before it changed anything.
    pub analysis: Analysis,
    /// Each rule that it added, removed or rewrote. Empty if it had nothing to do.
    pub changes: Vec<Change>,
}

/// What a step computes first. A set is given as what each round of its fixpoint found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Analysis {
    /// The step needs nothing.
    None,
    /// The symbols that derive ε.
    Nullable(Vec<Vec<Found>>),
    /// The symbols that the start reaches.
    Accessible(Vec<Vec<Found>>),
    /// The symbols that derive a word.
    Productive(Vec<Vec<Found>>),
    /// The graph of unit rules.
    UnitGraph {
        /// The unit rules.
        links: Vec<Rule>,
        /// Its transitive closure, unless that is too long to read.
        closure: Option<Vec<Reach>>,
    },
}

/// A member of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// The member.
    pub name: NonTerminal,
    /// The rule that shows it to be one. The start is accessible without any.
    pub by: Option<Rule>,
}

/// What one symbol reaches by unit rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reach {
    /// The symbol.
    pub from: NonTerminal,
    /// The other symbols that it reaches, nearest first.
    pub to: Vec<NonTerminal>,
}

/// One change to the rules, with its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Added: the rule of a new start.
    NewStart(Rule),
    /// Added: a new start's copy of a rule of the old one.
    CopiedToStart {
        /// The new rule.
        rule: Rule,
        /// The old start's rule.
        from: Rule,
    },
    /// Added: the start's ε rule, as ε is in the language.
    EmptyWord(Rule),
    /// Added: a rule without some of its nullable occurrences.
    Shortened {
        /// The new rule.
        rule: Rule,
        /// The rule that it is a copy of.
        from: Rule,
        /// The nullable symbols of which it lacks an occurrence.
        without: Vec<NonTerminal>,
    },
    /// Added: a rule of a symbol that the left side reaches by unit rules.
    Inherited {
        /// The new rule.
        rule: Rule,
        /// That symbol's rule.
        from: Rule,
    },
    /// Added: the rule of a helper.
    Helper(Rule),
    /// A rule was rewritten with helpers.
    Rewritten {
        /// The rule as it is now.
        rule: Rule,
        /// The rule as it was.
        from: Rule,
    },
    /// Removed: an ε rule.
    EpsilonRule(Rule),
    /// Removed: a unit rule.
    UnitRule(Rule),
    /// Removed: a rule of an inaccessible symbol.
    Inaccessible(Rule),
    /// Removed: a rule with a non-productive symbol.
    Nonproductive {
        /// The rule.
        rule: Rule,
        /// That symbol.
        symbol: NonTerminal,
    },
    /// Added by a faulty step.
    Added(Rule),
    /// Removed by a faulty step.
    Removed(Rule),
}

pub(crate) fn explain(
    step: Step,
    before: &Grammar,
    after: &Grammar,
    options: &Options,
) -> Explanation {
    let (analysis, changes) = match step {
        Step::Start => {
            let added = changes::only_in(after, before);
            (Analysis::None, added.map(Change::NewStart).collect())
        }
        Step::Epsilon => (sets::nullable(before), changes::epsilon(before, after)),
        Step::Unit => (sets::unit_graph(before), changes::unit(before, options)),
        Step::Inaccessible => {
            let removed = changes::only_in(before, after).map(Change::Inaccessible);
            (sets::accessible(before), removed.collect())
        }
        Step::Nonproductive => (sets::productive(before), changes::nonproductive(before)),
        Step::Terminals | Step::Split | Step::Cnf => {
            (Analysis::None, changes::helpers(before, after))
        }
        Step::EmptyWord => (Analysis::None, changes::empty_word(before, after)),
    };
    Explanation { analysis, changes }
}

pub(crate) fn without_reasons(before: &Grammar, after: &Grammar) -> Explanation {
    let added = changes::only_in(after, before).map(Change::Added);
    let removed = changes::only_in(before, after).map(Change::Removed);
    Explanation { analysis: Analysis::None, changes: added.chain(removed).collect() }
}
