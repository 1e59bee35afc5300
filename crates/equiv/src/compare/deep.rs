//! The comparison for two grammars that were written apart, and so share no structure.

use cnfgrade_grammar::Grammar;

use super::{Comparison, Lengths, PASSES, Reference};
use crate::binary::{Binary, Scope};
use crate::enumerate::LEAST_LENGTH;
use crate::long_words::{self, LongWords};
use crate::numbered::{Alphabet, Numbered};
use crate::proof::{Certificate, EXPLORING, PERSISTING, Round, Sampled, reshaped, search};
use crate::sample::{Layout, Samples};
use crate::{Budget, EmptyWord, Language, Options};

/// The work of finding the least differing word, given a sampled one: half a second, in 100 MB.
const LEAST_WORD_WORK: usize = 8_000_000;

impl Reference {
    /// Compares with a grammar that was written without sight of the expected one.
    ///
    /// It compares all words as far as [`Budget::Large`] goes, then samples longer ones, and tries
    /// harder for a proof. A pair that resists everything takes some tenths of a second. The
    /// result depends on the arguments alone.
    pub fn compare_deeply(&self, actual: &Grammar, empty_word: EmptyWord) -> Comparison {
        let Some(numbered) = Numbered::new(actual, &self.alphabet) else {
            let alphabet = Alphabet::of(&[&self.grammar, actual]);
            return Self::over(&self.grammar, alphabet).compare_deeply(actual, empty_word);
        };
        let quick = self.compare(actual, &Options::default().with_empty_word(empty_word));
        if !matches!(quick.language, Language::SameUpTo { .. }) {
            return quick;
        }
        let both = [&self.grammar, actual].map(reshaped);
        let prove_reshaped = |rounds| {
            let is_new = both.each_ref() != [&self.grammar, actual];
            let found = is_new.then(|| self.search(both.each_ref(), rounds))??;
            self.accept(found.about_reshaped(), actual)
        };
        if let Some(proved) = prove_reshaped(EXPLORING) {
            return proved;
        }
        let binary = Binary::new(numbered, Scope::Accessible);
        let all = further(quick, self.enumerate(&binary, Budget::Large));
        let Language::SameUpTo { bound } = all.language else {
            return all;
        };
        let (long_words, difference) = long_words::compare([&self.binary, &binary], bound);
        let Some(difference) = difference else {
            let found = self.search([&self.grammar, actual], PERSISTING);
            let proved = found.and_then(|found| self.accept(found, actual));
            let long_words = (long_words.count > 0).then_some(long_words);
            return proved
                .or_else(|| prove_reshaped(PERSISTING))
                .unwrap_or(Comparison { long_words, ..all });
        };
        let mut lengths =
            Lengths::new([&self.binary, &binary], difference.0.len(), LEAST_WORD_WORK);
        while lengths.advance() {}
        let all = further(all, self.outcome(lengths, LEAST_LENGTH));
        let Language::SameUpTo { bound } = all.language else {
            return all;
        };
        let long_words = Some(LongWords { beyond: bound, ..long_words });
        Comparison { long_words, ..self.differs(difference).into() }
    }

    fn search(&self, grammars: [&Grammar; 2], rounds: &[Round]) -> Option<Certificate> {
        let layout = Layout::new(self.alphabet.len(), PASSES[1].0);
        let [a, b] = grammars
            .map(|grammar| Binary::new(Numbered::over(grammar, &self.alphabet), Scope::Accessible));
        let sides =
            [(&a, &Samples::complete(&a, &layout)?), (&b, &Samples::complete(&b, &layout)?)];
        let sides = sides.map(|(grammar, samples)| Sampled { grammar, samples });
        search(sides, &self.alphabet, &layout, rounds)
    }
}

/// The comparison that got further.
fn further(earlier: Comparison, later: Comparison) -> Comparison {
    match (&earlier.language, &later.language) {
        (Language::SameUpTo { bound }, Language::SameUpTo { bound: new }) if bound > new => earlier,
        _ => later,
    }
}
