//! How many short words a language has, and what that says of it.

use std::fmt;

use cnfgrade_equiv::{EmptyWord, Language, Options, compare, counts};
use cnfgrade_grammar::{Grammar, Rule, Symbol};

/// The length of the longest words counted.
const LENGTH: usize = 8;

/// The number of words of each length from 1 to 8.
///
/// Languages with different censuses differ by length 8, however their terminals are renamed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Census([u64; LENGTH]);

/// What makes a language a poor one to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LanguageFlaw {
    /// It has finitely many words.
    Finite,
    /// Apart from ε, it has no word of length 3 or less, or fewer than three of length 5 or less.
    FewShortWords,
    /// It has no word of length 6 or 7.
    NoMiddlingWords,
    /// It has over 90% of the words of length 7, so many wrong answers have it too.
    Dense,
    /// It is proved to have every word, ε aside.
    EveryWord,
}

impl Census {
    /// The census of the grammar's language, unless that is too much work.
    pub fn of(grammar: &Grammar) -> Option<Self> {
        let counts = counts(grammar, LENGTH).ok()?;
        let count = |index: usize| u64::try_from(&counts[index + 1]).unwrap_or(u64::MAX);
        Some(Self(std::array::from_fn(count)))
    }

    /// The flaws of the language, given a CNF of it.
    pub fn flaws(&self, cnf: &Grammar) -> impl Iterator<Item = LanguageFlaw> + use<> {
        let cnf = cnf.trimmed();
        let words = |from: usize, to: usize| -> u128 {
            self.0[from - 1..to].iter().copied().map(u128::from).sum()
        };
        let all = (cnf.terminals().len() as u128).saturating_pow(7);
        let density = if all > 0 && words(7, 7) == all && has_every_word(&cnf) {
            Some(LanguageFlaw::EveryWord)
        } else {
            (10 * words(7, 7) > all.saturating_mul(9)).then_some(LanguageFlaw::Dense)
        };
        let flaws = [
            is_finite(&cnf).then_some(LanguageFlaw::Finite),
            (words(1, 3) == 0 || words(1, 5) < 3).then_some(LanguageFlaw::FewShortWords),
            (words(6, 7) == 0).then_some(LanguageFlaw::NoMiddlingWords),
            density,
        ];
        flaws.into_iter().flatten()
    }
}

/// A CNF without useless symbols has a finite language if no symbol reaches itself. That is so if
/// the start is productive once each symbol has one rule, which needs all the symbols that it uses.
fn is_finite(cnf: &Grammar) -> bool {
    let merged = cnf.by_left().into_iter().map(|(left, rules)| {
        let rights = rules.iter().flat_map(|rule| rule.right.iter().cloned());
        Rule::new(left.clone(), rights.collect::<Vec<_>>())
    });
    let merged = Grammar::new(cnf.start().clone(), merged);
    cnf.rules().is_empty() || merged.productive().contains(cnf.start())
}

fn has_every_word(cnf: &Grammar) -> bool {
    let start = cnf.start();
    let rules = cnf.terminals().into_iter().flat_map(|letter| {
        let letter = Symbol::from(letter.clone());
        let rights = [vec![letter.clone()], vec![letter, start.clone().into()]];
        rights.map(|right| Rule::new(start.clone(), right))
    });
    let options = Options::default().with_empty_word(EmptyWord::Ignored);
    compare(&Grammar::new(start.clone(), rules), cnf, &options).language == Language::Proved
}

/// What follows "the language".
impl fmt::Display for LanguageFlaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Finite => "is finite",
            Self::FewShortWords => "has too few short words to check by hand",
            Self::NoMiddlingWords => "has no word of length 6 or 7",
            Self::Dense => "has over 90% of all words of length 7",
            Self::EveryWord => "has every word over its alphabet",
        })
    }
}
