//! The `unit` step.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol};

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
    let names = grammar.nonterminals();
    let nodes = graph(grammar, &names, wanted);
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

/// One node for each of `names`, with the rules that can matter.
fn graph(grammar: &Grammar, names: &OrderedSet<&NonTerminal>, wanted: Wanted) -> Vec<Node> {
    let live = match wanted {
        Wanted::All => None,
        Wanted::Accessible => Some(useless::drop_inaccessible(grammar)),
        Wanted::Useful => Some(grammar.trimmed()),
    };
    let id = |name: &NonTerminal| names.get_index_of(&name).unwrap_or_default();
    let mut nodes = vec![Node::default(); names.len()];
    let mut rights = OrderedSet::<&[Symbol]>::default();
    for (index, rule) in grammar.rules().iter().enumerate() {
        // Dead rules are numbered too, so that the order does not depend on `wanted`.
        let right = rights.insert_full(&rule.right).0;
        if live.as_ref().is_some_and(|live| !live.rules().contains(rule)) {
            continue;
        }
        let node = &mut nodes[id(&rule.left)];
        node.wanted |= wanted == Wanted::All;
        if let Some(target) = rule.unit_target() {
            node.links.push(id(target));
        } else {
            node.endings.push(Ending { right, rule: index });
            for name in rule.nonterminals() {
                nodes[id(name)].wanted = true;
            }
        }
    }
    nodes[id(grammar.start())].wanted = true;
    nodes
}
