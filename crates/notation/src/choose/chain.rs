//! Joins the grammars of a source into chains, in which each follows from the one before.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use super::Outline;
use super::caption::{Caption, Captions};
use super::likeness::{Likeness, Profile};
use super::variants::Variants;
use super::weights::{FAINT, FOLLOWS, MISCOPY, MOST_STAGES, MOSTLY, RELATED, TIDIES};
use crate::stages::has_inner_epsilon;
use crate::vocabulary::opens_problem;
use crate::{Line, Stage};

/// How many chains back a grammar may pick up from, passing over examples.
const LOOK_BACK: usize = 4;

/// One grammar of a source, as it stands to a variant.
pub(super) struct Printed<'a> {
    pub(super) place: usize,
    pub(super) stage: &'a Stage,
    pub(super) likeness: Likeness,
    pub(super) input: Option<Input>,
    pub(super) captions: Captions,
    /// The variant that is named between it and the grammar before.
    pub(super) label: Option<&'a str>,
    pub(super) is_normal: bool,
    pub(super) has_helpers: bool,
    profile: Profile,
}

/// The kinds of grammar that a conversion starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Exact,
    Miscopied,
    OtherVariant,
    Unrelated,
}

pub(super) type Chain<'p, 'a> = Vec<&'p Printed<'a>>;

/// The last grammars of a source, which in a long trace are the ones that matter.
pub(super) fn printed<'a>(
    stages: &'a [Stage],
    variants: &Variants<'_>,
    variant: usize,
    outline: &'a Outline,
    text: &[&str],
) -> Vec<Printed<'a>> {
    let (given, grammar) = (variants.given(variant), variants.grammar(variant));
    let is_given = |name: &NonTerminal| given.names.contains(name);
    let (mut after, mut is_done) = (Line(0), false);
    let describe = |(place, stage): (usize, &'a Stage)| {
        let profile = Profile::of(&stage.grammar, &is_given);
        let likeness = Likeness::of(&profile, &given.profile);
        let is_normal = stage.grammar.is_cnf() && !stage.grammar.rules().is_empty();
        let has_helpers = has_helpers(&stage.grammar, grammar, &is_given);
        let captions = |is_input| Captions::of(stage, is_input, after, outline, text);
        let is_raw = || has_inner_epsilon(&stage.grammar) || captions(true).own == Caption::Input;
        let is_numbered = || stage.heading.as_ref().is_some_and(|it| opens_problem(&it.text));
        let is_foreign = likeness.value() < RELATED || likeness.inherited < MOSTLY;
        let input = match profile.rules_shared(&given.profile) {
            1.0.. if !is_normal || grammar.is_cnf() => Some(Input::Exact),
            _ if is_normal || stage.is_fragment => None,
            _ if variants.has_copy_of(&profile) => Some(Input::OtherVariant),
            MISCOPY.. if !has_helpers && is_raw() => Some(Input::Miscopied),
            _ if is_foreign && !has_helpers && is_raw() => Some(Input::Unrelated),
            _ if is_done && !has_helpers && is_numbered() => Some(Input::Unrelated),
            _ => None,
        };
        let captions = captions(input.is_some());
        let label = outline.statement_within(after, *stage.lines.start());
        if !stage.is_fragment {
            (after, is_done) = (*stage.lines.end(), is_normal);
        }
        Printed { place, stage, likeness, input, captions, label, is_normal, has_helpers, profile }
    };
    stages.iter().enumerate().skip(stages.len().saturating_sub(MOST_STAGES)).map(describe).collect()
}

/// Whether it has a name of its own for a terminal, or two for pairs.
fn has_helpers(
    grammar: &Grammar,
    variant: &Grammar,
    is_given: &dyn Fn(&NonTerminal) -> bool,
) -> bool {
    let is_new = |rule: &Rule| {
        let is_free =
            || variant.rules().iter().all(|it| it.left != rule.left || it.right != rule.right);
        let is_alone = || grammar.rules().iter().filter(|it| it.left == rule.left).count() == 1;
        rule.left != *grammar.start() && !is_given(&rule.left) && is_alone() && is_free()
    };
    let worth = |rule: &Rule| match rule.right.len() {
        1 if rule.unit_target().is_none() => 2,
        2 => 1,
        _ => 0,
    };
    let rules = grammar.rules().iter().take(super::weights::MOST_RULES);
    let mut sum = 0;
    rules.filter(|rule| worth(rule) > 0 && is_new(rule)).any(|rule| {
        sum += worth(rule);
        sum >= 2
    })
}

