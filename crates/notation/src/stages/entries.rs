//! Which groups are rules, as against log lines, labelled values and sentences with an arrow.

use std::cell::OnceCell;
use std::ops::Range;

use cnfgrade_grammar::Grammar;
use rustc_hash::FxHashSet;

use super::remarks;
use crate::structure::{Arrow, Document, Group, Kind, Tokens};
use crate::symbols::Entry;
use crate::vocabulary::Terms;
use crate::word_class::{has_prose, is_collection_type, is_name, may_be_epsilon, prose_words};

/// Searching all right sides for a name is slow, so it is done only in a text of ordinary size.
const MAX_SEARCHED_ITEMS: usize = 4000;

pub(super) fn find<'a>(document: &'a Document, variant: Option<&Grammar>) -> Vec<Entry<'a>> {
    let judge = Judge::new(document, variant);
    let groups =
        document.items.iter().enumerate().filter_map(|(item, group)| Some((item, group.group()?)));
    let all = groups.map(|(item, group)| {
        let right = judge.without_remark(group);
        let entry = Entry { group, item, left: &group.left, right };
        (judge.is_rule(&entry), entry)
    });
    let all: Vec<_> = all.collect();
    // In a sentence, what follows a phrase that is no rule is none either.
    let same_sentence = |(_, one): &(bool, Entry<'_>), (_, other): &(bool, Entry<'_>)| {
        one.group.line == other.group.line
            && one.item + 1 == other.item
            && one.group.arrow == Arrow::True
            && one.group.depth == 0
    };
    let mut entries = Vec::with_capacity(all.len());
    let mut sentences = all.chunk_by(same_sentence).peekable();
    while let Some(sentence) = sentences.next() {
        let next = sentences.peek().and_then(|next| next.first()).filter(|next| next.0);
        let is_log =
            sentence.len() == 1 && !judge.begins_grammar(&sentence[0].1, next.map(|next| &next.1));
        if sentence.iter().all(|(is_rule, _)| *is_rule) && !is_log {
            entries.extend(sentence.iter().map(|(_, entry)| entry.clone()));
        }
    }
    entries
}

struct Judge<'a> {
    document: &'a Document,
    tokens: &'a Tokens,
    start: &'a str,
    has_variant: bool,
    given: FxHashSet<&'a str>,
    terminals: FxHashSet<&'a str>,
    has_epsilon_rule: FxHashSet<&'a str>,
    left_words: OnceCell<FxHashSet<&'a str>>,
    mentioned: OnceCell<FxHashSet<String>>,
}

impl<'a> Judge<'a> {
    fn new(document: &'a Document, variant: Option<&'a Grammar>) -> Self {
        let nonterminals = variant.map(Grammar::nonterminals).unwrap_or_default().into_iter();
        let terminals = variant.map(Grammar::terminals).unwrap_or_default().into_iter();
        let empty = variant.into_iter().flat_map(Grammar::rules).filter(|rule| rule.is_epsilon());
        Self {
            document,
            tokens: &document.tokens,
            start: variant.map_or("S", |variant| variant.start().name()),
            has_variant: variant.is_some(),
            given: nonterminals.map(|name| name.name()).collect(),
            terminals: terminals.map(|letter| letter.name()).collect(),
            has_epsilon_rule: empty.map(|rule| rule.left.name()).collect(),
            left_words: OnceCell::new(),
            mentioned: OnceCell::new(),
        }
    }

    fn without_remark(&self, group: &Group) -> Range<usize> {
        let is_terminal = |text: &str| self.terminals.contains(text);
        let is_prose = |range| self.is_prose(range);
        let remark =
            self.has_variant.then(|| remarks::start(self.tokens, group, is_terminal, is_prose));
        group.right.start..remark.flatten().unwrap_or(group.right.end)
    }

    fn is_rule(&self, entry: &Entry<'_>) -> bool {
        let (left, group) = (entry.left, entry.group);
        if left.is_empty() || (self.terminals.contains(left) && !self.given.contains(left)) {
            return false;
        }
        if group.arrow == Arrow::True && !self.has_variant {
            return true;
        }
        let is_number =
            left.bytes().all(|byte| byte.is_ascii_digit()) && group.arrow != Arrow::True;
        let is_symbol = self.given.contains(left)
            || (is_name(left)
                && !is_number
                && (group.arrow == Arrow::True
                    || (group.is_data && left.len() > 1)
                    || !left.starts_with(|c: char| c.is_ascii_lowercase())))
            || (group.arrow == Arrow::True
                && !has_prose(left)
                && left.contains(|c: char| c.is_ascii_digit() || c == '_')
                && !self.is_prompt(entry))
            || (left.to_lowercase().contains("start")
                && !left.contains(' ')
                && !entry.right.is_empty())
            || self.is_mentioned(entry);
        let has_bar = || entry.right.clone().any(|index| self.tokens.kind(index) == Kind::Pipe);
        if !self.has_variant
            && !left.contains(' ')
            && (has_bar() && group.arrow != Arrow::Makeshift || is_symbol && group.is_data)
        {
            return true;
        }
        is_symbol && !self.has_words(entry) && !self.is_figure(entry)
    }

