//! The plain enumerator, which holds every word. It is slow and evidently right, and so serves
//! as the oracle in tests.

use std::collections::{BTreeMap, BTreeSet};

use cnfgrade_grammar::{Grammar, NonTerminal, Symbol, Word};

use crate::{DifferenceKind, Language};

/// For each non-terminal, its words of each length.
type Table<'a> = BTreeMap<&'a NonTerminal, Vec<BTreeSet<Word>>>;

/// The words up to a length, by length and then alphabetically.
pub fn words(grammar: &Grammar, max_length: usize) -> Vec<Word> {
    let empty = |name| (name, vec![BTreeSet::new(); max_length + 1]);
    let mut table: Table = grammar.nonterminals().into_iter().map(empty).collect();
    for length in 0..=max_length {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for rule in grammar.rules() {
                for word in spell(&rule.right, length, &table) {
                    let sets = table.get_mut(&rule.left);
                    grew |= sets.is_some_and(|sets| sets[length].insert(word));
                }
            }
        }
    }
    table[grammar.start()].iter().flatten().cloned().collect()
}

/// Compares all words up to a length, ε included.
pub fn compare(expected: &Grammar, actual: &Grammar, max_length: usize) -> Language {
    let [expected, actual] =
        [expected, actual].map(|grammar| BTreeSet::from_iter(words(grammar, max_length)));
    let differing = expected.symmetric_difference(&actual);
    let Some(word) = differing.min_by_key(|&word| (word.len(), word)).cloned() else {
        return Language::SameUpTo { bound: max_length };
    };
    let kind =
        if expected.contains(&word) { DifferenceKind::Missing } else { DifferenceKind::Extra };
    Language::Differs { word, kind }
}

/// The words of exactly this length that a right side is known to derive.
fn spell(right: &[Symbol], length: usize, table: &Table) -> BTreeSet<Word> {
    let mut prefixes = BTreeSet::from([Word::new()]);
    for (index, symbol) in right.iter().enumerate() {
        let mut longer = BTreeSet::new();
        for prefix in &prefixes {
            let room = length - prefix.len();
            let least = if index + 1 == right.len() { room } else { 0 };
            let mut add = |rest: &[_]| longer.insert([prefix, rest].concat());
            match symbol {
                Symbol::Terminal(letter) if room > 0 => _ = add(std::slice::from_ref(letter)),
                Symbol::Terminal(_) => {}
                Symbol::NonTerminal(name) => {
                    for rest in table[name][least..=room].iter().flatten() {
                        add(rest);
                    }
                }
            }
        }
        prefixes = longer;
    }
    prefixes.retain(|word| word.len() == length);
    prefixes
}
