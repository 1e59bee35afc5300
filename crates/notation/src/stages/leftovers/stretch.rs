//! What a run of tokens that nothing took is made of: words, or the grammar's symbols.

use std::ops::Range;

use super::Ledger;
use crate::structure::{Arrow, Kind};
use crate::symbols::Reader;

/// The beginning of a long line says enough about it.
const LONGEST: usize = 256;

#[derive(Default)]
pub(super) struct Stretch {
    /// Words that are not made of symbols.
    pub(super) words: usize,
    /// Words that are.
    pub(super) symbols: usize,
    /// Those of them that are neither a label nor a member of a set of symbols.
    pub(super) loose_symbols: usize,
    pub(super) begins_with_symbol: bool,
    pub(super) ends_with_symbol: bool,
    pub(super) has_bar: bool,
}

impl Stretch {
    pub(super) fn of(ledger: &Ledger<'_, '_>, range: Range<usize>) -> Self {
        let tokens = ledger.tokens;
        let mut stretch = Self::default();
        let mut bracket_end = 0;
        for index in range.clone().take(LONGEST) {
            let close = tokens.closer(index).filter(|close| range.contains(close));
            bracket_end = bracket_end.max(close.unwrap_or(0));
            stretch.has_bar |= tokens.kind(index) == Kind::Pipe;
            if tokens.is_atom(index) {
                let is_label =
                    matches!(tokens.kind(index + 1), Kind::Arrow(Arrow::Colon | Arrow::Equals));
                let is_member = index < bracket_end && !tokens.is_atom(index + 1);
                stretch.add_atom(&ledger.text.reader, &tokens.atom(index), is_label || is_member);
            }
        }
        stretch
    }

    fn add_atom(&mut self, reader: &Reader<'_>, atom: &str, is_named: bool) {
        // `CNF` may happen to be three of the grammar's names.
        let is_shouted =
            |word: &str| word.len() > 2 && word.bytes().all(|it| it.is_ascii_uppercase());
        let count = |word: &str| (!is_shouted(word)).then(|| reader.count_symbols(word))?;
        // Most atoms are one plain word.
        if atom.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return self.add(atom, count(atom), is_named);
        }
        let is_sign = |c: char| !c.is_alphanumeric() && c != '_';
        let is_named = is_named && !atom.contains(' ');
        for word in atom.split([' ']).take(LONGEST) {
            let bare = word.trim_matches(is_sign);
            match count(word).or_else(|| (bare != word).then(|| count(bare))?) {
                None if bare.contains(is_sign) => {
                    bare.split(|c| is_sign(c) && c != '.')
                        .take(LONGEST)
                        .for_each(|it| self.add(it, count(it), false));
                }
                symbols => self.add(word, symbols, is_named),
            }
        }
    }

    fn add(&mut self, word: &str, symbols: Option<usize>, is_named: bool) {
        match symbols {
            Some(count) => {
                self.begins_with_symbol |= self.symbols + self.words == 0;
                self.symbols += 1;
                self.loose_symbols += usize::from(count > 1 || !is_named);
            }
            None if word.contains(char::is_alphabetic) => self.words += 1,
            None => return,
        }
        self.ends_with_symbol = symbols.is_some();
    }

    /// Whether it is more like right sides than like a sentence or a list of names.
    pub(super) fn is_mostly_symbols(&self) -> bool {
        let is_like_rule = self.has_bar || (self.begins_with_symbol && self.symbols > 1);
        self.loose_symbols > 0 && self.symbols + usize::from(is_like_rule) > self.words
    }
}
