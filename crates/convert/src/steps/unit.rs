//! The `unit` step.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::closure::{self, Ending, Node};
use super::{Size, useless};
use crate::{ConvertError, Options};

/// The part of the step's result that is asked for.
///
/// A chain of n unit rules can give n² rules, nearly all of which a later step drops. Leaving them
/// out here gives the same rules in the same order as those steps would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    All,
    /// What `inaccessible` would leave.
    Accessible,
    /// What `nonproductive` and then `inaccessible` would leave.
    Useful,
}

pub(crate) fn remove(
    grammar: &Grammar,
    wanted: Wanted,
    options: &Options,
) -> Result<Grammar, ConvertError> {
    if grammar.rules().iter().all(|rule| rule.unit_target().is_none()) {
        return Ok(match wanted {
            Wanted::All => grammar.clone(),
            Wanted::Accessible => useless::drop_inaccessible(grammar),
            Wanted::Useful => grammar.trimmed(),
        });
    }
    let sources = sources(grammar, wanted, options)?;
    let rules =
        sources.into_iter().map(|(left, source)| Rule::new(left.clone(), source.right.clone()));
    Ok(Grammar::new(grammar.start().clone(), rules))
}

/// Each rule of the result, as its left side and a rule of the input with its right side.
pub(crate) fn sources<'a>(
    grammar: &'a Grammar,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<(&'a NonTerminal, &'a Rule)>, ConvertError> {
    let (names, nodes) = graph(grammar, wanted);
    let allowed = Size::allowed(grammar, options);
    let length = |ending: &Ending| grammar.rules()[ending.rule].right.len();
    let Some(closure) = closure::close(&nodes, allowed, length) else {
        let has_long_rule = grammar.rules().iter().any(|rule| rule.right.len() > 2);
        return Err(ConvertError::ClosureTooLarge {
            limit: options.max_added_rules,
            compact_may_help: has_long_rule || wanted != Wanted::Useful,
        });
    };
    let mut sources = Vec::new();
    let mut owner = vec![usize::MAX; grammar.rules().len()];
    for (id, node) in nodes.iter().enumerate().filter(|(_, node)| node.wanted) {
        for ending in &node.endings {
            owner[ending.right] = id;
        }
        let gained = closure.of(id).iter();
        let gained = gained.filter(|ending| owner[ending.right] != id);
        // The ε rule of a start reads best at the end.
        let (own, empty): (Vec<_>, Vec<_>) = node.endings.iter().partition(|own| length(own) > 0);
        let endings = own.into_iter().chain(gained).chain(empty);
        sources.extend(endings.map(|ending| (names[id], &grammar.rules()[ending.rule])));
    }
    Ok(sources)
}

/// The start and the left sides, and a node for each with the rules that can matter.
fn graph(grammar: &Grammar, wanted: Wanted) -> (Vec<&NonTerminal>, Vec<Node>) {
    let rules = grammar.rules();
    let live = match wanted {
        Wanted::All => vec![true; rules.len()],
        Wanted::Accessible => {
            let accessible = grammar.accessible();
            rules.iter().map(|rule| accessible.contains(&rule.left)).collect()
        }
        Wanted::Useful => grammar.useful_rules(),
    };
    // The table holds the names themselves, so that a look-up touches memory once.
    let mut ids = FxHashMap::from_iter([(grammar.start().clone(), 0)]);
    let mut names = vec![grammar.start()];
    let lefts = Vec::from_iter(rules.iter().map(|rule| {
        *ids.entry(rule.left.clone()).or_insert_with(|| {
            names.push(&rule.left);
            names.len() - 1
        })
    }));
    let mut nodes = vec![Node::default(); names.len()];
    let mut is_used = vec![false; names.len()];
    let mut rights = FxHashMap::with_capacity_and_hasher(rules.len(), FxBuildHasher);
    for (index, rule) in rules.iter().enumerate() {
        // Dead rules are numbered too, so that the order does not depend on `wanted`.
        let next = rights.len();
        let right = *rights.entry(&rule.right[..]).or_insert(next);
        if !live[index] {
            continue;
        }
        let (node, used) =
            (&mut nodes[lefts[index]], rule.nonterminals().filter_map(|it| ids.get(it)));
        if rule.unit_target().is_some() {
            node.links.extend(used);
        } else {
            node.endings.push(Ending { right, rule: index });
            used.for_each(|&id| is_used[id] = true);
        }
    }
    for (id, node) in nodes.iter_mut().enumerate() {
        node.wanted = id == 0 || is_used[id] || wanted == Wanted::All;
    }
    (names, nodes)
}
