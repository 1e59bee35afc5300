//! The names that a text and its variant make known.

use cnfgrade_grammar::{Grammar, NonTerminal, Symbol, Terminal};
use rustc_hash::FxHashSet;

use super::Entry;
use super::trie::Trie;
use crate::structure::quoting::{angled_length, content};
use crate::structure::{Declared, Document};
use crate::word_class::is_epsilon;

/// Longer names are recognised only when blanks set them off.
pub(super) const LONGEST_GLUED: usize = 48;

/// Typeset signs, and the Cyrillic letters that a keyboard in the wrong layout gives.
#[rustfmt::skip]
const LOOK_ALIKES: &[(&str, &str)] = &[
    ("∗⁎✱⋆×", "*"), ("−–‐‑", "-"), ("∕⁄÷", "/"), ("∼˜", "~"), ("ˆ", "^"), ("∶", ":"),
    ("⟨", "<"), ("⟩", ">"), ("а", "a"), ("с", "c"), ("А", "A"), ("В", "B"), ("С", "C"), ("Е", "E"),
];

/// What is known before the text is read.
#[derive(Clone, Copy)]
pub(crate) enum Known<'a> {
    Nothing,
    /// The grammar that was set, and so the whole alphabet.
    Variant(&'a Grammar),
    /// The declarations of a variant file, which may be incomplete.
    Declared(&'a [NonTerminal], &'a [Terminal]),
}

impl<'a> Known<'a> {
    pub(crate) fn variant(self) -> Option<&'a Grammar> {
        match self {
            Self::Variant(grammar) => Some(grammar),
            _ => None,
        }
    }
}

/// Where a name is known from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Given,
    Declared,
    /// It is a left side somewhere in the text.
    Left,
}

pub(super) struct Lexicon<'a> {
    names: Trie<(Symbol, Source)>,
    given_terminals: Trie<()>,
    /// Whether the text may have terminals that nothing declares.
    pub(super) is_open: bool,
    /// Where angle brackets mark only some left sides, those: the brackets are part of the name.
    angled: FxHashSet<&'a str>,
    /// Those that stand beside the same name without brackets, as a new start `<S>` does.
    twins: FxHashSet<&'a str>,
    /// Whether some left side is a number.
    pub(super) has_numbers: bool,
}

impl<'a> Lexicon<'a> {
    pub(super) fn new(document: &'a Document, entries: &[Entry<'a>], known: Known<'a>) -> Self {
        let angled = entries.iter().map(|entry| entry.left).filter(|left| left.starts_with('<'));
        let has_bare_lefts = angled.clone().count() < entries.len();
        let mut lexicon = Self {
            names: Trie::with_capacity(32),
            given_terminals: Trie::with_capacity(4),
            is_open: known.variant().is_none(),
            angled: angled.filter(|_| has_bare_lefts).collect(),
            twins: twins(entries),
            has_numbers: entries
                .iter()
                .any(|entry| entry.left.starts_with(|c: char| c.is_ascii_digit())),
        };
        lexicon.add_known(known);
        for declaration in document.declarations() {
            for name in &declaration.names {
                lexicon.add_declared(name, declaration.what);
            }
        }
        for entry in entries {
            if !lexicon.names.contains(entry.left) {
                let symbol = lexicon.nonterminal(entry.left).into();
                lexicon.names.insert(entry.left, (symbol, Source::Left));
            }
        }
        lexicon
    }

    fn add_known(&mut self, known: Known<'a>) {
        let (nonterminals, terminals): (Vec<_>, Vec<_>) = match known {
            Known::Nothing => return,
            Known::Variant(grammar) => (
                grammar.nonterminals().into_iter().collect(),
                grammar.terminals().into_iter().collect(),
            ),
            Known::Declared(nonterminals, terminals) => {
                (nonterminals.iter().collect(), terminals.iter().collect())
            }
        };
        for terminal in terminals {
            self.given_terminals.insert(terminal.name(), ());
            self.names.insert(terminal.name(), (terminal.clone().into(), Source::Given));
        }
        // A name that is both is a terminal when bare, unless it is capitalised.
        let is_free = |name: &&NonTerminal| {
            name.name().starts_with(char::is_uppercase)
                || !self.given_terminals.contains(name.name())
        };
        for name in nonterminals.into_iter().filter(is_free) {
            self.names.insert(name.name(), (name.clone().into(), Source::Given));
        }
    }

    fn add_declared(&mut self, name: &'a str, what: Declared) {
        if name.is_empty() || is_epsilon(name) || self.names.contains(name) {
            return;
        }
        let symbol = match what {
            // Beside a variant's alphabet, a declared `e` is the student's ε.
            Declared::Terminals if !self.is_open => return,
            Declared::Terminals => Terminal::new(name).into(),
            Declared::Start | Declared::NonTerminals => self.nonterminal(name).into(),
        };
        self.names.insert(name, (symbol, Source::Declared));
    }

    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<&(Symbol, Source)> {
        self.names.get(name)
    }

    /// The length and the meaning of each name that may be glued to what follows it in the text.
    #[inline]
    pub(super) fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, &(Symbol, Source))> {
        self.names.prefixes(text, LONGEST_GLUED)
    }

    pub(super) fn is_given(&self, name: &str) -> bool {
        matches!(self.get(name), Some((_, Source::Given)))
    }

    /// The known symbol that an unknown sign looks like, as `∗` does `*`.
    pub(super) fn look_alike(&self, sign: char) -> Option<&Symbol> {
        let (_, plain) = LOOK_ALIKES.iter().find(|(signs, _)| signs.contains(sign))?;
        let is_unknown = self.get(sign.encode_utf8(&mut [0; 4])).is_none();
        self.get(plain).filter(|_| is_unknown && !self.is_open).map(|(symbol, _)| symbol)
    }

    #[inline]
    pub(super) fn is_terminal(&self, name: &str) -> bool {
        self.given_terminals.contains(name)
            || matches!(self.get(name), Some((Symbol::Terminal(_), _)))
    }

    /// `<expr>` is `expr`, but a student's helper `<a>` must stay apart from the terminal `a`.
    #[inline]
    pub(super) fn nonterminal(&self, written: &str) -> NonTerminal {
        if angled_length(written) != Some(written.len()) {
            return NonTerminal::new(written);
        }
        let inner = content(written);
        let is_given = matches!(self.get(&inner), Some((Symbol::NonTerminal(_), Source::Given)));
        let is_helper = !self.is_open
            && (!is_given || self.twins.contains(written))
            && (self.angled.contains(written) || self.is_terminal(&inner));
        NonTerminal::new(if is_helper { written } else { &inner })
    }
}

fn twins<'a>(entries: &[Entry<'a>]) -> FxHashSet<&'a str> {
    let runs = entries.chunk_by(|one, next| one.item + 1 == next.item);
    let in_run = |run: &[Entry<'a>]| {
        let lefts: FxHashSet<_> = run.iter().map(|entry| entry.left).collect();
        let has_twin = |left: &&str| left.starts_with('<') && lefts.contains(&*content(left));
        lefts.iter().copied().filter(has_twin).collect::<Vec<_>>()
    };
    runs.filter(|run| run.iter().any(|it| it.left.starts_with('<'))).flat_map(in_run).collect()
}
