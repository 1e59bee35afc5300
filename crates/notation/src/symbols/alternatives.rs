//! Cuts one right side into alternatives and lists, without yet looking at the symbols.

use std::ops::Range;

use smallvec::SmallVec;

use super::parts::{Chunk, List, ListKind, Part, Phrase};
use crate::structure::{Kind, Tokens};
use crate::word_class::is_collection_type;

/// Which marks are punctuation in a block; the others are terminals or parts of names.
#[derive(Clone, Copy, Debug)]
pub(super) struct Punctuation {
    pub(super) commas: bool,
    pub(super) brackets: bool,
    /// `;`, `/` and `or` part alternatives, and so does `|` inside a string.
    pub(super) loose: bool,
    /// A right side that is only `|` is that terminal.
    pub(super) has_bar_terminal: bool,
}

pub(super) struct Splitter<'a> {
    pub(super) tokens: &'a Tokens,
    pub(super) punctuation: Punctuation,
}

impl<'a> Splitter<'a> {
    /// The parts of a right side. There is at least one.
    pub(super) fn parts(&self, right: Range<usize>) -> Vec<Part<'a>> {
        let is_terminal = right.len() == 1 && self.punctuation.has_bar_terminal;
        let pieces = self.split(right, |index| !is_terminal && self.is_bar(index));
        let is_one_of_several = pieces.iter().filter(|piece| !piece.is_empty()).count() > 1;
        let mut parts = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let first = parts.len();
            self.push_piece(piece, &mut parts);
            if is_one_of_several
                && let [Part::List(list)] = &mut parts[first..]
                && list.kind != ListKind::Set
            {
                list.kind = ListKind::Inner;
            }
        }
        parts
    }

    fn push_piece(&self, piece: Range<usize>, parts: &mut Vec<Part<'a>>) {
        if piece.clone().all(|index| self.tokens.kind(index) == Kind::Word) {
            return parts.push(Part::Phrase(self.phrase(piece)));
        }
        match self.collections(piece.clone()).as_deref() {
            Some(&[open]) => self.push_collection(open, parts),
            Some(several)
                if several.iter().all(|&open| self.tokens.closer(open) == Some(open + 2)) =>
            {
                // `[A][B]`: the brackets only set symbols off.
                let chunks = several.iter().map(|&open| self.chunk(open + 1)).collect();
                let line = self.tokens.line(piece.start);
                parts.push(Part::Phrase(Phrase { chunks, line }));
            }
            _ => self.push_members(piece, ListKind::Bare, parts),
        }
    }

    /// The opening brackets, if the range holds only collections such as `[…]` and `set(…)`.
    fn collections(&self, range: Range<usize>) -> Option<Vec<usize>> {
        let tokens = self.tokens;
        let (mut index, mut opens) = (range.start, Vec::new());
        while index < range.end && self.punctuation.brackets {
            let is_type =
                tokens.kind(index) == Kind::Word && is_collection_type(tokens.text(index));
            match tokens.closer(index).filter(|&close| close < range.end) {
                Some(close) => {
                    // A browser's console prints `(2) ["a", "b"]`.
                    let is_count = tokens.text(index) == "("
                        && close + 1 < range.end
                        && tokens.source(index + 1..close).parse::<u16>().is_ok();
                    opens.extend((!is_count).then_some(index));
                    index = close;
                }
                None if is_type || tokens.kind(index) == Kind::Newline => {}
                None => return None,
            }
            index += 1;
        }
        Some(opens).filter(|opens| !opens.is_empty())
    }

    fn push_collection(&self, open: usize, parts: &mut Vec<Part<'a>>) {
        let tokens = self.tokens;
        let inside = open + 1..tokens.closer(open).unwrap_or(open + 1);
        let is_typed = tokens.kind(open - 1) == Kind::Word && tokens.gap(open) == 0;
        let kind = match tokens.text(open) {
            "[" => ListKind::Square,
            "(" if !is_typed => ListKind::Tuple,
            "(" if !tokens.text(open - 1).to_lowercase().ends_with("set") => ListKind::Square,
            _ => ListKind::Set,
        };
        self.push_members(inside, kind, parts);
    }

    /// The recursion goes no deeper than the limit on nesting.
    fn push_members(&self, range: Range<usize>, kind: ListKind, parts: &mut Vec<Part<'a>>) {
        let tokens = self.tokens;
        let line = tokens.line(range.start.saturating_sub(usize::from(range.is_empty())));
        let is_comma = |index| self.punctuation.commas && tokens.kind(index) == Kind::Comma;
        let is_terminal = range.len() == 1 && self.punctuation.has_bar_terminal;
        let is_separator = |index| !is_terminal && (is_comma(index) || self.is_bar(index));
        let mut pieces = self.split(range.clone(), is_separator);
        // Only Java's `[a, ]` means something by a last comma.
        let is_java =
            kind != ListKind::Tuple && tokens.gap(range.end) > 0 && tokens.line(range.end) == line;
        if pieces.last().is_some_and(Range::is_empty)
            && kind != ListKind::Bare
            && (!is_java || range.is_empty())
        {
            pieces.pop();
        }
        let (mut members, mut inner) = (Vec::with_capacity(pieces.len()), Vec::new());
        for piece in pieces {
            match self.collections(piece.clone()) {
                Some(opens) => inner.extend(opens),
                None => self.push_phrases(piece, &mut members),
            }
        }
        if inner.is_empty() && kind == ListKind::Bare && members.len() == 1 {
            parts.extend(members.pop().map(Part::Phrase));
        } else if inner.is_empty() {
            parts.push(Part::List(List { members, kind, line }));
        } else {
            members.retain(|member| !member.chunks.is_empty());
            if !members.is_empty() {
                let kind = ListKind::Loose;
                parts.push(Part::List(List { members, kind, line }));
            }
            inner.into_iter().for_each(|open| self.push_inner(open, parts));
        }
    }

    fn push_inner(&self, open: usize, parts: &mut Vec<Part<'a>>) {
        let first = parts.len();
        // The list in `set([…])` is the set's members.
        let is_argument = self.tokens.text(open - 1) == "("
            && open >= 2
            && self.tokens.kind(open - 2) == Kind::Word;
        self.push_collection(open, parts);
        if let [Part::List(list)] = &mut parts[first..]
            && list.kind != ListKind::Set
            && !is_argument
        {
            list.kind = ListKind::Inner;
        }
    }

    #[inline]
    pub(super) fn is_bar(&self, index: usize) -> bool {
        let tokens = self.tokens;
        match tokens.kind(index) {
            Kind::Pipe => true,
            Kind::Semicolon | Kind::Slash => self.punctuation.loose,
            Kind::Word => self.punctuation.loose && tokens.text(index) == "or",
            // One alternative a line. A line that the terminal wrapped goes on at the margin.
            Kind::Newline => {
                let is_mark = |index| !tokens.is_atom(index) || tokens.text(index) == "\\";
                let is_listed = tokens.gap(index + 1) > 0 || tokens.text(index + 1) == "-";
                is_listed
                    && (!is_mark(index - 1) || tokens.kind(index - 1) == Kind::Close)
                    && (!is_mark(index + 1) || tokens.kind(index + 1) == Kind::Open)
            }
            _ => false,
        }
    }

    /// Splits at the separators outside brackets, and trims line ends from the pieces.
    fn split(
        &self,
        range: Range<usize>,
        is_separator: impl Fn(usize) -> bool,
    ) -> SmallVec<[Range<usize>; 8]> {
        let tokens = self.tokens;
        let mut pieces = SmallVec::<[Range<usize>; 8]>::new();
        let (mut start, mut index) = (range.start, range.start);
        while index < range.end {
            if is_separator(index) {
                let is_pipe = |index| tokens.kind(index) == Kind::Pipe;
                let is_doubled = index == start
                    && index > range.start
                    && is_pipe(index)
                    && tokens.gap(index) == 0
                    && tokens.gap(index - 1) > 0;
                // A bar that begins a line only repeats what the line end said.
                let is_margin = index > start
                    && (start..index).all(|blank| tokens.kind(blank) == Kind::Newline);
                if !is_doubled && !is_margin {
                    pieces.push(start..index);
                }
                start = index + 1;
            } else if self.punctuation.brackets {
                index = tokens.closer(index).filter(|&close| close < range.end).unwrap_or(index);
            }
            index += 1;
        }
        pieces.push(start..range.end);
        for piece in pieces.as_mut_slice() {
            let is_text = |&index: &usize| tokens.kind(index) != Kind::Newline;
            let end = piece.clone().rfind(is_text).map_or(piece.start, |last| last + 1);
            *piece = piece.clone().find(is_text).unwrap_or(end)..end;
        }
        pieces
    }

    /// One phrase, or several if it is a string such as `"aB|b"`.
    fn push_phrases(&self, piece: Range<usize>, phrases: &mut Vec<Phrase<'a>>) {
        let phrase = self.phrase(piece);
        match phrase.chunks.as_slice() {
            [only] if self.punctuation.loose && only.is_quoted && only.text.contains('|') => {
                phrases.extend(only.text.split('|').map(|text| Phrase {
                    chunks: vec![Chunk { text: text.to_owned().into(), ..*only }],
                    line: phrase.line,
                }));
            }
            _ => phrases.push(phrase),
        }
    }

    fn phrase(&self, piece: Range<usize>) -> Phrase<'a> {
        let tokens = self.tokens;
        let line = tokens.line(piece.start.saturating_sub(usize::from(piece.is_empty())));
        let mut chunks = Vec::<Chunk<'a>>::with_capacity(piece.len());
        for index in piece {
            let is_bullet = tokens.kind(index - 1) == Kind::Newline && tokens.text(index) == "-";
            let is_line_break =
                tokens.kind(index + 1) == Kind::Newline && tokens.text(index) == "\\";
            if tokens.kind(index) == Kind::Newline || is_bullet || is_line_break {
                continue;
            }
            let chunk = self.chunk(index);
            match chunks.last_mut() {
                Some(last) if chunk.gap == 0 && !last.is_quoted && !chunk.is_quoted => {
                    last.text.to_mut().push_str(&chunk.text);
                }
                _ => chunks.push(chunk),
            }
        }
        Phrase { chunks, line }
    }

    #[inline]
    fn chunk(&self, index: usize) -> Chunk<'a> {
        Chunk {
            text: self.tokens.atom(index),
            is_quoted: self.tokens.kind(index) == Kind::Quoted,
            gap: self.tokens.gap(index),
        }
    }
}
