//! Reads one block: first its style, then each alternative.

mod epsilon;
mod marks;
mod phrase;
mod style;

use std::mem::discriminant;

use cnfgrade_grammar::{Rule, Symbol, Terminal};

use super::alternatives::Splitter;
use super::blanks::Blank;
use super::cut::{Cut, Cutter};
use super::parts::{List, ListKind, Part, Phrase};
use super::trie::Trie;
use super::{Entry, ReadRule, Reader, Reading, conventions, spelling};
use crate::structure::Kind;
use crate::{DoubtKind, Leftover, Line};
use style::{Style, drop_uniform_separators};

pub(super) fn read<'a>(
    reader: &Reader<'a>,
    entries: &[Entry<'a>],
    flip: Option<&DoubtKind>,
) -> Reading {
    let (tokens, lexicon) = (reader.tokens, &reader.lexicon);
    let splitter =
        Splitter { tokens, punctuation: conventions::punctuation(tokens, entries, lexicon) };
    let mut rights: Vec<_> =
        entries.iter().map(|entry| splitter.parts(entry.right.clone())).collect();
    drop_uniform_separators(&mut rights, reader.conventions.ends_with_separator);
    let mut own = Trie::with_capacity(entries.len());
    entries.iter().for_each(|entry| own.insert(entry.left, ()));
    let rules = Vec::with_capacity(rights.iter().flatten().map(|it| it.phrases().len()).sum());
    let mut block = Block {
        reader,
        entries,
        cutter: Cutter { lexicon, conventions: &reader.conventions, own },
        flip,
        style: Style::default(),
        blanks: Vec::new(),
        guesses: Vec::new(),
        decorations: Vec::new(),
        reading: Reading { rules, ..Reading::default() },
    };
    block.style = block.style(&rights);
    for (entry, parts) in rights.iter().enumerate() {
        block.read_right(entry, parts);
    }
    block.settle_epsilons();
    block.account_for_marks(&splitter, &rights);
    let is_flipped = matches!(flip, Some(DoubtKind::OtherSpelling { .. }));
    if reader.variant.is_some() {
        spelling::reconcile(&mut block.reading, is_flipped);
    }
    block.reading
}

struct Block<'r, 'a> {
    reader: &'r Reader<'a>,
    entries: &'r [Entry<'a>],
    cutter: Cutter<'r>,
    flip: Option<&'r DoubtKind>,
    style: Style,
    /// Each with its entry and line, and the number of rules before it.
    blanks: Vec<(Blank, usize, Line, usize)>,
    /// The signs and words that were taken for ε because of where they stand.
    guesses: Vec<Leftover>,
    /// Each sign that was passed over, with its entry.
    decorations: Vec<(char, usize)>,
    reading: Reading,
}

