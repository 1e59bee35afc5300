//! The printed stages of one answer, and what is known before they are explained.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::sync::Arc;

use cnfgrade_convert::Step;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use cnfgrade_notation::Stage;

use super::heading::Hints;
use crate::origin::Origin;
use crate::step_set::Steps;
use crate::verdict::ResultAlignment;
use crate::{Exercise, Policy};

pub(crate) struct Chain<'a> {
    pub(super) exercise: &'a Exercise,
    pub(super) policy: &'a Policy,
    pub(super) links: Vec<Link<'a>>,
    /// The place of the first exact copy of the input, unless that is the result.
    pub(super) input: Option<usize>,
    /// Whether the result is right, which settles the changes that cannot be explained.
    pub(super) is_right: bool,
    /// Saves aligning the result with the reference again.
    pub(super) alignment: Option<&'a ResultAlignment<'a>>,
}

/// One printed stage.
pub(super) struct Link<'a> {
    pub(super) stage: &'a Stage,
    pub(super) grammar: Cow<'a, Grammar>,
    pub(super) hints: Hints,
    pub(super) is_last: bool,
    origin: OnceCell<Arc<Origin>>,
}

impl<'a> Chain<'a> {
    pub(crate) fn new(
        exercise: &'a Exercise,
        policy: &'a Policy,
        stages: &'a [Stage],
        is_right: bool,
        alignment: Option<&'a ResultAlignment<'a>>,
    ) -> Self {
        let link = |(place, stage): (usize, &'a Stage)| {
            let is_last = place + 1 == stages.len();
            let grammar = match is_last {
                true => Cow::Borrowed(&stage.grammar),
                false => match with_unseen_epsilon(exercise, stages.split_at(place), is_right) {
                    Some(input) => Cow::Owned(input),
                    None => with_live_start(&stage.grammar, exercise.grammar().start()),
                },
            };
            Link { stage, grammar, hints: Hints::of(stage), is_last, origin: OnceCell::new() }
        };
        let links: Vec<_> = stages.iter().enumerate().map(link).collect();
        let is_input = |it: &Link| !it.is_last && it.grammar.has_rules_of(exercise.grammar());
        let input = links.iter().position(is_input);
        Self { exercise, policy, links, input, is_right, alignment }
    }

    /// The stage as a grammar that later ones follow from.
    pub(super) fn origin(&self, place: usize) -> &Arc<Origin> {
        let link = &self.links[place];
        link.origin.get_or_init(|| self.exercise.origin_of(&link.grammar))
    }

    pub(super) fn result(&self) -> &Grammar {
        self.links.last().map_or(self.exercise.grammar(), |last| &last.grammar)
    }
}

/// Many programs print ε as nothing. An input that lacks its ε rules has them all the same, if
/// the work that follows it comes from them.
fn with_unseen_epsilon(
    exercise: &Exercise,
    (earlier, stages): (&[Stage], &[Stage]),
    is_right: bool,
) -> Option<Grammar> {
    let (variant, printed) = (exercise.grammar(), &stages.first()?.grammar);
    let empty_rules = variant.rules().iter().filter(|rule| rule.is_epsilon());
    let is_copy = || {
        let differing = printed.rules().symmetric_difference(variant.rules());
        differing.filter(|rule| !rule.is_epsilon()).nth(2).is_none()
    };
    if empty_rules.clone().next().is_none()
        || printed.rules().iter().any(Rule::is_epsilon)
        || !is_copy()
    {
        return None;
    }
    let worked = exercise.origin().after(Steps::of(Step::Epsilon))?.grammar();
    let copies = || worked.rules().difference(variant.rules());
    let has_copies = |it: &Grammar| copies().any(|rule| it.rules().contains(rule));
    let is_used = is_right || stages[1..].iter().any(|it| has_copies(&it.grammar));
    let hints = Hints::of(stages.first()?);
    let rules = printed.rules().iter().chain(empty_rules).cloned();
    let has_begun = has_copies(printed) || earlier.iter().any(|it| has_copies(&it.grammar));
    (is_used && copies().next().is_some() && !has_begun && !hints.is_step)
        .then(|| Grammar::new(printed.start().clone(), rules))
}

/// A program may name its new start from the outset, before that has any rules.
fn with_live_start<'a>(grammar: &'a Grammar, usual: &NonTerminal) -> Cow<'a, Grammar> {
    let has_rules = |name: &NonTerminal| grammar.rules().iter().any(|rule| rule.left == *name);
    match !has_rules(grammar.start()) && has_rules(usual) {
        true => Cow::Owned(grammar.clone().with_start(usual.clone())),
        false => Cow::Borrowed(grammar),
    }
}