/// The chains of the whole grammars, in the order in which they begin.
pub(super) fn chains<'p, 'a>(printed: &'p [Printed<'a>]) -> Vec<Chain<'p, 'a>> {
    let mut chains = Vec::<Chain>::new();
    let mut latest = 0;
    for next in printed.iter().filter(|it| !it.stage.is_fragment) {
        let earlier = (0..chains.len()).rev().take(LOOK_BACK);
        let mut places = chains.get(latest).map(|_| latest).into_iter().chain(earlier);
        let found = places.find(|&place| follows(&chains[place], next, place == latest));
        latest = found.unwrap_or(chains.len());
        chains.resize_with(chains.len().max(latest + 1), Vec::new);
        // A table of the helpers is no stage.
        chains[latest].pop_if(|it| it.lists_helpers_of(next));
        chains[latest].push(next);
    }
    // The steps one by one, and then the input again with only the result.
    chains.dedup_by(|later, earlier| match (later.as_slice(), earlier.as_slice()) {
        (&[input, result], &[first, _, .., last])
            if input.profile.rules == first.profile.rules
                && !last.is_finished()
                && result.is_finished() =>
        {
            earlier.push(result);
            true
        }
        _ => false,
    });
    chains
}

/// `is_adjacent` says that no other chain's grammar stands between them.
fn follows(chain: &[&Printed<'_>], next: &Printed<'_>, is_adjacent: bool) -> bool {
    let Some(&last) = chain.last() else { return false };
    let (caption, is_same) = (next.captions.own, last.profile.rules == next.profile.rules);
    let likeness = Likeness::of(&next.profile, &last.profile).value();
    let label = chain.iter().find_map(|it| it.label);
    if label.zip(next.label).is_some_and(|(one, other)| one != other) && !is_same {
        return false;
    }
    let is_set_apart = matches!(caption, Caption::Example | Caption::Extra);
    if last.is_normal && last.input.is_none() {
        let (rules, more) = (last.stage.grammar.rules(), next.stage.grammar.rules());
        let is_pruned = caption == Caption::Step && more.is_subset(rules);
        // A log of the new rules, and then the whole grammar.
        let is_completed = rules.intersection(more).count() as f32 >= TIDIES * rules.len() as f32
            && more.len() > rules.len();
        let keeps_shape = next.is_normal || last.profile.rules_shared(&next.profile) >= FOLLOWS;
        let is_compared = is_set_apart || last.captions.own == Caption::Extra;
        return is_adjacent
            && !is_compared
            && (is_pruned || is_completed || likeness >= TIDIES && keeps_shape);
    }
    let is_stage = is_adjacent && matches!(caption, Caption::Step | Caption::Result);
    let starts_over = match next.input {
        Some(Input::Miscopied) => !has_inner_epsilon(&last.stage.grammar) || last.is_finished(),
        Some(Input::Unrelated) => likeness < FOLLOWS,
        Some(Input::Exact | Input::OtherVariant) => !is_same,
        None => false,
    };
    match () {
        _ if starts_over => is_stage && likeness >= FOLLOWS,
        _ if is_set_apart && last.is_finished() => false,
        _ if next.captions.opens_section
            && chain.len() > 2
            && last.input.is_some()
            && last.captions.own == Caption::Result =>
        {
            false
        }
        _ if next.likeness.value() - last.likeness.value() > FAINT
            && last.likeness.value() < RELATED
            && likeness < TIDIES =>
        {
            false
        }
        _ if likeness >= FOLLOWS => {
            is_adjacent || !last.is_normal && last.captions.own != Caption::Result
        }
        // A broken converter keeps little, so its place is all that ties its result to the input.
        _ => {
            let is_in_place =
                is_stage || caption == Caption::Output || !next.captions.opens_section;
            is_adjacent && is_in_place && !is_set_apart && !(last.is_finished() && last.has_helpers)
        }
    }
}

impl Printed<'_> {
    fn lists_helpers_of(&self, whole: &Self) -> bool {
        let (rules, all) = (self.stage.grammar.rules(), &whole.stage.grammar);
        self.has_helpers
            && rules.is_subset(all.rules())
            && rules.iter().all(|it| it.left != *all.start())
            && 3 * rules.len() < 2 * all.rules().len()
    }

    /// Whether it looks like the end of a conversion, or is called that.
    pub(super) fn is_finished(&self) -> bool {
        self.input.is_none() && (self.is_normal || self.captions.own == Caption::Result)
    }
}
