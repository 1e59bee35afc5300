//! Cuts text such as `T_aX10B` into symbols: the cheapest way, where known names are cheap.

use cnfgrade_grammar::{NonTerminal, Symbol, Terminal};
use smallvec::{SmallVec, smallvec};

use super::conventions::Conventions;
use super::lexicon::{LONGEST_GLUED, Lexicon, Source};
use super::trie::Trie;
use crate::structure::quoting::angled_length;
use crate::word_class::{is_epsilon_sign, is_raised};

/// Two of the block's own names cost less than one from elsewhere in the text, which costs less
/// than a name that nothing defines.
mod cost {
    pub(super) const OWN: u32 = 10;
    pub(super) const GIVEN: u32 = 11;
    pub(super) const NEW_TERMINAL: u32 = 12;
    pub(super) const ELSEWHERE: u32 = 25;
    pub(super) const UNDEFINED: u32 = 30;
    pub(super) const FOREIGN: u32 = 40;
}

/// What a stretch of text is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    NonTerminal,
    Terminal,
    /// Another shape of a known symbol.
    LookAlike,
    /// Emphasis or a full stop.
    Decoration,
    Epsilon,
    /// A mark that is neither a symbol nor punctuation that we know.
    Junk,
}

/// The symbols of some text, and what else it had.
#[derive(Default)]
pub(super) struct Cut {
    pub(super) symbols: Vec<Symbol>,
    pub(super) has_epsilon: bool,
    pub(super) has_junk: bool,
    /// The emphasis and full stops that were passed over.
    pub(super) decoration: String,
}

pub(super) struct Cutter<'a> {
    pub(super) lexicon: &'a Lexicon<'a>,
    pub(super) conventions: &'a Conventions,
    /// The block's left sides.
    pub(super) own: Trie<()>,
}

