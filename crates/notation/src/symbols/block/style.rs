//! How one block prints its rules.

use super::Block;
use crate::symbols::parts::{Chunk, List, ListKind, Part, Phrase};

/// How a block prints its rules.
#[derive(Default)]
pub(super) struct Style {
    /// Some left side has several groups.
    pub(super) lefts_repeat: bool,
    /// A flat list is the symbols of one rule.
    pub(super) lists_are_rules: bool,
    /// Blanks at least this wide part alternatives.
    pub(super) parting_gap: Option<usize>,
    /// Some rule has blanks or commas between its symbols.
    pub(super) sets_symbols_off: bool,
    pub(super) has_quotes: bool,
}

impl Block<'_, '_> {
    pub(super) fn style(&self, rights: &[Vec<Part<'_>>]) -> Style {
        let lists = || {
            rights.iter().flatten().filter_map(|part| match part {
                Part::List(list) => Some(list),
                Part::Phrase(_) => None,
            })
        };
        let phrases = || rights.iter().flatten().flat_map(Part::phrases);
        let lefts_repeat = self.cutter.own.len() < self.entries.len();
        let flat =
            || lists().filter(|list| !matches!(list.kind, ListKind::Inner | ListKind::Loose));
        let has_inner = lists().any(|list| list.kind == ListKind::Inner);
        let could_be_rules =
            (lefts_repeat || has_inner || flat().all(|list| list.kind == ListKind::Tuple))
                && flat().all(|list| list.kind != ListKind::Set && self.is_of_symbols(list));
        let has_separators = rights.iter().any(|parts| parts.len() > 1)
            || has_inner
            || lists().any(|list| list.members.len() > 1);
        let spaced: Vec<_> = phrases().filter(|phrase| phrase.chunks.len() > 1).collect();
        let parting_gap = (!lefts_repeat && !has_separators)
            .then(|| self.parting_gap(&spaced, lists().next().is_some()))
            .flatten();
        Style {
            lefts_repeat,
            lists_are_rules: could_be_rules && lists().next().is_some(),
            parting_gap,
            sets_symbols_off: (!spaced.is_empty() && parting_gap != Some(1)) || has_inner,
            has_quotes: phrases().flat_map(|phrase| &phrase.chunks).any(|chunk| chunk.is_quoted),
        }
    }

    /// In `S : T1 T1A a`, the glued `T1A` shows that blanks do not part symbols.
    fn parting_gap(&self, spaced: &[&Phrase<'_>], has_lists: bool) -> Option<usize> {
        if self.reader.variant.is_none() && !has_lists {
            return None;
        }
        let gaps = || spaced.iter().flat_map(|phrase| &phrase.chunks[1..]).map(|chunk| chunk.gap);
        let is_glued =
            |chunk: &Chunk<'_>| self.cut(std::slice::from_ref(chunk), true).symbols.len() > 1;
        if gaps().any(|gap| gap == 1) && gaps().any(|gap| gap > 1) {
            return Some(2);
        }
        spaced.iter().flat_map(|phrase| &phrase.chunks).any(is_glued).then_some(1)
    }

    pub(super) fn is_of_symbols(&self, list: &List<'_>) -> bool {
        let is_one = |member: &Phrase<'_>| {
            !member.chunks.is_empty() && self.cut(&member.chunks, true).symbols.len() <= 1
        };
        // With no variant, `("id", "E")` cannot be told from two alternatives by its cuts.
        let is_word = |member: &Phrase<'_>| {
            self.reader.variant.is_none()
                && member.chunks.iter().all(|chunk| !chunk.text.contains(char::is_uppercase))
        };
        list.members
            .iter()
            .all(|member| is_one(member) || (is_word(member) && list.kind != ListKind::Bare))
    }
}

fn is_blank(part: &Part<'_>) -> bool {
    matches!(part, Part::Phrase(phrase) if phrase.chunks.is_empty())
}

/// A separator that ends, or begins, every line is not ε.
pub(super) fn drop_uniform_separators(rights: &mut [Vec<Part<'_>>], ends_so_throughout: bool) {
    let always = |rights: &[Vec<Part<'_>>], end: fn(&[Part<'_>]) -> bool| {
        let count = rights.iter().filter(|parts| parts.len() > 1 && end(parts)).count();
        let lone_blanks = rights.iter().filter(|parts| parts.len() == 1 && end(parts)).count();
        count >= 2 + usize::from(lone_blanks > 0) && count + lone_blanks == rights.len()
    };
    let ends_blank: fn(&[Part<'_>]) -> bool = |parts| parts.last().is_some_and(is_blank);
    let ends_so = ends_so_throughout || (rights.len() > 2 && always(rights, ends_blank));
    let begins_so = rights.len() > 2 && always(rights, |parts| parts.first().is_some_and(is_blank));
    for parts in rights {
        if ends_so && parts.len() > 1 && ends_blank(parts) {
            parts.pop();
        } else if ends_so
            && let [Part::List(list)] = parts.as_mut_slice()
            && list.kind == ListKind::Bare
        {
            list.members.pop_if(|last| last.chunks.is_empty());
        }
        if begins_so && parts.len() > 1 {
            parts.remove(0);
        }
    }
}
