//! The symbols of one phrase: ε, a quoted terminal, or names to be cut apart.

use cnfgrade_grammar::{NonTerminal, Rule, Symbol, Terminal};

use super::Block;
use crate::structure::Kind;
use crate::symbols::cut::Cut;
use crate::symbols::parts::{Chunk, Phrase};
use crate::word_class::is_epsilon;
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
            if self.is_epsilon(entry, only, is_data, phrase.line) {
                return;
            }
            if let Some(pair) = self.glued_pair(only, phrase.line) {
                return into.symbols.extend(pair);
            }
            if let Some(symbols) = self.given_side(only) {
                return into.symbols.extend(symbols);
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
    fn glued_pair(&mut self, chunk: &Chunk<'_>, line: Line) -> Option<[Symbol; 2]> {
        if self.style.sets_symbols_off || self.reader.variant.is_none() {
            return None;
        }
        let mut pairs = self.cutter.pairs(&chunk.text);
        let is_other = pairs.len() > 1
            && self.choose_otherwise(DoubtKind::OtherCut(chunk.text.to_string()), line);
        (!pairs.is_empty()).then(|| pairs.swap_remove(usize::from(is_other)))
    }

    /// `1S0` is the variant's own `1 S 0`, although the text has a new start `S0`.
    fn given_side(&self, chunk: &Chunk<'_>) -> Option<Vec<Symbol>> {
        let variant =
            self.reader.variant.filter(|_| chunk.text.bytes().any(|it| it.is_ascii_digit()))?;
        let symbols = self.cutter.given_symbols(&chunk.text)?;
        let is_part_of = |rule: &Rule| {
            let mut given = rule.right.iter();
            symbols.iter().all(|symbol| given.any(|other| other == symbol))
        };
        variant.rules().iter().any(is_part_of).then_some(symbols)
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
        if !chunk.is_quoted {
            return self.cutter.cut(text, into);
        }
        let is_terminal = !is_data && (lexicon.is_open || lexicon.is_terminal(text));
        match text.split_at_checked(4) {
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
