//! A mark in a right side is punctuation only if the block uses it throughout.

use std::collections::BTreeMap;

use super::Block;
use crate::Leftover;
use crate::structure::Kind;
use crate::symbols::alternatives::Splitter;
use crate::symbols::parts::{Chunk, Part, Phrase};

impl Block<'_, '_> {
    pub(super) fn account_for_marks(&mut self, splitter: &Splitter<'_>, rights: &[Vec<Part<'_>>]) {
        let mut leftovers = self.rare_separators(splitter);
        leftovers.extend(self.rare_decoration());
        if self.reader.variant.is_some() {
            leftovers.extend(self.rare_blanks(rights));
            leftovers.extend(self.rare_brackets(rights));
        }
        self.reading.leftovers.append(&mut leftovers);
    }

    /// The `/` of `S -> A/B | a`.
    fn rare_separators(&self, splitter: &Splitter<'_>) -> Vec<Leftover> {
        let tokens = self.reader.tokens;
        let is_plain = |index| {
            tokens.kind(index) == Kind::Pipe || tokens.is_atom(index) && !splitter.is_bar(index)
        };
        if self.entries.iter().all(|entry| entry.right.clone().all(is_plain)) {
            return Vec::new();
        }
        // For each separator, its first token in each entry that has it.
        let mut uses = BTreeMap::<&str, Vec<usize>>::new();
        for right in self.entries.iter().map(|entry| &entry.right) {
            let mut bracket_end = 0;
            for index in right.start..right.end.saturating_sub(1) {
                bracket_end = bracket_end.max(tokens.closer(index).unwrap_or(0));
                let is_separator = match tokens.kind(index) {
                    Kind::Comma => splitter.punctuation.commas && index > bracket_end,
                    Kind::Newline if tokens.kind(index + 1) == Kind::Newline => true,
                    _ => splitter.is_bar(index),
                };
                if is_separator {
                    let firsts = uses.entry(tokens.text(index)).or_default();
                    firsts
                        .extend(firsts.last().is_none_or(|it| *it < right.start).then_some(index));
                }
            }
        }
        let has_lists = self.entries.iter().any(|it| tokens.kind(it.right.start) == Kind::Open);
        let is_only_one = uses.len() == 1 && !self.style.lefts_repeat && !has_lists;
        let is_rare = |firsts: &[usize]| firsts.len() < 2 || firsts.len() * 3 < self.entries.len();
        // A bar needs no custom, unless another separator has one.
        let has_custom = uses.iter().any(|(mark, firsts)| *mark != "|" && !is_rare(firsts));
        let is_bar_rare = has_custom && uses.get("|").is_some_and(|firsts| firsts.len() == 1);
        uses.retain(
            |mark, firsts| if *mark == "|" { is_bar_rare } else { !is_only_one && is_rare(firsts) },
        );
        let around =
            |index: usize| Leftover::new(tokens.source(index - 1..index + 2), tokens.line(index));
        uses.into_values().flatten().map(around).collect()
    }

    /// The stars of `S -> AB | *aB*`, which may strike an alternative out.
    fn rare_decoration(&self) -> Vec<Leftover> {
        let mut uses = BTreeMap::<char, Vec<usize>>::new();
        for &(sign, entry) in &self.decorations {
            let entries = uses.entry(sign).or_default();
            entries.extend((entries.last() != Some(&entry)).then_some(entry));
        }
        let ends_sentence = |entry: usize| {
            let right = self.reader.tokens.source(self.entries[entry].right.clone());
            entry + 1 == self.entries.len() && right.find('.') == Some(right.len() - 1)
        };
        uses.retain(|&sign, entries| {
            let is_throughout = entries.len() > 1 && entries.len() == self.entries.len();
            !(is_throughout || sign == '·' || (sign == '.' && ends_sentence(entries[0])))
        });
        let leftover = |(sign, entries): (char, Vec<usize>)| {
            Leftover::new(&sign.to_string(), self.entries[entries[0]].group.line)
        };
        uses.into_iter().map(leftover).collect()
    }

    /// The blank of `S -> AB BAD`: blanks part all symbols of an alternative, or none.
    fn rare_blanks(&self, rights: &[Vec<Part<'_>>]) -> Vec<Leftover> {
        let phrases = rights.iter().flatten().flat_map(Part::phrases);
        let width = self.style.parting_gap;
        let is_glued = |chunk: &Chunk<'_>| {
            chunk.text.len() > 1 && self.cut(std::slice::from_ref(chunk), true).symbols.len() > 1
        };
        let is_mixed = |chunks: &[Chunk<'_>]| chunks.len() > 1 && chunks.iter().any(is_glued);
        let is_parted = |phrase: &&Phrase<'_>| {
            width.is_some_and(|width| phrase.chunks.iter().skip(1).any(|it| it.gap >= width))
        };
        let is_listed = rights.iter().flatten().any(|part| matches!(part, Part::List(_)));
        let is_parting_rare = !is_listed && phrases.clone().filter(is_parted).count() == 1;
        let is_odd = |phrase: &&Phrase<'_>| {
            let mut alternatives =
                phrase.chunks.chunk_by(|_, next| width.is_none_or(|it| next.gap < it));
            alternatives.any(is_mixed) || (is_parting_rare && is_parted(phrase))
        };
        phrases.filter(is_odd).map(|it| Leftover::new(&it.written(), it.line)).collect()
    }

    /// The brackets of `S -> AB | (aB)`, which may strike an alternative out.
    fn rare_brackets(&self, rights: &[Vec<Part<'_>>]) -> Vec<Leftover> {
        let parts = || rights.iter().flatten();
        let is_bare_pair = |part: &Part<'_>| matches!(part, Part::Phrase(it) if self.cut(&it.chunks, true).symbols.len() > 1);
        let bracketed = parts().filter_map(|part| match part {
            Part::List(list) if !self.style.has_quotes && list.members.len() == 1 => {
                list.members.first()
            }
            _ => None,
        });
        let mut leftovers: Vec<_> =
            bracketed.map(|it| Leftover::new(&format!("({})", it.written()), it.line)).collect();
        if !leftovers.is_empty() && !parts().any(is_bare_pair) {
            leftovers.clear();
        }
        leftovers
    }
}