impl Block<'_, '_> {
    fn read_right(&mut self, entry: usize, parts: &[Part<'_>]) {
        for (place, part) in parts.iter().enumerate() {
            match part {
                Part::List(list) => self.read_list(entry, list, parts.len()),
                Part::Phrase(phrase) if !phrase.chunks.is_empty() => {
                    self.read_phrase(entry, phrase)
                }
                Part::Phrase(phrase) => {
                    let last = self.reader.tokens.kind(self.entries[entry].right.end - 1);
                    let blank = match place + 1 == parts.len() {
                        _ if parts.len() == 1 => Blank::Alone,
                        false => Blank::Between,
                        true if last == Kind::Semicolon => continue,
                        true => Blank::AfterBar,
                    };
                    self.blanks.push((blank, entry, phrase.line, self.reading.rules.len()));
                }
            }
        }
    }

    fn read_list(&mut self, entry: usize, list: &List<'_>, siblings: usize) {
        if self.is_one_rule(list, siblings) {
            let mut cut = Cut::default();
            for member in &list.members {
                self.cut_member(entry, member, list.members.len() == 1, &mut cut);
            }
            return self.push_cut(entry, cut, list.line, &list.members);
        }
        if list.members.is_empty() && list.kind != ListKind::Set && !self.style.has_quotes {
            self.blanks.push((Blank::EmptyList, entry, list.line, self.reading.rules.len()));
        }
        for (place, member) in list.members.iter().enumerate() {
            let blank = match (place + 1 == list.members.len(), list.kind) {
                _ if !member.chunks.is_empty() => {
                    self.read_phrase(entry, member);
                    continue;
                }
                _ if list.members.iter().all(|member| member.chunks.is_empty()) => Blank::Alone,
                (false, _) => Blank::Between,
                (true, ListKind::Bare) => Blank::AfterComma,
                (true, _) if self.style.has_quotes => continue,
                (true, _) => Blank::AfterBar,
            };
            self.blanks.push((blank, entry, member.line, self.reading.rules.len()));
        }
    }

    fn is_one_rule(&mut self, list: &List<'_>, siblings: usize) -> bool {
        let is_nonterminal = |member: &Phrase<'_>| {
            matches!(self.cut(&member.chunks, true).symbols[..], [Symbol::NonTerminal(_)])
        };
        match list.kind {
            ListKind::Inner => siblings > 1 || self.is_of_symbols(list),
            ListKind::Set => false,
            // `C -> []` beside `S -> [[a, B]]` is no rule, and `C -> [[]]` is ε.
            _ if list.members.is_empty() => {
                self.style.lists_are_rules
                    && (self.style.lefts_repeat || list.kind == ListKind::Tuple)
            }
            ListKind::Loose
                if self.style.lists_are_rules
                    && self.is_of_symbols(list)
                    && list.members.iter().any(is_nonterminal) =>
            {
                list.members.len() > 1
                    && !self.choose_otherwise(DoubtKind::ListOrSequence, list.line)
            }
            ListKind::Loose => false,
            _ if self.style.lists_are_rules => true,
            // `X1: [A, B]` could be a helper whose pair was stored as symbols.
            _ => {
                list.members.len() == 2
                    && list.members.iter().all(is_nonterminal)
                    && self.choose_otherwise(DoubtKind::ListOrSequence, list.line)
            }
        }
    }

    fn read_phrase(&mut self, entry: usize, phrase: &Phrase<'_>) {
        let width = self.style.parting_gap.unwrap_or(usize::MAX);
        for chunks in phrase.chunks.chunk_by(|_, next| next.gap < width) {
            if let [only] = chunks
                && matches!(only.text.as_ref(), "∅" | "Ø")
                && !only.is_quoted
            {
                continue;
            }
            let part = (chunks.len() < phrase.chunks.len())
                .then(|| Phrase { chunks: chunks.to_vec(), line: phrase.line });
            let phrase = part.as_ref().unwrap_or(phrase);
            let room = chunks.len().max(2);
            let mut cut = Cut { symbols: Vec::with_capacity(room), ..Cut::default() };
            self.cut_member(entry, phrase, true, &mut cut);
            self.push_cut(entry, cut, phrase.line, std::slice::from_ref(phrase));
        }
    }

    fn push_cut(&mut self, entry: usize, mut cut: Cut, line: Line, source: &[Phrase<'_>]) {
        let written = || source.iter().map(Phrase::written).collect::<Vec<_>>().join(" ");
        let is_only_decoration =
            cut.symbols.is_empty() && !cut.has_epsilon && !cut.decoration.is_empty();
        if (cut.symbols.is_empty() && written().contains("..."))
            || (cut.has_junk && written() == "…")
        {
            return self.reading.unsure.push((DoubtKind::Truncated, line));
        }
        if cut.has_junk || is_only_decoration {
            self.reading.leftovers.push(Leftover::new(&written(), line));
            return self.reading.unsure.push((DoubtKind::UnreadLine(written()), line));
        }
        self.decorations.extend(cut.decoration.chars().map(|sign| (sign, entry)));
        // `aε` is `a`, unless the program took ε for a letter.
        if cut.has_epsilon
            && !cut.symbols.is_empty()
            && self.choose_otherwise(DoubtKind::OtherCut(written()), line)
        {
            cut.symbols.push(Terminal::new("ε").into());
        }
        let rule = Rule::new(self.reader.nonterminal(self.entries[entry].left), cut.symbols);
        self.reading.rules.push(ReadRule { rule, line, entry });
    }

    /// Notes an unsure decision, and says whether to take it the less likely way.
    fn choose_otherwise(&mut self, doubt: DoubtKind, line: Line) -> bool {
        let is_flipped = self.flip.is_some_and(|flip| discriminant(flip) == discriminant(&doubt));
        self.reading.unsure.push((doubt, line));
        is_flipped
    }
}
