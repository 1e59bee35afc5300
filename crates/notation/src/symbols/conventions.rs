//! What a text does throughout, which settles what no single line can.

use cnfgrade_grammar::Grammar;
use rustc_hash::FxHashSet;

use super::Entry;
use super::alternatives::Punctuation;
use super::lexicon::Lexicon;
use crate::Line;
use crate::structure::{Kind, Tokens};
use crate::word_class::{is_epsilon, may_be_epsilon};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EpsilonStyle {
    /// It writes ε with some sign or word.
    Spelt,
    /// It prints the variant's ε rule with nothing in it.
    Blank,
    Unknown,
}

pub(super) struct Conventions {
    pub(super) epsilon: EpsilonStyle,
    /// Nearly every line ends with a separator.
    pub(super) ends_with_separator: bool,
    /// Blanks part symbols, so `id` may be one terminal. Matters only with no variant.
    pub(super) is_spaced: bool,
    /// Characters that some longer right side has, and so are terminals even alone.
    pub(super) in_longer_sides: FxHashSet<char>,
    /// Characters that stand between blanks somewhere.
    pub(super) seen_alone: FxHashSet<char>,
    /// The first copy of the variant, if some copy has an odd way to write ε.
    pub(super) input: Option<InputCopy>,
}

/// The variant as a text prints it.
#[derive(Clone, Debug)]
pub(super) struct InputCopy {
    pub(super) line: Line,
    /// What stands for ε, unless it is a usual sign. Empty for a blank.
    pub(super) epsilon: Option<String>,
}

impl Conventions {
    pub(super) fn new(
        tokens: &Tokens,
        entries: &[Entry<'_>],
        lexicon: &Lexicon<'_>,
        variant: Option<&Grammar>,
    ) -> Self {
        let ends_so = |entry: &&Entry<'_>| {
            !entry.right.is_empty() && is_separator(tokens, entry.right.end - 1)
        };
        let endings = entries.iter().filter(ends_so).count();
        let mut conventions = Self {
            epsilon: epsilon_style(tokens, entries, lexicon),
            ends_with_separator: endings >= 2 && endings * 5 >= entries.len() * 4,
            is_spaced: false,
            in_longer_sides: FxHashSet::default(),
            seen_alone: FxHashSet::default(),
            input: None,
        };
        if variant.is_none() {
            entries.iter().for_each(|entry| conventions.observe(tokens, entry, lexicon));
        }
        conventions
    }

    pub(super) fn learn(&mut self, input: &InputCopy) {
        let is_blank = input.epsilon.as_deref() == Some("");
        self.epsilon = if is_blank { EpsilonStyle::Blank } else { EpsilonStyle::Spelt };
        self.input = Some(input.clone());
    }

    /// Whether the printed input has this in the place of ε.
    pub(super) fn shows_as_epsilon(&self, text: &str) -> bool {
        self.input.as_ref().is_some_and(|input| input.epsilon.as_deref() == Some(text))
    }

    fn observe(&mut self, tokens: &Tokens, entry: &Entry<'_>, lexicon: &Lexicon<'_>) {
        self.is_spaced |= crate::word_class::has_prose(entry.left);
        let is_text = |index| {
            entry.right.contains(&index)
                && !is_separator(tokens, index)
                && tokens.kind(index) != Kind::Newline
        };
        for index in entry.right.clone().filter(|&index| is_text(index)) {
            let text = tokens.atom(index);
            let is_beside =
                |other| is_text(other) && (tokens.is_atom(other) || !entry.group.is_data);
            let has_company = is_beside(index - 1) || is_beside(index + 1);
            self.is_spaced |=
                tokens.is_atom(index) && is_beside(index - 1) && tokens.gap(index) > 0;
            if let Ok(letter) = text.parse::<char>() {
                self.seen_alone.insert(letter);
                self.in_longer_sides.extend(has_company.then_some(letter));
            } else if !is_epsilon(&text) && lexicon.get(&text).is_none() && !text.starts_with('<') {
                self.in_longer_sides.extend(text.chars().filter(|c| matches!(c, 'e' | '$')));
            }
        }
    }
}

fn is_separator(tokens: &Tokens, index: usize) -> bool {
    matches!(tokens.kind(index), Kind::Pipe | Kind::Comma)
}

fn epsilon_style(tokens: &Tokens, entries: &[Entry<'_>], lexicon: &Lexicon<'_>) -> EpsilonStyle {
    let spells = |index| {
        let text = tokens.atom(index);
        let is_sign = text.is_empty() || text == "e" || is_epsilon(&text) || may_be_epsilon(&text);
        is_sign && lexicon.get(&text).is_none()
    };
    let rights = entries.iter().flat_map(|entry| entry.right.clone());
    let is_spelt = rights.filter(|&index| tokens.is_atom(index)).any(spells);
    if is_spelt { EpsilonStyle::Spelt } else { EpsilonStyle::Unknown }
}

/// Which marks are punctuation in this block.
pub(super) fn punctuation(
    tokens: &Tokens,
    entries: &[Entry<'_>],
    lexicon: &Lexicon<'_>,
) -> Punctuation {
    let all = || entries.iter().flat_map(|entry| entry.right.clone());
    let has = |kind| all().any(|index| tokens.kind(index) == kind);
    let is_list_comma = |index| {
        tokens.gap(index) == 0
            && (tokens.gap(index + 1) > 0
                || tokens.kind(index - 1) == Kind::Quoted
                || tokens.kind(index + 1) == Kind::Newline)
    };
    let commas_look_listed =
        || all().filter(|&index| tokens.kind(index) == Kind::Comma).all(is_list_comma);
    let is_data = entries.iter().any(|entry| entry.group.is_data);
    let is_bracketed = |entry: &Entry<'_>| {
        tokens.closer(entry.right.start).is_some_and(|close| close + 1 == entry.right.end)
    };
    let looks_like_lists = || {
        let count = entries.iter().filter(|entry| is_bracketed(entry)).count();
        let is_quoted_list = |entry: &Entry<'_>| {
            is_bracketed(entry) && tokens.kind(entry.right.start + 1) == Kind::Quoted
        };
        let has_commas = has(Kind::Comma) && commas_look_listed() && !has(Kind::Pipe);
        is_data || entries.iter().any(is_quoted_list) || (count == entries.len() && has_commas)
    };
    let may_be_symbol =
        |marks: &[&str]| lexicon.is_open || marks.iter().any(|mark| lexicon.get(mark).is_some());
    let names_have_brackets =
        entries.iter().any(|entry| entry.left.starts_with('[') && entry.left.len() > 1);
    let brackets = if may_be_symbol(&["(", ")", "[", "]", "{", "}"]) || names_have_brackets {
        looks_like_lists()
    } else {
        true
    };
    Punctuation {
        brackets,
        commas: !may_be_symbol(&[","])
            || (brackets && looks_like_lists())
            || (!has(Kind::Pipe) && commas_look_listed() && !lexicon.is_terminal(",")),
        loose: !may_be_symbol(&[";", "/", "or", "|"]),
        has_bar_terminal: lexicon.is_terminal("|"),
    }
}