impl Cutter<'_> {
    /// Appends the symbols of text that has no blank in it.
    pub(super) fn cut(&self, text: &str, into: &mut Cut) {
        match self.known(text) {
            Some((piece, cost)) if cost <= cost::GIVEN => self.push(text, piece, into),
            _ if self.lexicon.is_open && self.conventions.is_spaced => self.cut_spaced(text, into),
            _ => self.cut_glued(text, into),
        }
    }

    /// The ways to read the text as two of the block's own non-terminals, longest first.
    pub(super) fn pairs(&self, text: &str) -> SmallVec<[[Symbol; 2]; 1]> {
        let mut pairs = SmallVec::new();
        for (length, ()) in self.own.prefixes(text, LONGEST_GLUED) {
            let (first, second) = text.split_at(length);
            if self.own.contains(second) {
                pairs.insert(0, [first, second].map(|name| self.lexicon.nonterminal(name).into()));
            }
        }
        pairs
    }

    /// How many symbols a word is made of, if all are known or have a helper's kind of name.
    pub(super) fn count(&self, word: &str) -> Option<usize> {
        let is_symbol = |&(text, piece): &(&str, Piece)| {
            let is_helper = piece == Piece::NonTerminal
                && text.len() > 1
                && text.starts_with(|c: char| c.is_ascii_uppercase());
            self.known(text).is_some() || is_helper || piece == Piece::Epsilon
        };
        let pieces =
            (word.len() <= 64 && self.may_be_symbols(word)).then(|| self.cheapest(word))?;
        (!pieces.is_empty() && pieces.iter().all(is_symbol)).then_some(pieces.len())
    }

    /// Whether any cut of a short word has only what `count` takes. Prose fails at once.
    fn may_be_symbols(&self, word: &str) -> bool {
        // A bit for each place at which a symbol could begin.
        let mut places = 1_u128;
        while places != 0 {
            let place = places.trailing_zeros() as usize;
            let rest = &word[place..];
            let Some(first) = rest.chars().next() else { return true };
            places &= places - 1;
            let mut add = |length: usize| places |= 1 << (place + length);
            self.lexicon.prefixes(rest).for_each(|(length, _)| add(length));
            match first {
                'A'..='Z' if let length @ 2.. = name_length(rest, first) => add(length),
                '<' if let Some(length) = angled_length(rest) => add(length),
                _ if is_epsilon_sign(first) => add(first.len_utf8()),
                _ => {}
            }
        }
        false
    }

    /// The text as the variant's own symbols, if it is made of them.
    pub(super) fn given_symbols(&self, text: &str) -> Option<Vec<Symbol>> {
        let given = |letter: &str| self.lexicon.get(letter).filter(|it| it.1 == Source::Given);
        let symbols = || text.matches(|_| true).map(given);
        symbols()
            .all(|it| it.is_some())
            .then(|| symbols().flatten().map(|it| it.0.clone()).collect())
    }

    fn known(&self, name: &str) -> Option<(Piece, u32)> {
        Some(self.price(name, self.lexicon.get(name)?))
    }

    #[inline]
    fn price(&self, name: &str, meaning: &(Symbol, Source)) -> (Piece, u32) {
        match meaning {
            _ if self.own.contains(name) => (Piece::NonTerminal, cost::OWN),
            (Symbol::Terminal(_), _) => (Piece::Terminal, cost::OWN),
            (_, Source::Given) => (Piece::NonTerminal, cost::GIVEN),
            (_, Source::Declared) if self.lexicon.is_open => (Piece::NonTerminal, cost::GIVEN),
            _ => (Piece::NonTerminal, cost::ELSEWHERE),
        }
    }

    fn push(&self, text: &str, piece: Piece, into: &mut Cut) {
        match piece {
            Piece::NonTerminal => into.symbols.push(self.lexicon.nonterminal(text).into()),
            Piece::Terminal => into.symbols.push(Terminal::new(text).into()),
            Piece::LookAlike => {
                into.symbols
                    .extend(text.chars().filter_map(|it| self.lexicon.look_alike(it)).cloned());
            }
            Piece::Decoration => into.decoration.push_str(text),
            Piece::Epsilon => into.has_epsilon = true,
            Piece::Junk => into.has_junk = true,
        }
    }

    /// Where blanks part symbols, a word is one symbol unless it is plainly several.
    fn cut_spaced(&self, text: &str, into: &mut Cut) {
        let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
        let words = || text.split(|c| !is_word(c));
        let is_operator = !text.contains(is_word) && !text.contains(['(', ')', '[', ']', '{', '}']);
        if angled_length(text).is_some() || (text.contains('<') && !is_operator) {
            return self.cut_glued(text, into);
        }
        if is_operator || !words().any(|word| word.is_empty() || self.own.contains(word)) {
            return self.cut_word(text, into);
        }
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let length = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            self.cut_word(word, into);
            rest = after;
        }
    }

    fn cut_word(&self, word: &str, into: &mut Cut) {
        if let Some((piece, _)) = self.known(word) {
            return self.push(word, piece, into);
        }
        let pieces = self.cheapest(word);
        let is_familiar = |&(text, _): &(&str, Piece)| match text.parse::<char>() {
            // In `then`, a non-terminal `t` is no evidence.
            Ok(letter) if !letter.is_uppercase() => {
                self.conventions.seen_alone.contains(&letter)
                    && !self.own.contains(text)
                    && letter.is_alphanumeric()
            }
            _ => self.known(text).is_some() && text.starts_with(char::is_uppercase),
        };
        let is_capitalised = word.starts_with(char::is_uppercase);
        let is_mixed = !is_capitalised
            && pieces
                .iter()
                .any(|(text, _)| text.starts_with(char::is_uppercase) && self.own.contains(text))
            && !crate::word_class::has_prose(word);
        let is_number = word.len() > 1
            && is_capitalised
            && word.ends_with(|c: char| c.is_ascii_digit())
            && pieces.len() == 2;
        if (pieces.iter().all(is_familiar) && !is_number)
            || is_mixed
            || word.chars().all(is_epsilon_sign)
        {
            pieces.into_iter().for_each(|(text, piece)| self.push(text, piece, into));
        } else if is_capitalised {
            into.symbols.push(NonTerminal::new(word).into());
        } else {
            into.symbols.push(Terminal::new(word).into());
        }
    }

    fn cut_glued(&self, text: &str, into: &mut Cut) {
        let pieces = self.cheapest(text);
        into.symbols.reserve(pieces.len());
        pieces.iter().for_each(|&(text, piece)| self.push(text, piece, into));
    }

    /// Of equal cuts, a known name wins, and a longer one first.
    fn cheapest<'t>(&self, text: &'t str) -> SmallVec<[(&'t str, Piece); 8]> {
        // For each position: the cost of the rest, and the first piece of it.
        let mut best: SmallVec<[_; 12]> = smallvec![(0_u64, 0, Piece::Junk); text.len() + 1];
        let best = best.as_mut_slice();
        for (position, first) in text.char_indices().rev() {
            let (rest, mut least) = (&text[position..], (u64::MAX, 0, Piece::Junk));
            let mut offer = |length: usize, piece, cost: u32| {
                let cost = u64::from(cost) + best[position + length].0;
                if cost <= least.0 {
                    least = (cost, length, piece);
                }
            };
            self.offer_unknown(rest, first, &mut offer);
            for (length, meaning) in self.lexicon.prefixes(rest) {
                let (piece, cost) = self.price(&rest[..length], meaning);
                offer(length, piece, cost);
            }
            best[position] = least;
        }
        let (mut pieces, mut position) = (SmallVec::new(), 0);
        while position < text.len() {
            let (_, length, piece) = best[position];
            pieces.push((&text[position..position + length], piece));
            position += length;
        }
        pieces
    }

    /// Offers what the text may begin with if it is no known name, the likeliest last.
    #[inline]
    fn offer_unknown(&self, text: &str, first: char, offer: &mut impl FnMut(usize, Piece, u32)) {
        let is_open = self.lexicon.is_open;
        let (piece, cost) = match first {
            _ if !first.is_ascii() && self.lexicon.look_alike(first).is_some() => {
                (Piece::LookAlike, cost::GIVEN)
            }
            _ if is_epsilon_sign(first) => (Piece::Epsilon, cost::ELSEWHERE + 1),
            _ if first.is_uppercase() => (Piece::NonTerminal, cost::UNDEFINED),
            _ if is_open => (Piece::Terminal, cost::NEW_TERMINAL),
            'a'..='z' => (Piece::Terminal, cost::FOREIGN),
            '0'..='9' if !self.lexicon.has_numbers => (Piece::Junk, cost::FOREIGN),
            _ if first.is_alphanumeric() => (Piece::NonTerminal, cost::FOREIGN),
            '*' | '`' | '$' | '.' | '·' | '"' | '\\' => (Piece::Decoration, cost::FOREIGN),
            _ => (Piece::Junk, cost::FOREIGN),
        };
        offer(first.len_utf8(), piece, cost);
        if first.is_uppercase() || (first.is_alphabetic() && !is_open) {
            let length = name_length(text, first);
            if length > first.len_utf8() {
                offer(length, Piece::NonTerminal, cost::UNDEFINED);
            }
        } else if let Some(length) = angled_length(text)
            && (!self.lexicon.is_terminal("<") || is_open)
        {
            offer(length, Piece::NonTerminal, cost::OWN);
        }
    }
}

/// The length of a letter with what usually follows one in a name: `X10`, `T_a`, `Y.1`, `S'`.
#[inline]
fn name_length(text: &str, first: char) -> usize {
    let mut length = first.len_utf8();
    while length < 32 {
        let mut rest = text[length..].chars();
        length += match (rest.next(), rest.as_str().as_bytes().first()) {
            (Some(c), _) if c.is_ascii_digit() || c == '\'' || is_raised(c) => c.len_utf8(),
            (Some('_'), Some(next)) if next.is_ascii_alphanumeric() => 2,
            (Some('.'), Some(next)) if next.is_ascii_digit() => 2,
            (Some('_'), Some(b'{')) => {
                match text[length..].bytes().take(12).position(|b| b == b'}') {
                    Some(close) => close + 1,
                    None => break,
                }
            }
            _ => break,
        };
    }
    length
}
