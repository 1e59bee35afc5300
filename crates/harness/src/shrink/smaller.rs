//! The grammars one edit smaller than a given one.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};

use crate::judge::has_words;
use crate::protocol::arranged;

/// Above this many symbols, only whole runs of rules are dropped: the finer edits are too many.
const MOST_SYMBOLS_TO_EDIT: usize = 200;

/// Rules, then symbols on right sides, then non-terminals, then terminals.
pub(super) fn size(grammar: &Grammar) -> [usize; 4] {
    let symbols = grammar.rules().iter().map(|rule| rule.right.len()).sum();
    let (names, letters) = (grammar.nonterminals(), grammar.terminals());
    [grammar.rules().len(), symbols, names.len(), letters.len()]
}

/// Smaller grammars, the smallest first.
///
/// None has a non-terminal without rules, or lacks words, unless the given one does: many programs
/// fail on those for reasons of their own, and the search would drift to that other fault.
pub(super) fn than(grammar: &Grammar) -> Vec<Grammar> {
    let own = size(grammar);
    let mut edits = without_rules(grammar);
    if own[1] <= MOST_SYMBOLS_TO_EDIT {
        edits.extend(without_a_symbol(grammar));
        edits.extend(with_a_symbol_replaced(grammar));
        edits.extend(grammar.by_left().keys().map(|it| started_at(grammar, it)));
    }
    if is_closed(grammar) {
        edits = edits.into_iter().map(closed).collect();
    }
    let needs_words = has_words(grammar);
    edits.retain(|edit| {
        let has_start = edit.rules().iter().any(|rule| rule.left == *edit.start());
        has_start && size(edit) < own && (!needs_words || has_words(edit))
    });
    edits.sort_by_cached_key(size);
    edits.iter().map(arranged).collect()
}

/// Without a half of the rules, a quarter and so on, and without what is then out of reach.
fn without_rules(grammar: &Grammar) -> Vec<Grammar> {
    let rules = grammar.rules();
    let halves = std::iter::successors(Some(rules.len() / 2), |length| Some(length / 2));
    let lengths = halves.take(7).take_while(|&length| length > 0);
    let mut edits = vec![reachable(grammar)];
    for length in lengths {
        for part in 0..rules.len().div_ceil(length) {
            let is_kept = |rule: &Rule| rules.get_index_of(rule).map(|i| i / length) != Some(part);
            let rest = grammar.filtered(is_kept);
            edits.extend([reachable(&rest), rest]);
        }
    }
    edits
}

/// With one occurrence of a symbol left out.
fn without_a_symbol(grammar: &Grammar) -> Vec<Grammar> {
    let mut edits = Vec::new();
    for (index, rule) in grammar.rules().iter().enumerate() {
        for place in 0..rule.right.len() {
            let mut rules: Vec<_> = grammar.rules().iter().cloned().collect();
            rules[index].right.remove(place);
            let edit = Grammar::new(grammar.start().clone(), rules);
            edits.extend([reachable(&edit), edit]);
        }
    }
    edits
}

/// With a symbol merged into another, or written out as one of its right sides.
fn with_a_symbol_replaced(grammar: &Grammar) -> Vec<Grammar> {
    let (names, letters) = (grammar.nonterminals(), grammar.terminals());
    let letters: Vec<Symbol> = letters.into_iter().map(|it| it.clone().into()).collect();
    let mut edits = Vec::new();
    for (place, &old) in names.iter().enumerate().skip(1) {
        for &new in &names[..place] {
            edits.push(grammar.renamed(|name| if name == old { new } else { name }.clone()));
        }
        let own = grammar.rules().iter().filter(|rule| rule.left == *old);
        let rights = own.map(|rule| rule.right.as_slice());
        let others = grammar.filtered(|rule| rule.left != *old);
        for right in rights.chain(letters.chunks(1).take(1)) {
            edits.push(replaced(&others, &old.clone().into(), right));
        }
    }
    for (place, old) in letters.iter().enumerate() {
        let earlier = letters[..place].chunks(1);
        edits.extend(earlier.map(|new| replaced(grammar, old, new)));
    }
    edits
}

fn replaced(grammar: &Grammar, old: &Symbol, new: &[Symbol]) -> Grammar {
    let rules = grammar.rules().iter().map(|rule| {
        let parts = rule.right.chunks(1);
        let right = parts.flat_map(|part| if part[0] == *old { new } else { part });
        Rule::new(rule.left.clone(), right.cloned().collect::<Vec<_>>())
    });
    Grammar::new(grammar.start().clone(), rules)
}

/// What this non-terminal reaches, with it as the start and under the start's name.
fn started_at(grammar: &Grammar, name: &NonTerminal) -> Grammar {
    let start = grammar.start();
    let part = reachable(&grammar.clone().with_start(name.clone()));
    part.renamed(|other| match other {
        _ if other == name => start.clone(),
        _ if other == start => name.clone(),
        _ => other.clone(),
    })
}

fn reachable(grammar: &Grammar) -> Grammar {
    let accessible = grammar.accessible();
    grammar.filtered(|rule| accessible.contains(&rule.left))
}

fn is_closed(grammar: &Grammar) -> bool {
    grammar.nonterminals().len() == grammar.by_left().len()
}

/// Without the rules that use a non-terminal which has none.
fn closed(mut grammar: Grammar) -> Grammar {
    loop {
        let defined = grammar.by_left();
        let rest = grammar.filtered(|rule| rule.nonterminals().all(|it| defined.contains_key(it)));
        if rest.rules().len() == grammar.rules().len() {
            return rest;
        }
        grammar = rest;
    }
}
