//! The symbols of one phrase: ε, a quoted terminal, or names to be cut apart.

use cnfgrade_grammar::{NonTerminal, Rule, Symbol, Terminal};

use super::Block;
use crate::structure::Kind;
use crate::symbols::Entry;
use crate::symbols::alternatives::{Chunk, Phrase};
use crate::symbols::cut::Cut;
use crate::word_class::{is_epsilon, may_be_epsilon};
use crate::{DoubtKind, Line};

impl Block<'_, '_> {
    pub(super) fn cut_member(
        &mut self,
        entry: usize,
        phrase: &Phrase<'_>,
        is_alone: bool,
        into: &mut Cut,
    ) {
        let entry = &self.entries[entry];
        let opens_list = self.reader.tokens.kind(entry.right.start) == Kind::Open
            && self.style.has_quotes
            && self.reader.tokens.closer(entry.right.start) == Some(entry.right.end - 1);
        let is_data = entry.group.is_data || opens_list;
        if let [only] = phrase.chunks.as_slice()
            && is_alone
        {
            if self.is_epsilon(entry, only, is_data) {
                return;
            }
            if let Some(pair) = self.glued_pair(only, phrase.line) {
                return into.symbols.extend(pair);
            }
        }
        for chunk in &phrase.chunks {
            let is_exact = is_data && !is_alone && self.reader.variant.is_none();
            match chunk.text.as_ref() {
                word if is_exact
                    && !word.contains(char::is_uppercase)
                    && self.reader.lexicon.get(word).is_none() =>
                {
                    into.symbols.push(Terminal::new(word).into())
                }
                _ => self.cut_chunk(chunk, is_data, into),
            }
        }
    }

    /// Where names are glued, `A1` with `A`, `1` and `A1` all defined is a pair like its neighbours.
    fn glued_pair(&mut self, chunk: &Chunk<'_>, line: Line) -> Option<Vec<Symbol>> {
        if self.style.sets_symbols_off || self.reader.variant.is_none() {
            return None;
        }
        let mut pairs = self.cutter.pairs(&chunk.text);
        let is_other = pairs.len() > 1
            && self.choose_otherwise(DoubtKind::OtherCut(chunk.text.to_string()), line);
        (!pairs.is_empty()).then(|| pairs.swap_remove(usize::from(is_other)))
    }

    fn is_epsilon(&self, entry: &Entry<'_>, chunk: &Chunk<'_>, is_data: bool) -> bool {
        let (reader, text) = (self.reader, chunk.text.as_ref());
        let is_literal = chunk.is_quoted && !is_data && (reader.variant.is_none() || text == "e");
        let is_letter = reader.lexicon.is_terminal(text) && (text != "ε" || chunk.is_quoted);
        if text.is_empty() || is_literal || is_letter || self.cutter.own.contains(text) {
            return text.is_empty();
        }
        let letter = text.parse::<char>().ok();
        let Some(variant) = reader.variant else {
            let is_free = |letter| !reader.habits.in_longer_sides.contains(&letter);
            return is_epsilon(text)
                || matches!(letter, Some(letter @ ('e' | '$')) if is_free(letter));
        };
        // Whatever stands where the variant has ε is the student's sign for it.
        let is_in_its_place =
            || variant.rules().contains(&Rule::new(reader.nonterminal(entry.left), []));
        let is_sign = |letter: char| !letter.is_alphanumeric() && letter != '∅';
        let is_unknown = reader.lexicon.get(text).is_none();
        is_epsilon(text)
            || may_be_epsilon(text)
            || text == "e"
            || text.trim().is_empty()
            || (is_unknown
                && letter.is_some_and(|letter| {
                    is_sign(letter)
                        || (matches!(letter, 'E' | '0') || !letter.is_ascii()) && is_in_its_place()
                }))
    }

    pub(super) fn cut(&self, chunks: &[Chunk<'_>], is_data: bool) -> Cut {
        let mut cut = Cut::default();
        for chunk in chunks.iter().filter(|chunk| !is_epsilon(&chunk.text)) {
            self.cut_chunk(chunk, is_data, &mut cut);
        }
        cut
    }

    fn cut_chunk(&self, chunk: &Chunk<'_>, is_data: bool, into: &mut Cut) {
        let (lexicon, text) = (&self.reader.lexicon, chunk.text.as_ref());
        let is_terminal = !is_data && (lexicon.is_open || lexicon.is_terminal(text));
        match text.split_at_checked(4) {
            _ if !chunk.is_quoted => self.cutter.cut(text, into),
            // pyformlang's marks.
            Some(("VAR:", name)) => into.symbols.push(NonTerminal::new(name).into()),
            Some(("TER:", name)) => into.symbols.push(Terminal::new(name).into()),
            _ if text.is_empty() => {}
            _ if is_terminal || lexicon.is_terminal(text) && !self.cutter.own.contains(text) => {
                into.symbols.push(Terminal::new(text).into())
            }
            _ => text.split([' ', ',']).for_each(|word| self.cutter.cut(word, into)),
        }
    }
}
