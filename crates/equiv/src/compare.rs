//! Comparing an actual grammar's language with the expected one, cheapest means first.

mod deep;
mod lengths;

use std::sync::OnceLock;

use cnfgrade_grammar::Grammar;

use self::lengths::Lengths;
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
        let Some(last) = options.max_length else {
            return self.enumerate(&binary, options.budget);
        };
        let mut lengths = Lengths::new([&self.binary, &binary], last, MAX_WORK);
        lengths.finish_either_way();
        self.outcome(lengths, last)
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

    /// Compares all words as far as the budget goes.
    fn enumerate(&self, actual: &Binary, budget: Budget) -> Comparison {
        let prepare = || {
            let mut store = Store::new(self.alphabet.len(), MAX_WORK);
            let mut table = Table::new(&self.binary);
            let last = table.use_budget(&self.binary, budget, &mut store);
            (store, table, last)
        };
        let expected = self.words[budget as usize].get_or_init(prepare).clone();
        let mut lengths = Lengths::resume([&self.binary, actual], expected);
        while lengths.advance() {
            if lengths.bound == LEAST_LENGTH {
                lengths.store.allow(2 * work_of(budget));
            }
        }
        self.outcome(lengths, LEAST_LENGTH)
    }

    fn outcome(&self, Lengths { bound, difference, .. }: Lengths, wanted: usize) -> Comparison {
        match difference {
            Some(difference) => self.differs(difference).into(),
            None => Comparison { cut_short: bound < wanted, ..Language::SameUpTo { bound }.into() },
        }
    }
}
