//! Finds the stems in a text.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::stems::STEMS;
use super::{Term, Terms};

/// A stem of this many letters may be misspelt by one.
const FUZZY_FROM: usize = 7;
const SHELVES: usize = 128;
/// Rules are runs of so few letters, and none of them is a misspelt stem.
const SHORT_RUN: usize = FUZZY_FROM - 3;

struct Index {
    /// On the shelf of their first letter, the shortest first.
    beginnings: [Vec<Entry>; SHELVES],
    anywhere: Vec<(Term, &'static str, Letters)>,
    /// For each letter, those that follow it at the beginning of a stem that fits in a short run.
    short_pairs: [Letters; Letters::BITS as usize],
}

impl Index {
    fn note_if_short(&mut self, stem: &str) {
        let (first, seconds) = match *stem.trim_end_matches(['.', '!']).as_bytes() {
            [only] => (only, Letters::MAX),
            [first, second, ref rest @ ..] if rest.len() + 2 <= SHORT_RUN => (first, bit(second)),
            _ => return,
        };
        self.short_pairs[usize::from(first) % Letters::BITS as usize] |= seconds;
    }

    /// Whether the text is seen at a glance to hold no stem, as a line of rules is.
    fn is_idle(&self, text: &str) -> bool {
        let (mut seconds, mut run) = (0, 0);
        let mut is_idle = |byte: u8| {
            if !byte.is_ascii_alphabetic() {
                run = 0;
                let ends_stem = std::mem::take(&mut seconds) == Letters::MAX;
                return !ends_stem && (byte.is_ascii() || "→".as_bytes().contains(&byte));
            }
            let is_pair = seconds & bit(byte) != 0;
            seconds = self.short_pairs[usize::from(byte) % Letters::BITS as usize];
            run += 1;
            !is_pair && run <= SHORT_RUN
        };
        text.bytes().all(&mut is_idle) && is_idle(b' ')
    }
}

/// A term's stem, and that of the next word if it is a phrase.
struct Entry {
    term: Term,
    first: Stem,
    second: Option<Stem>,
}

struct Stem {
    text: &'static str,
    fit: Fit,
    letters: Letters,
    /// The bytes of the shortest word that it begins.
    shortest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Whole,
    Exact,
    Fuzzy,
}

/// A bit for each letter of a word, which rules out nearly all stems without a look at them.
type Letters = u32;

fn letters(word: &str) -> Letters {
    word.chars().fold(0, |all, letter| all | 1 << (letter as u32 % Letters::BITS))
}

/// The same for both cases of a letter.
fn bit(letter: u8) -> Letters {
    1 << (u32::from(letter) % Letters::BITS)
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let beginnings = [const { Vec::new() }; SHELVES];
    let mut index = Index { beginnings, anywhere: Vec::new(), short_pairs: Default::default() };
    for (term, stem) in STEMS.iter().flat_map(|(term, all)| all.iter().map(|it| (*term, *it))) {
        index.note_if_short(stem.trim_start_matches('*').split(' ').next().unwrap_or(stem));
        if let Some(inner) = stem.strip_prefix('*') {
            index.anywhere.push((term, inner, letters(inner)));
        } else if let Some(letter) = stem.chars().next() {
            let (first, second) = stem.split_once(' ').map_or((stem, None), |(a, b)| (a, Some(b)));
            let entry = Entry { term, first: Stem::new(first), second: second.map(Stem::new) };
            index.beginnings[letter as usize % SHELVES].push(entry);
        }
    }
    index.beginnings.iter_mut().for_each(|shelf| shelf.sort_by_key(|it| it.first.shortest));
    index
});

pub(super) fn terms(text: &str) -> Terms {
    let index = &*INDEX;
    if index.is_idle(text) {
        return Terms::default();
    }
    let mut matcher =
        Matcher { index, terms: Terms::default(), begun: SmallVec::new(), is_negated: false };
    let may_be_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    let (bytes, mut end, mut buffer) = (text.as_bytes(), 0, String::new());
    while let Some(skipped) = bytes[end..].iter().position(may_be_letter) {
        let start = end + skipped;
        let lower = start + bytes[start..].iter().take_while(|it| it.is_ascii_lowercase()).count();
        end = lower + bytes[lower..].iter().take_while(|it| may_be_letter(it)).count();
        match &text[start..end] {
            word if lower == end => matcher.add(word),
            run if run.is_ascii() => matcher.add_ascii(run, &mut buffer),
            run => for_each_word(run, &mut buffer, |word| matcher.add(word)),
        }
    }
    matcher.terms
}

