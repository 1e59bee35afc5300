//! Cuts text such as `T_aX10B` into symbols: the cheapest way, where known names are cheap.

use cnfgrade_grammar::{NonTerminal, Symbol, Terminal};
use rustc_hash::FxHashSet;

use super::conventions::Conventions;
use super::lexicon::{Lexicon, Source};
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
    pub(super) own: FxHashSet<&'a str>,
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
    pub(super) fn pairs(&self, text: &str) -> Vec<Vec<Symbol>> {
        let halves =
            self.lexicon.lengths.iter().filter_map(|&length| text.split_at_checked(length));
        let halves =
            halves.filter(|(first, second)| self.own.contains(first) && self.own.contains(second));
        let symbol = |name| self.lexicon.nonterminal(name).into();
        halves.map(|(first, second)| vec![symbol(first), symbol(second)]).collect()
    }

    /// How many symbols a word is made of, if all are known or have a helper's kind of name.
    pub(super) fn count(&self, word: &str) -> Option<usize> {
        let is_symbol = |&(text, piece): &(&str, Piece)| {
            let is_helper = piece == Piece::NonTerminal
                && text.len() > 1
                && text.starts_with(|c: char| c.is_ascii_uppercase());
            self.known(text).is_some() || is_helper || piece == Piece::Epsilon
        };
        let pieces = (word.len() <= 64).then(|| self.cheapest(word))?;
        (!pieces.is_empty() && pieces.iter().all(is_symbol)).then_some(pieces.len())
    }

    /// The text as the variant's own symbols, if it is made of them.
    pub(super) fn given_symbols(&self, text: &str) -> Option<Vec<Symbol>> {
        let given = |letter: &str| self.lexicon.get(letter).filter(|it| it.1 == Source::Given);
        text.matches(|_| true).map(|letter| Some(given(letter)?.0.clone())).collect()
    }

    fn known(&self, name: &str) -> Option<(Piece, u32)> {
        let (symbol, source) = self.lexicon.get(name)?;
        Some(match (symbol, source) {
            _ if self.own.contains(name) => (Piece::NonTerminal, cost::OWN),
            (Symbol::Terminal(_), _) => (Piece::Terminal, cost::OWN),
            (_, Source::Given) => (Piece::NonTerminal, cost::GIVEN),
            (_, Source::Declared) if self.lexicon.is_open => (Piece::NonTerminal, cost::GIVEN),
            _ => (Piece::NonTerminal, cost::ELSEWHERE),
        })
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
        for (text, piece) in self.cheapest(text) {
            self.push(text, piece, into);
        }
    }

    fn cheapest<'t>(&self, text: &'t str) -> Vec<(&'t str, Piece)> {
        // For each position: the cost of the rest, and the first piece of it.
        let mut best = vec![(0_u64, 0, Piece::Junk); text.len() + 1];
        for (position, first) in text.char_indices().rev() {
            let rest = &text[position..];
            let known = self.lexicon.lengths.iter().filter_map(|&length| {
                let (piece, cost) = self.known(rest.get(..length)?)?;
                Some((length, piece, cost))
            });
            let options = known.chain(self.unknown(rest, first));
            let priced = options.map(|(length, piece, cost)| {
                (u64::from(cost) + best[position + length].0, length, piece)
            });
            best[position] =
                priced.min_by_key(|option| option.0).unwrap_or((0, rest.len(), Piece::Junk));
        }
        let (mut pieces, mut position) = (Vec::new(), 0);
        while position < text.len() {
            let (_, length, piece) = best[position];
            pieces.push((&text[position..position + length], piece));
            position += length;
        }
        pieces
    }

    /// What the text may begin with if it is no known name.
    fn unknown(&self, text: &str, first: char) -> impl Iterator<Item = (usize, Piece, u32)> {
        let is_open = self.lexicon.is_open;
        let angled = angled_length(text).filter(|_| !self.lexicon.is_terminal("<") || is_open);
        let name = Some(name_length(text, first)).filter(|&length| {
            length > first.len_utf8()
                && (first.is_uppercase() || (first.is_alphabetic() && !is_open))
        });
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
        let angled = angled.map(|length| (length, Piece::NonTerminal, cost::OWN));
        let name = name.map(|length| (length, Piece::NonTerminal, cost::UNDEFINED));
        [angled, name, Some((first.len_utf8(), piece, cost))].into_iter().flatten()
    }
}

/// The length of a letter with what usually follows one in a name: `X10`, `T_a`, `Y.1`, `S'`.
fn name_length(text: &str, first: char) -> usize {
    let mut length = first.len_utf8();
    while length < 32 {
        let mut rest = text[length..].chars();
        length += match (rest.next(), rest.next(), rest.next()) {
            (Some(c), ..) if c.is_ascii_digit() || c == '\'' || is_raised(c) => c.len_utf8(),
            (Some('_'), Some(c), _) if c.is_ascii_alphanumeric() => 2,
            (Some('.'), Some(c), _) if c.is_ascii_digit() => 2,
            (Some('_'), Some('{'), _) => {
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
