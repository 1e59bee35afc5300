//! Comparing an actual grammar's language with the expected one.

use std::collections::BTreeSet;

use cnfgrade_grammar::{Grammar, Word};

use crate::{DifferenceKind, EmptyWord, Language, Options, plain};

/// The expected grammar, prepared once for any number of comparisons on any number of threads.
#[derive(Debug)]
pub struct Reference {
    grammar: Grammar,
}

/// The result of [`Reference::compare`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The outcome.
    pub language: Language,
    /// Whether a limit ended the search before the requested length or, where none was
    /// requested, before length 10. `language` then says how far it got.
    pub cut_short: bool,
}

/// Compares two grammars once. For many against one, keep a [`Reference`].
pub fn compare(expected: &Grammar, actual: &Grammar, options: &Options) -> Comparison {
    Reference::new(expected).compare(actual, options)
}

impl Reference {
    /// Prepares the expected grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let grammar = grammar.clone();
        Self { grammar }
    }

    /// The expected grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Compares the languages. The result depends on the two grammars and the options alone.
    pub fn compare(&self, actual: &Grammar, options: &Options) -> Comparison {
        let bound = options.max_length.unwrap_or(9).min(10);
        let mut lengths = [bound.min(4), bound].into_iter();
        let found = lengths.find_map(|length| self.difference(actual, length, options.empty_word));
        Comparison {
            cut_short: found.is_none() && options.max_length.is_some_and(|asked| asked > bound),
            language: found.unwrap_or(Language::SameUpTo { bound }),
        }
    }

    /// Whether the languages have the same short words, ε aside. It takes microseconds, so it
    /// suits a search among many candidates. `false` is certain; confirm `true` with `compare`.
    pub fn resembles(&self, actual: &Grammar) -> bool {
        self.difference(actual, 5, EmptyWord::Ignored).is_none()
    }

    fn difference(&self, actual: &Grammar, length: usize, empty: EmptyWord) -> Option<Language> {
        let list = |grammar| BTreeSet::from_iter(plain::words(grammar, length));
        let (expected, actual) = (list(&self.grammar), list(actual));
        let counts = |word: &&Word| match empty {
            _ if !word.is_empty() => true,
            EmptyWord::Exact => true,
            EmptyWord::MayBeMissing => actual.contains(*word),
            EmptyWord::Ignored => false,
        };
        let differing = expected.symmetric_difference(&actual).filter(counts);
        let word = differing.min_by_key(|&word| (word.len(), word))?.clone();
        let kind = if expected.contains(&word) {
            DifferenceKind::Missing
        } else {
            DifferenceKind::Extra
        };
        Some(Language::Differs { word, kind })
    }
}
