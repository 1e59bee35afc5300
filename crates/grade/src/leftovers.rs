//! The rules that each step is there to get rid of.

use cnfgrade_convert::Step;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use crate::rules::{Target, is_loop};
use crate::step_set::Steps;

/// The ε rules that CNF does not allow.
pub(crate) fn epsilon_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    let start = grammar.start();
    let empty_rules = grammar.rules().iter().filter(|rule| rule.is_epsilon());
    empty_rules.filter(move |rule| rule.left != *start || grammar.is_on_right_side(start))
}

/// The unit rules between symbols that were there before. `A -> A` does no harm yet.
pub(crate) fn unit_rules<'a>(
    grammar: &'a Grammar,
    before: &'a Target,
) -> impl Iterator<Item = &'a Rule> {
    grammar.rules().iter().filter(|rule| {
        let is_old = |target| before.knows(target) && before.knows(&rule.left);
        !is_loop(rule) && rule.unit_target().is_some_and(is_old)
    })
}

fn is_long(rule: &Rule) -> bool {
    rule.right.len() > 2
}

fn is_mixed(rule: &Rule) -> bool {
    rule.right.len() > 1 && rule.terminals().next().is_some()
}

/// Whether `terminals` and `split` have nothing left to do.
pub(crate) fn is_reshaped(grammar: &Grammar) -> bool {
    !grammar.rules().iter().any(|rule| is_long(rule) || is_mixed(rule))
}

/// Those of the steps that have work to do on the grammar.
pub(crate) fn busy(steps: Steps, grammar: &Grammar) -> Steps {
    steps.filter(|step| !left_for(step, grammar, grammar.start()).is_empty())
}

/// The rules of a grammar that this step would not leave as they are.
///
/// What the variant's start reaches counts as accessible, even under a new start.
pub(crate) fn of_step(step: Step, grammar: &Grammar, old_start: &NonTerminal) -> Vec<Rule> {
    left_for(step, grammar, old_start).into_iter().cloned().collect()
}

fn left_for<'a>(step: Step, grammar: &'a Grammar, old_start: &NonTerminal) -> Vec<&'a Rule> {
    fn those(grammar: &Grammar, test: impl Fn(&Rule) -> bool) -> Vec<&Rule> {
        grammar.rules().iter().filter(|rule| test(rule)).collect()
    }
    match step {
        Step::Epsilon => epsilon_rules(grammar).collect(),
        Step::Unit => those(grammar, |rule| rule.unit_target().is_some()),
        Step::Inaccessible => {
            let from_new = grammar.accessible();
            let mut left = those(grammar, |rule| !from_new.contains(&rule.left));
            if !left.is_empty() && old_start != grammar.start() {
                let from_old = grammar.clone().with_start(old_start.clone()).accessible();
                left.retain(|rule| !from_old.contains(&rule.left));
            }
            left
        }
        Step::Nonproductive => {
            let productive = grammar.productive();
            those(grammar, |rule| !rule.nonterminals().all(|name| productive.contains(name)))
        }
        Step::Terminals => those(grammar, is_mixed),
        Step::Split => those(grammar, is_long),
        Step::Cnf => those(grammar, |rule| is_long(rule) || is_mixed(rule)),
        Step::Start => those(grammar, |rule| rule.nonterminals().any(|it| it == grammar.start())),
        Step::EmptyWord => Vec::new(),
    }
}
