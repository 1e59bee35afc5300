//! What is read without an error, and is unlikely to be what its author meant.

use std::fmt;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Terminal};
use rustc_hash::FxHashSet;

use crate::Line;

/// More would only repeat the lesson.
pub(super) const MOST_OF_A_KIND: usize = 20;

/// A likely mistake in an instructor's grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The line at fault, unless the format has none.
    pub line: Option<Line>,
    /// The cause. Its wording includes the remedy.
    pub kind: WarningKind,
}

/// The causes of a [`Warning`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// This word was read as one terminal for each letter.
    CutWord(String),
    /// This sign was read as a terminal, and is used as EBNF uses it.
    EbnfSign(char),
    /// This non-terminal has no rule, and is not declared.
    NoRule(NonTerminal),
    /// No start is named, and another symbol stands above the one that was taken.
    OtherStart {
        /// The start as it is read.
        taken: NonTerminal,
        /// The other symbol.
        likely: NonTerminal,
    },
    /// The grammar generates nothing from this start.
    NoWords(NonTerminal),
    /// This letter, `e` or `$`, was read as ε, and may be a terminal.
    LoneLetter(char),
    /// A `|` has no alternative beside it, which may be ε or a slip.
    LoneBar,
}

impl WarningKind {
    /// The name in JSON.
    pub fn code(&self) -> &'static str {
        match self {
            Self::CutWord(_) => "cut-word",
            Self::EbnfSign(_) => "ebnf-sign",
            Self::NoRule(_) => "no-rule",
            Self::OtherStart { .. } => "other-start",
            Self::NoWords(_) => "no-words",
            Self::LoneLetter(_) => "lone-letter",
            Self::LoneBar => "lone-bar",
        }
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::CutWord(word) => {
                let letters = Vec::from_iter(word.matches(|_| true)).join(" ");
                write!(
                    f,
                    "`{word}` is read as the letters `{letters}`; write `'{word}'` if it is one terminal, or put blanks between the letters"
                )
            }
            Self::EbnfSign(sign) => write!(
                f,
                "`{sign}` is read as a terminal; if it is EBNF's, put every terminal in quotes, and otherwise write `'{sign}'`"
            ),
            Self::NoRule(name) => {
                let several = if name.name().len() > 1 {
                    "put blanks in it if it is several symbols, "
                } else {
                    ""
                };
                write!(
                    f,
                    "`{name}` has no rule, so no word comes from the rules that use it; give it one, {several}write `'{name}'` if it is a terminal, or declare it among the non-terminals"
                )
            }
            Self::OtherStart { taken, likely } => write!(
                f,
                "`{taken}` is taken for the start, though `{likely}` stands above it; name the one that you mean, as `Start: {likely}` or in TOML as `start = \"{likely}\"`"
            ),
            Self::NoWords(start) => write!(
                f,
                "the grammar generates no word, as every derivation from `{start}` is endless or stuck; add the rule that ends them, or name another start"
            ),
            Self::LoneLetter(letter) => write!(
                f,
                "`{letter}` is read as the empty word, but may be a terminal; write `ε` or `'{letter}'`, or declare the terminals"
            ),
            Self::LoneBar => f.write_str(
                "a `|` has no alternative beside it, which may mean the empty word or be a slip; write `| ε`, put the alternative on its line, or delete the `|`",
            ),
        }
    }
}

/// The symbols that a text declares, and so means as they are read.
#[derive(Default)]
pub(super) struct Meant<'a> {
    pub(super) nonterminals: FxHashSet<&'a str>,
    pub(super) terminals: FxHashSet<&'a str>,
    pub(super) has_start: bool,
}

impl<'a> Meant<'a> {
    pub(super) fn new(has_start: bool, names: &'a [NonTerminal], letters: &'a [Terminal]) -> Self {
        let nonterminals = names.iter().map(NonTerminal::name).collect();
        Self { nonterminals, terminals: letters.iter().map(Terminal::name).collect(), has_start }
    }
}

/// The warnings that the rules alone give. `lines` has the line of each, or is empty.
pub(super) fn of_rules(grammar: &Grammar, lines: &[Line], meant: &Meant) -> Vec<Warning> {
    let (start, rules) = (grammar.start(), grammar.rules());
    let mut found = OrderedMap::default();
    let mut lacking = grammar.undefined();
    lacking.retain(|name| !meant.nonterminals.contains(name.name()));
    lacking.truncate(MOST_OF_A_KIND);
    for name in lacking {
        let place = rules.iter().position(|rule| rule.nonterminals().any(|used| used == name));
        found.extend(place.map(|place| (WarningKind::NoRule(name.clone()), place)));
    }
    if !meant.has_start
        && let Some(likely) = above_start(grammar).cloned()
    {
        found.insert(WarningKind::OtherStart { taken: start.clone(), likely }, 0);
    }
    let ends_at_once = |rule: &Rule| rule.left == *start && rule.nonterminals().next().is_none();
    if !rules.iter().any(ends_at_once) && !grammar.productive().contains(start) {
        let place = rules.iter().position(|rule| rule.left == *start);
        found.insert(WarningKind::NoWords(start.clone()), place.unwrap_or_default());
    }
    let warning = |(kind, place)| Warning { kind, line: lines.get::<usize>(place).copied() };
    found.into_iter().map(warning).collect()
}

/// A symbol that is a likelier start than `S` or the first left side.
fn above_start(grammar: &Grammar) -> Option<&NonTerminal> {
    /// No grammar that a person types has more rules, or more levels of precedence.
    const TYPED: usize = 1000;
    const NEAR: usize = 16;
    let (start, rules) = (grammar.start(), grammar.rules());
    let first = &rules.first().filter(|_| rules.len() <= TYPED)?.left;
    if (start.name() == "S") == (first == start) {
        // `S` comes first, or a new start stands above it.
        return None;
    }
    let own = grammar.accessible();
    let reach = |name: &NonTerminal| {
        let theirs =
            (!own.contains(name)).then(|| grammar.clone().with_start(name.clone()).accessible())?;
        theirs.contains(start).then(|| theirs.members().len())
    };
    if first != start {
        return reach(first).map(|_| first);
    }
    // Some books write a grammar from the bottom up. `E -> T` and `T -> F` are then a ladder.
    let over = |name: &&NonTerminal| {
        rules
            .iter()
            .find(|rule| rule.unit_target() == Some(name) && rule.left != **name)
            .map(|rule| &rule.left)
    };
    let ladder = Vec::from_iter(std::iter::successors(Some(start), over).take(NEAR));
    if (3..NEAR).contains(&ladder.len()) {
        return ladder.last().copied();
    }
    let last = rules
        .iter()
        .rev()
        .map(|rule| &rule.left)
        .take(NEAR)
        .filter(|_| 2 * own.members().len() <= rules.len());
    let (size, top) = last.filter_map(|name| Some((reach(name)?, name))).max()?;
    (size >= 2 * own.members().len()).then_some(top)
}
