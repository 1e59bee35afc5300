//! Comparing an actual grammar's language with the expected one, cheapest means first.

mod deep;

use std::sync::OnceLock;

use cnfgrade_grammar::Grammar;

use crate::binary::{Binary, Scope};
use crate::enumerate::{LEAST_LENGTH, MAX_WORK, Store, Table, work_of};
use crate::numbered::{Alphabet, Id, Numbered};
use crate::proof::{EXPLORING, MATCHING, PERSISTING, Round, Sampled, search};
use crate::sample::{Layout, Samples};
use crate::{Budget, Certificate, DifferenceKind, EmptyWord, Language, LongWords, Options};

/// Each pass samples up to so many words of one length, and then tries a proof.
const PASSES: [(usize, &[Round]); 2] = [(81, MATCHING), (729, EXPLORING)];

/// The expected grammar, prepared once for any number of comparisons on any number of threads.
#[derive(Debug)]
pub struct Reference {
    grammar: Grammar,
    has_empty_word: bool,
    alphabet: Alphabet,
    binary: Binary,
    samples: [OnceLock<Option<(Layout, Samples)>>; 2],
    /// The words as far as each budget goes, and that length. Each comparison works on a copy.
    words: [OnceLock<(Store, Table, usize)>; 2],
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
    /// The proof, if `language` is proved.
    pub certificate: Option<Certificate>,
    /// Set by [`Reference::compare_deeply`] where the outcome rests on sampled words: none of them
    /// differs, or the differing word is one of them, and so need not be the least.
    pub long_words: Option<LongWords>,
}

impl From<Language> for Comparison {
    fn from(language: Language) -> Self {
        Self { language, cut_short: false, certificate: None, long_words: None }
    }
}

/// Compares two grammars once. For many against one, keep a [`Reference`].
pub fn compare(expected: &Grammar, actual: &Grammar, options: &Options) -> Comparison {
    Reference::over(expected, Alphabet::of(&[expected, actual])).compare(actual, options)
}

/// What the samples of one pass showed.
enum Sampling<'a> {
    Differs(Language),
    Same(&'a Layout, &'a Samples, Samples),
    TooLarge,
}

/// How far all words are compared.
#[derive(Clone, Copy)]
enum Depth {
    Length { last: usize, work: usize },
    Budget(Budget),
}

impl Reference {
    /// Prepares the expected grammar. Costly work waits until a comparison needs it.
    pub fn new(grammar: &Grammar) -> Self {
        Self::over(grammar, Alphabet::of(&[grammar]))
    }

    fn over(grammar: &Grammar, alphabet: Alphabet) -> Self {
        Self {
            grammar: grammar.clone(),
            has_empty_word: grammar.has_empty_word(),
            binary: Binary::new(Numbered::over(grammar, &alphabet), Scope::Accessible),
            alphabet,
            samples: Default::default(),
            words: Default::default(),
        }
    }

    /// The expected grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Compares the languages. The result depends on the two grammars and the options alone.
    pub fn compare(&self, actual: &Grammar, options: &Options) -> Comparison {
        let Some(numbered) = Numbered::new(actual, &self.alphabet) else {
            return compare(&self.grammar, actual, options);
        };
        let binary = Binary::new(numbered, Scope::Accessible);
        if self.differs_on_empty_word(actual, options.empty_word) {
            return self.differs((Vec::new(), self.has_empty_word)).into();
        }
        let max_length = options.max_length.unwrap_or(usize::MAX);
        for (pass, (_, rounds)) in PASSES.into_iter().enumerate() {
            let (layout, expected, samples) = match self.sample(&binary, pass) {
                Sampling::Same(layout, expected, samples) => (layout, expected, samples),
                Sampling::Differs(Language::Differs { word, .. }) if word.len() > max_length => {
                    return Language::SameUpTo { bound: max_length }.into();
                }
                Sampling::Differs(language) => return language.into(),
                Sampling::TooLarge => break,
            };
            if options.proof {
                let sides = [(&self.binary, expected), (&binary, &samples)];
                let sides = sides.map(|(grammar, samples)| Sampled { grammar, samples });
                let try_in = |rounds| search(sides, &self.alphabet, layout, rounds);
                let persists = rounds == EXPLORING && options.budget == Budget::Large;
                let found = try_in(rounds).or_else(|| persists.then(|| try_in(PERSISTING))?);
                if let Some(proved) = found.and_then(|found| self.accept(found, actual)) {
                    return proved;
                }
            } else if max_length <= layout.depth() {
                return Language::SameUpTo { bound: max_length }.into();
            }
        }
        let requested = options.max_length.map(|last| Depth::Length { last, work: MAX_WORK });
        self.enumerate(&binary, requested.unwrap_or(Depth::Budget(options.budget)))
    }