    /// Whether this is a shell's prompt, as in `lab4 ➜ ls`.
    fn is_prompt(&self, entry: &Entry<'_>) -> bool {
        let right = self.tokens.source(entry.right.clone());
        entry.left.starts_with(char::is_lowercase)
            && !right.contains(|c: char| c.is_uppercase() || c.is_ascii_digit())
            && !self.terminals.contains(right.trim_matches(['[', ']', '{', '}', '\'', '"']))
    }

    /// Whether the right side has prose, but for one short word that may stand for ε.
    fn has_words(&self, entry: &Entry<'_>) -> bool {
        let (tokens, right) = (self.tokens, &entry.right);
        let is_alone = |index: usize| {
            !tokens.is_atom(index - 1)
                && !tokens.is_atom(index + 1)
                && tokens.atom(index).chars().count() <= 6
        };
        let has_bar = || right.clone().any(|index| tokens.kind(index) == Kind::Pipe);
        let may_be_empty = || self.has_epsilon_rule.contains(entry.left) || has_bar();
        let mut words = right.clone().filter(|&index| self.is_prose(index..index + 1));
        words
            .next()
            .is_some_and(|word| !(is_alone(word) && may_be_empty()) || words.next().is_some())
    }

    /// `n = 25` and `S: 3` are counts, unless numbers are names or letters here.
    fn is_figure(&self, entry: &Entry<'_>) -> bool {
        let value = self.tokens.source(entry.right.clone());
        let is_left = || {
            self.document
                .groups()
                .take(MAX_SEARCHED_ITEMS)
                .any(|group| value.starts_with(&group.left))
        };
        self.has_variant
            && entry.group.arrow != Arrow::True
            && value.parse::<f32>().is_ok()
            && !self.terminals.contains(value)
            && !is_left()
    }

    fn is_prose(&self, range: Range<usize>) -> bool {
        let is_symbol = |word: &str| {
            let lefts = self.left_words.get_or_init(|| {
                let lefts = self
                    .document
                    .groups()
                    .filter(|group| group.lead.is_none() && !group.right.is_empty());
                let known = self.given.iter().chain(&self.terminals).copied();
                lefts.map(|group| group.left.as_str()).chain(known).flat_map(prose_words).collect()
            });
            let is_letters = |text: &str| {
                text.chars().all(|c| self.terminals.contains(&*c.encode_utf8(&mut [0; 4])))
            };
            // Glued, a long name runs into the terminals beside it.
            lefts.contains(word)
                || is_letters(word)
                || lefts.iter().take(64).any(|left| {
                    word.split_once(left)
                        .is_some_and(|(before, after)| is_letters(before) && is_letters(after))
                })
        };
        range.filter(|&index| self.tokens.is_atom(index)).any(|index| {
            let text = self.tokens.atom(index);
            has_prose(&text)
                && !may_be_epsilon(&text)
                && !is_collection_type(&text)
                && !prose_words(&text).all(is_symbol)
        })
    }

    /// Whether a declaration or another group's right side has this left side.
    fn is_mentioned(&self, entry: &Entry<'_>) -> bool {
        let mentioned = self.mentioned.get_or_init(|| {
            let rights = self.document.groups().flat_map(|group| group.right.clone());
            let atoms = rights
                .filter(|&index| self.tokens.is_atom(index))
                .map(|index| self.tokens.atom(index).into_owned());
            let declared = self.document.declarations().flat_map(|it| it.names.iter().cloned());
            atoms.chain(declared).collect()
        });
        let is_small = self.document.items.len() <= MAX_SEARCHED_ITEMS
            && mentioned.len() <= MAX_SEARCHED_ITEMS;
        let is_glued_into =
            |atom: &String| atom.contains(entry.left) && atom.contains(|c: char| !c.is_lowercase());
        !entry.right.is_empty()
            && (mentioned.contains(entry.left) || (is_small && mentioned.iter().any(is_glued_into)))
    }

    /// Words before a lone rule make it a log line, unless they head a grammar that it begins.
    fn begins_grammar(&self, entry: &Entry<'_>, next: Option<&Entry<'_>>) -> bool {
        let Some(lead) = entry.group.lead.clone() else {
            return true;
        };
        let lead = self.tokens.source(lead);
        let is_followed =
            next.is_some_and(|next| next.item == entry.item + 1 && next.group.lead.is_none());
        let is_first_rule = || {
            entry.left.starts_with(self.start)
                || Terms::of(lead).names_result()
                || next.is_some_and(|next| next.left == entry.left)
        };
        is_followed && (entry.group.depth > 0 || (lead.ends_with([':', '=']) && is_first_rule()))
    }
}
