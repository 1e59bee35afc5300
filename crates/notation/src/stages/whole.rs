//! Tells whole grammars from theory, logs and partial listings.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use rustc_hash::FxHashSet;

use super::declared::has_header;
use super::{Candidate, Text};
use crate::StartSource;
use crate::structure::Purpose;
use crate::vocabulary::Terms;

/// How many stages later a rule that a listing left out may come back.
const LOOKAHEAD: usize = 6;

/// Says of each candidate whether it is a fragment.
pub(super) fn mark_fragments(text: &Text<'_>, candidates: Vec<Candidate>) -> Vec<Candidate> {
    let variant = text.reader.variant;
    let is_alone = candidates.len() == 1;
    if is_alone && text.document.purpose == Purpose::Grammar {
        return candidates;
    }
    let has_live_result =
        candidates.iter().any(|it| !is_commented_out(text, it) && is_result(it.grammar()));
    let (mut wholes, mut fragments) = (Vec::<Candidate>::new(), Vec::new());
    for candidate in candidates {
        let previous = wholes.last().map(Candidate::grammar);
        let is_doubtful = !has_header(text, candidate.entries.start);
        if (has_live_result && is_commented_out(text, &candidate))
            || is_doubtful
                && (is_theory(candidate.grammar(), variant)
                    || is_fragment(&candidate, previous, is_alone))
        {
            fragments.push(candidate);
        } else {
            wholes.push(candidate);
        }
    }
    let mut kept = Vec::<Candidate>::new();
    let mut rest = wholes.into_iter();
    while let Some(candidate) = rest.next() {
        let later = &rest.as_slice()[..rest.len().min(LOOKAHEAD)];
        if kept
            .last()
            .is_some_and(|previous| is_partial(previous.grammar(), candidate.grammar(), later))
        {
            fragments.push(candidate);
        } else {
            kept.push(candidate);
        }
    }
    fragments.iter_mut().for_each(|fragment| fragment.stage.is_fragment = true);
    kept.append(&mut fragments);
    kept.sort_by_key(|candidate| candidate.entries.start);
    kept
}

fn is_result(grammar: &Grammar) -> bool {
    grammar.rules().len() > 4 && grammar.is_cnf()
}

fn is_commented_out(text: &Text<'_>, candidate: &Candidate) -> bool {
    let tokens = &text.document.tokens;
    let first = text.entries[candidate.entries.start].group.first;
    let lead = tokens.source(first.saturating_sub(2)..first).trim_start();
    lead.ends_with('#') || lead == "//"
}

/// `A -> BC`, `A -> a`, `S -> ε`: a few rules, one with a pair that nothing defines.
fn is_theory(grammar: &Grammar, variant: Option<&Grammar>) -> bool {
    let is_undefined = |name: &NonTerminal| !grammar.rules().iter().any(|rule| rule.left == *name);
    let is_schema = |rule: &Rule| {
        let names: FxHashSet<_> = rule.nonterminals().filter(|name| is_undefined(name)).collect();
        let is_given = rule.left == *grammar.start()
            && variant.is_some_and(|variant| variant.rules().contains(rule));
        rule.right.len() == 2 && names.len() == 2 && !is_given
    };
    grammar.rules().len() <= 4 && grammar.rules().iter().any(is_schema) && Some(grammar) != variant
}

fn is_fragment(candidate: &Candidate, previous: Option<&Grammar>, is_alone: bool) -> bool {
    let grammar = candidate.grammar();
    let rules = grammar.rules();
    let is_announced = || Terms::of(candidate.heading()).names_normal_form();
    let is_subset = || previous.is_some_and(|previous| rules.is_subset(previous.rules()));
    let follows_result = previous.is_some_and(Grammar::is_cnf);
    let is_unit_table = rules.iter().all(|rule| rule.unit_target().is_some() || rule.is_epsilon());
    if is_unit_table && !is_alone && (follows_result || !is_announced()) {
        return true;
    }
    let has_start = rules.iter().any(|rule| rule.left == *grammar.start());
    if has_start && candidate.stage.start_source != StartSource::FirstLeftSide {
        let is_excerpt = || rules.len() <= 3 && !grammar.productive().contains(grammar.start());
        return follows_result && is_subset() && is_excerpt();
    }
    let is_renamed = has_start && rules.iter().any(|rule| rule.right.len() > 1) && !is_subset();
    match previous {
        None => {
            rules.len() < 4
                && !is_renamed
                && candidate.stage.start_source != StartSource::Declared
                && !(is_alone && has_start)
        }
        Some(_) if follows_result && is_subset() => true,
        Some(_) if candidate.stage.start_source == StartSource::Declared => false,
        Some(previous) => rules.len() < 4 || rules.len() * 3 < previous.rules().len(),
    }
}

/// Whether a listing only leaves rules out for a while, as a round of a search does.
fn is_partial(previous: &Grammar, listing: &Grammar, later: &[Candidate]) -> bool {
    let is_plain = |rule: &&Rule| !rule.is_epsilon() && rule.unit_target().is_none();
    let lost: Vec<_> = previous.rules().difference(listing.rules()).filter(is_plain).collect();
    let is_next_problem = || {
        previous.is_cnf()
            && previous.productive().contains(previous.start())
            && !listing.is_cnf()
            && listing.trimmed().rules() == listing.rules()
    };
    if lost.len() < 2 || later.is_empty() || is_next_problem() {
        return false;
    }
    let names = previous.nonterminals();
    let has_helpers = listing.rules().iter().any(|rule| !names.contains(&rule.left));
    let is_small = listing.rules().len() * 2 < previous.rules().len();
    let is_dead = || !listing.productive().contains(listing.start());
    // A later grammar with ε rules is an input printed again, which brings everything back.
    let stages = later.iter().map(Candidate::grammar).take_while(|stage| {
        !super::has_inner_epsilon(stage) && *stage != previous
            || *stage == previous && !listing.is_cnf()
    });
    stages.into_iter().any(|stage| {
        let regained = lost.iter().filter(|rule| stage.rules().contains(**rule)).count();
        let is_back = !has_helpers && regained >= 2 && regained * 2 >= lost.len();
        is_back || (is_small && is_dead() && stage.productive().contains(stage.start()))
    })
}