    /// Whether the languages have the same short words, ε aside. It takes microseconds, so it
    /// suits a search among many candidates. `false` is certain; confirm `true` with `compare`.
    pub fn resembles(&self, actual: &Grammar) -> bool {
        let Some(numbered) = Numbered::new(actual, &self.alphabet) else {
            let alphabet = Alphabet::of(&[&self.grammar, actual]);
            return Self::over(&self.grammar, alphabet).resembles(actual);
        };
        let binary = Binary::new(numbered, Scope::Accessible);
        !matches!(self.sample(&binary, 0), Sampling::Differs(_))
    }

    /// This asks the grammar model, so that a proof rests on nothing but it and the checker.
    fn differs_on_empty_word(&self, actual: &Grammar, rule: EmptyWord) -> bool {
        match (rule, self.has_empty_word, actual.has_empty_word()) {
            (EmptyWord::Ignored, ..) | (EmptyWord::MayBeMissing, true, _) => false,
            (_, expected, actual) => expected != actual,
        }
    }

    /// The only way to `Proved`.
    fn accept(&self, certificate: Certificate, actual: &Grammar) -> Option<Comparison> {
        let holds = certificate.check(&self.grammar, actual);
        debug_assert!(holds, "the search gave a certificate that does not hold");
        holds.then(|| Comparison { certificate: Some(certificate), ..Language::Proved.into() })
    }

    fn differs(&self, (word, is_expected): (Vec<Id>, bool)) -> Language {
        let kind = match is_expected {
            true => DifferenceKind::Missing,
            false => DifferenceKind::Extra,
        };
        let word = self.alphabet.word(&word);
        Language::Differs { word, kind }
    }

    fn sample(&self, actual: &Binary, pass: usize) -> Sampling<'_> {
        let prepared = self.samples[pass].get_or_init(|| {
            let layout = Layout::new(self.alphabet.len(), PASSES[pass].0);
            Samples::complete(&self.binary, &layout).map(|samples| (layout, samples))
        });
        let compared = prepared.as_ref().and_then(|(layout, expected)| {
            let mut samples = Samples::new(actual, layout)?;
            for length in 1..=layout.depth() {
                samples.fill(actual, layout, length)?;
                let (a, b) = (expected.of(self.binary.start()), samples.of(actual.start()));
                if let Some(difference) = layout.difference(length, a, b) {
                    return Some(Sampling::Differs(self.differs(difference)));
                }
            }
            Some(Sampling::Same(layout, expected, samples))
        });
        compared.unwrap_or(Sampling::TooLarge)
    }

    /// A store with the expected words so far, and the length to compare up to.
    fn expected_words(&self, depth: Depth) -> (Store, Table, usize) {
        let new_store = |work| Store::new(self.alphabet.len(), work);
        let prepare = |budget| {
            let (mut store, mut table) = (new_store(MAX_WORK), Table::new(&self.binary));
            let last = table.use_budget(&self.binary, budget, &mut store);
            (store, table, last)
        };
        match depth {
            Depth::Length { last, work } => {
                (new_store(work), Table::for_start(&self.binary, last), last)
            }
            Depth::Budget(budget) => {
                self.words[budget as usize].get_or_init(|| prepare(budget)).clone()
            }
        }
    }

    fn enumerate(&self, actual: &Binary, depth: Depth) -> Comparison {
        let (mut store, mut expected, last) = self.expected_words(depth);
        let mut table = Table::for_start(actual, last);
        let mut bound = 0;
        while bound < last {
            let length = bound + 1;
            if let (Depth::Budget(budget), LEAST_LENGTH) = (depth, bound) {
                store.allow(2 * work_of(budget));
            }
            if !expected.extend(&self.binary, length, &mut store)
                || !table.extend(actual, length, &mut store)
            {
                break;
            }
            let a = expected.get(self.binary.start(), length);
            if let Some(difference) = store.difference(a, table.get(actual.start(), length)) {
                return self.differs(difference).into();
            }
            let are_spent = expected.ends_by(self.binary.start(), length)
                && table.ends_by(actual.start(), length);
            bound = if are_spent { last } else { length };
        }
        let least = if let Depth::Budget(_) = depth { LEAST_LENGTH } else { last };
        Comparison { cut_short: bound < least, ..Language::SameUpTo { bound }.into() }
    }
}