struct Matcher {
    index: &'static Index,
    terms: Terms,
    /// The phrases that the last word begins.
    begun: SmallVec<[(Term, &'static Stem); 4]>,
    /// Whether that word is "non".
    is_negated: bool,
}

impl Matcher {
    /// As [`for_each_word`] and `add`, without Unicode's tables.
    fn add_ascii(&mut self, run: &str, buffer: &mut String) {
        let (bytes, mut start) = (run.as_bytes(), 0);
        let ends_word = |&at: &usize| {
            let is_lower = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
            !is_lower(at) && (at == bytes.len() || is_lower(at - 1) || is_lower(at + 1))
        };
        for end in (1..=bytes.len()).filter(ends_word) {
            buffer.push_str(&run[start..end]);
            buffer.make_ascii_lowercase();
            self.add(buffer);
            buffer.clear();
            start = end;
        }
    }

    fn add(&mut self, word: &str) {
        let Some(initial) = word.chars().next() else { return };
        let letters = letters(word);
        while let Some((term, second)) = self.begun.pop() {
            if second.begins(word, letters) {
                self.terms = self.terms | term.into();
            }
        }
        for &(term, stem, needed) in &self.index.anywhere {
            if needed & !letters == 0 && word.contains(stem) {
                self.terms = self.terms | term.into();
            }
        }
        let shelf = self.index.beginnings[initial as usize % SHELVES].iter();
        for Entry { term, first, second } in shelf.take_while(|it| it.first.shortest <= word.len())
        {
            if first.begins(word, letters)
                && first.text.starts_with(initial)
                && !(*term == Term::Terminals && self.is_negated)
            {
                match second {
                    Some(second) => self.begun.push((*term, second)),
                    None => self.terms = self.terms | (*term).into(),
                }
            }
        }
        self.is_negated = word == "non";
    }
}

/// Gives the words in lower case and without Romanian accents, with `camelCase` split.
fn for_each_word(text: &str, word: &mut String, mut give: impl FnMut(&str)) {
    let mut end_word = |word: &mut String| {
        give(word);
        word.clear();
    };
    let (mut letters, mut previous) = (text.chars(), ' ');
    while let Some(mut letter) = letters.next() {
        // Arrows and frames are common, and Unicode's tables are slow.
        if matches!(letter, '←'..='⇿' | '─'..='╿') {
            letter = ' ';
        }
        let ends_capitals =
            || previous.is_uppercase() && letters.as_str().starts_with(char::is_lowercase);
        if letter.is_uppercase() && (previous.is_lowercase() || ends_capitals()) {
            end_word(word);
        }
        match letter {
            'a'..='z' | 'A'..='Z' => word.push(letter.to_ascii_lowercase()),
            'ă' | 'â' | 'Ă' | 'Â' => word.push('a'),
            'î' | 'Î' => word.push('i'),
            'ș' | 'ş' | 'Ș' | 'Ş' => word.push('s'),
            'ț' | 'ţ' | 'Ț' | 'Ţ' => word.push('t'),
            _ if letter.is_alphabetic() || letter == '❌' => word.extend(letter.to_lowercase()),
            _ => end_word(word),
        }
        previous = letter;
    }
    end_word(word);
}

impl Stem {
    fn new(stem: &'static str) -> Self {
        let (text, fit) = match (stem.strip_suffix('.'), stem.strip_suffix('!')) {
            (Some(whole), _) => (whole, Fit::Whole),
            (_, Some(exact)) => (exact, Fit::Exact),
            _ if stem.chars().count() >= FUZZY_FROM => (stem, Fit::Fuzzy),
            _ => (stem, Fit::Exact),
        };
        let shortest = text.len() - if fit == Fit::Fuzzy { 2 } else { 0 };
        Self { text, fit, letters: letters(text), shortest }
    }

    #[inline(always)]
    fn begins(&self, word: &str, letters: Letters) -> bool {
        let lacking = self.letters & !letters;
        // A misspelling may lose one letter.
        lacking & lacking.wrapping_sub(Letters::from(self.fit == Fit::Fuzzy)) == 0
            && self.fits(word)
    }

    fn fits(&self, word: &str) -> bool {
        match self.fit {
            Fit::Whole => word == self.text,
            Fit::Exact => word.starts_with(self.text),
            Fit::Fuzzy => word.len() >= self.shortest && starts_nearly_with(word, self.text),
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

    #[test]
    fn no_stem_is_passed_over() {
        for (term, stem) in STEMS.iter().flat_map(|(term, all)| all.iter().map(|it| (*term, *it))) {
            let word = stem.replace(['*', '.', '!'], "");
            for text in [format!("S → {word}"), format!("{} → a", word.to_uppercase())] {
                assert!(terms(&text).has(term), "{text}");
            }
        }
    }
}
