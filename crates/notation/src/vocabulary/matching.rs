//! Finds the stems in a text.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::stems::STEMS;
use super::{Term, Terms};

/// A stem of this many letters may be misspelt by one.
const FUZZY_FROM: usize = 7;

struct Index {
    /// By first letter: the term, the stem, and the stem of the next word if it is a phrase.
    beginnings: FxHashMap<char, Vec<(Term, Stem, Option<Stem>)>>,
    anywhere: Vec<(Term, &'static str)>,
}

enum Stem {
    Whole(&'static str),
    Exact(&'static str),
    Fuzzy(&'static str),
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index { beginnings: FxHashMap::default(), anywhere: Vec::new() };
    for (term, stem) in STEMS.iter().flat_map(|(term, all)| all.iter().map(|it| (*term, *it))) {
        if let Some(inner) = stem.strip_prefix('*') {
            index.anywhere.push((term, inner));
        } else if let Some(letter) = stem.chars().next() {
            let (first, second) = stem.split_once(' ').map_or((stem, None), |(a, b)| (a, Some(b)));
            let entry = (term, Stem::new(first), second.map(Stem::new));
            index.beginnings.entry(letter).or_default().push(entry);
        }
    }
    index
});

pub(super) fn terms(text: &str) -> Terms {
    let plain = plain(text);
    let inner = INDEX.anywhere.iter().filter(|(_, stem)| plain.contains(stem));
    let mut terms = inner.fold(Terms::default(), |terms, (term, _)| terms | (*term).into());
    let mut words = plain.split_ascii_whitespace().peekable();
    let mut previous = "";
    while let Some(word) = words.next() {
        let stems = word.chars().next().and_then(|letter| INDEX.beginnings.get(&letter));
        for (term, first, second) in stems.into_iter().flatten() {
            let mut goes_on = |second: &Stem| words.peek().is_some_and(|next| second.begins(next));
            let is_negated = *term == Term::Terminals && previous == "non";
            if !terms.has(*term)
                && first.begins(word)
                && second.as_ref().is_none_or(&mut goes_on)
                && !is_negated
            {
                terms = terms | (*term).into();
            }
        }
        previous = word;
    }
    terms
}

/// The words in lower case and without Romanian accents, with `camelCase` split.
fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut letters = text.chars().peekable();
    let mut previous = ' ';
    while let Some(letter) = letters.next() {
        let ends_capitals =
            previous.is_uppercase() && letters.peek().is_some_and(|c| c.is_lowercase());
        if letter.is_uppercase() && (previous.is_lowercase() || ends_capitals) {
            plain.push(' ');
        }
        match letter {
            'a'..='z' | 'A'..='Z' => plain.push(letter.to_ascii_lowercase()),
            'ă' | 'â' | 'Ă' | 'Â' => plain.push('a'),
            'î' | 'Î' => plain.push('i'),
            'ș' | 'ş' | 'Ș' | 'Ş' => plain.push('s'),
            'ț' | 'ţ' | 'Ț' | 'Ţ' => plain.push('t'),
            _ if letter.is_alphabetic() || letter == '❌' => plain.extend(letter.to_lowercase()),
            _ => plain.push(' '),
        }
        previous = letter;
    }
    plain
}

impl Stem {
    fn new(stem: &'static str) -> Self {
        match (stem.strip_suffix('.'), stem.strip_suffix('!')) {
            (Some(whole), _) => Self::Whole(whole),
            (_, Some(exact)) => Self::Exact(exact),
            _ if stem.chars().count() >= FUZZY_FROM => Self::Fuzzy(stem),
            _ => Self::Exact(stem),
        }
    }

    fn begins(&self, word: &str) -> bool {
        match *self {
            Self::Whole(whole) => word == whole,
            Self::Exact(stem) => word.starts_with(stem),
            Self::Fuzzy(stem) => word.len() + 2 >= stem.len() && starts_nearly_with(word, stem),
        }
    }
}

/// Whether at most one letter changed, left out, put in or swapped makes the word start so.
fn starts_nearly_with(word: &str, stem: &str) -> bool {
    let same = word.chars().zip(stem.chars()).take_while(|(a, b)| a == b);
    let common: usize = same.map(|(letter, _)| letter.len_utf8()).sum();
    let (word, stem) = (&word[common..], &stem[common..]);
    let (word_rest, stem_rest) = (rest(word), rest(stem));
    let is_swapped = word.chars().next() == stem_rest.chars().next()
        && stem.chars().next() == word_rest.chars().next()
        && rest(word_rest).starts_with(rest(stem_rest));
    word_rest.starts_with(stem_rest)
        || word.starts_with(stem_rest)
        || word_rest.starts_with(stem)
        || is_swapped
}

fn rest(text: &str) -> &str {
    let mut letters = text.chars();
    letters.next();
    letters.as_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_found_however_they_are_written() {
        let cases = [
            ("Remove epsilion productions", Term::Epsilon, true),
            ("No inacessible symbols", Term::Inaccessible, true),
            ("CNFConverter.java", Term::NormalForm, true),
            ("def to_chomsky_normal_form", Term::NormalForm, true),
            ("Forma Normală Chomsky", Term::NormalForm, true),
            ("Gramatica inițială", Term::Input, true),
            ("Удаление цепных правил", Term::Unit, true),
            ("Productions:", Term::Nonproductive, false),
            ("Non-terminals:", Term::Terminals, false),
            ("import unittest", Term::Unit, false),
            ("The last one", Term::OtherLab, false),
        ];
        for (text, term, expected) in cases {
            assert_eq!(terms(text).has(term), expected, "{text}");
        }
    }
}
