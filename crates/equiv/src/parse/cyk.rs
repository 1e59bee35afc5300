//! The table of the Cocke–Younger–Kasami algorithm, for showing.

use cnfgrade_grammar::{Grammar, NonTerminal, Terminal};

use crate::numbered::{Alphabet, Numbered};

const MAX_LETTERS: usize = 200;
const MAX_WORK: usize = 200_000_000;

/// Which non-terminals derive each stretch of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CykTable {
    rows: Vec<Vec<Vec<NonTerminal>>>,
}

impl CykTable {
    /// `rows()[n - 1][i]` has the non-terminals that derive the `n` letters from place `i`.
    pub fn rows(&self) -> &[Vec<Vec<NonTerminal>>] {
        &self.rows
    }
}

/// The table, or `None` if the grammar is not in CNF or the table would be too large to show:
/// more than 200 letters, or fewer under a grammar of thousands of rules.
pub fn cyk(grammar: &Grammar, word: &[Terminal]) -> Option<CykTable> {
    let letters = word.len();
    if letters > MAX_LETTERS || !grammar.is_cnf() {
        return None;
    }
    if (letters.pow(3) / 6 + 8 * letters.pow(2)).saturating_mul(grammar.rules().len()) > MAX_WORK {
        return None;
    }
    let alphabet = Alphabet::of(&[grammar]);
    let grammar = Numbered::over(grammar, &alphabet);
    let mut rows: Vec<Vec<Vec<bool>>> = Vec::new();
    for length in 1..=letters {
        let cell = |from: usize| {
            let mut cell = vec![false; grammar.symbols];
            for (left, right) in grammar.rules() {
                cell[left as usize] |= match *right {
                    [letter] => length == 1 && alphabet.id(&word[from]) == Some(letter),
                    [first, second] => (1..length).any(|split| {
                        rows[split - 1][from][first as usize]
                            && rows[length - split - 1][from + split][second as usize]
                    }),
                    _ => false,
                };
            }
            cell
        };
        rows.push((0..=letters - length).map(cell).collect());
    }
    let names = |cell: &Vec<bool>| {
        let all = grammar.names.iter().zip(&cell[grammar.letters..]);
        let found = all.filter(|&(_, &derives)| derives);
        found.map(|(name, _)| name.clone()).collect()
    };
    let rows = rows.iter().map(|row| row.iter().map(names).collect());
    let rows = rows.collect();
    Some(CykTable { rows })
}
