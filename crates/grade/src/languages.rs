//! The questions that grading asks about languages, and how deep each looks.

mod short_words;
mod skeleton;

pub(crate) use short_words::ShortWords;
use std::sync::{Mutex, PoisonError};

use cnfgrade_equiv::{Comparison, DifferenceKind, EmptyWord, Language, Options, Reference};
use cnfgrade_grammar::{Grammar, NonTerminal, Word};
use cnfgrade_variant::Ask;
use rustc_hash::FxHashMap;

use skeleton::Skeleton;

/// The words that pick out candidates, which a full comparison then confirms.
const SHORT: usize = 5;
/// The words on which a non-terminal must agree with its earlier self to pass for unchanged.
const MEDIUM: usize = 10;
/// The most comparisons that one language remembers, and the most symbols of a grammar in one.
const MOST_REMEMBERED: usize = 256;
const MOST_SYMBOLS: usize = 600;

/// Stands for the short words of a language; `None` where they are too many to work out.
pub(crate) type Fingerprint = Option<cnfgrade_equiv::Fingerprint>;

pub(crate) fn fingerprint(grammar: &Grammar) -> Fingerprint {
    cnfgrade_equiv::fingerprint(grammar, SHORT).ok()
}

/// As [`fingerprint`], taking the work done off `work`.
pub(crate) fn fingerprint_within(grammar: &Grammar, work: &mut usize) -> Fingerprint {
    cnfgrade_equiv::fingerprint_within(grammar, SHORT, work).ok()
}

/// Whether each of these names is not seen to change its language from one grammar to the other.
pub(crate) fn agree_on_short_words(one: &Grammar, other: &Grammar, names: &[&NonTerminal]) -> bool {
    [SHORT, MEDIUM].into_iter().all(|length| {
        let of = |grammar| cnfgrade_equiv::fingerprints(grammar, length);
        match (of(one), of(other)) {
            (Ok(one), Ok(other)) => names.iter().all(|&name| one.get(name) == other.get(name)),
            _ => true,
        }
    })
}

/// A language that many grammars are compared with.
pub(crate) struct Expected {
    reference: Reference,
    /// A class has few different answers, once names and order are set aside.
    compared: Mutex<FxHashMap<Skeleton, (Options, Comparison)>>,
}

impl Expected {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self { reference: Reference::new(grammar), compared: Mutex::default() }
    }

    /// It is the skeleton that is compared, so the outcome does not depend on who came first.
    fn compare_once(&self, actual: &Grammar, options: Options) -> Comparison {
        if actual.rules().iter().map(|it| 1 + it.right.len()).sum::<usize>() > MOST_SYMBOLS {
            return self.reference.compare(actual, &options);
        }
        let compared = || self.compared.lock().unwrap_or_else(PoisonError::into_inner);
        let skeleton = Skeleton::of(actual);
        if let Some((_, known)) = compared().get(&skeleton).filter(|it| it.0 == options) {
            return known.clone();
        }
        let mut comparison = self.reference.compare(&skeleton.grammar(), &options);
        // It has the skeleton's names, and is large.
        comparison.certificate = None;
        // A difference is found at once, and wrong answers are too many to keep.
        let mut compared = compared();
        if !comparison.language.differs() && compared.len() < MOST_REMEMBERED {
            compared.insert(skeleton, (options, comparison.clone()));
        }
        comparison
    }

    pub(crate) fn compare(&self, actual: &Grammar, ask: Ask, needs_empty_word: bool) -> Comparison {
        let empty_word = match needs_empty_word {
            true => EmptyWord::Exact,
            false => EmptyWord::MayBeMissing,
        };
        match ask {
            // An answer that shares no structure with the key may part from it late.
            Ask::Language => self.reference.compare_deeply(actual, empty_word),
            _ => self.compare_once(actual, Options::default().with_empty_word(empty_word)),
        }
    }

    pub(crate) fn agrees_but_for_empty_word(&self, actual: &Grammar) -> bool {
        !self.reference.compare_deeply(actual, EmptyWord::Ignored).language.differs()
    }

    /// The least word of medium length, ε aside, that only one of the two has.
    pub(crate) fn least_difference(&self, actual: &Grammar) -> Option<(Word, DifferenceKind)> {
        let options = Options::up_to(MEDIUM).with_empty_word(EmptyWord::Ignored);
        match self.compare_once(actual, options).language {
            Language::Differs { word, kind } => Some((word, kind)),
            Language::Proved | Language::SameUpTo { .. } => None,
        }
    }
}
