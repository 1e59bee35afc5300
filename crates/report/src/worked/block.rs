//! A worked solution in no particular format.

use std::borrow::Cow;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule};

pub(super) enum Block<'a> {
    Title(String),
    Heading(String),
    Sentence(Line),
    /// Sentences that belong together, one a line.
    List(Vec<Line>),
    /// Changes to the rules, in columns.
    Changes(Vec<Row>),
    /// The words that lead into a grammar.
    Caption(String),
    Grammar(&'a Grammar),
    Conclusion(String),
}

pub(super) struct Row {
    pub(super) verb: &'static str,
    pub(super) rule: Rule,
    pub(super) reason: Line,
}

pub(super) type Line = Vec<Span>;

pub(super) enum Span {
    Words(Cow<'static, str>),
    Formula(Formula),
}

pub(super) enum Formula {
    Name(NonTerminal),
    Rule(Rule),
    Set(Vec<NonTerminal>),
}

/// A [`Line`] of words, names and rules.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => { vec![$($crate::worked::block::Span::from($part)),*] };
}
pub(super) use phrase;

impl From<&'static str> for Span {
    fn from(words: &'static str) -> Self {
        Self::Words(words.into())
    }
}

impl From<String> for Span {
    fn from(words: String) -> Self {
        Self::Words(words.into())
    }
}

impl From<NonTerminal> for Span {
    fn from(name: NonTerminal) -> Self {
        Self::Formula(Formula::Name(name))
    }
}

impl From<Rule> for Span {
    fn from(rule: Rule) -> Self {
        Self::Formula(Formula::Rule(rule))
    }
}

impl From<Vec<NonTerminal>> for Span {
    fn from(members: Vec<NonTerminal>) -> Self {
        Self::Formula(Formula::Set(members))
    }
}

/// The line in a format, given how that sets words and formulas.
pub(super) fn set_line(
    line: &Line,
    words: impl Fn(&str) -> String,
    formula: impl Fn(&Formula) -> String,
) -> String {
    let span = |span: &Span| match span {
        Span::Words(text) => words(text),
        Span::Formula(inner) => formula(inner),
    };
    line.iter().map(span).collect()
}

/// The rules of each left side, the start's first.
pub(super) fn groups(grammar: &Grammar) -> OrderedMap<&NonTerminal, Vec<&Rule>> {
    let mut groups = grammar.by_left();
    if let Some(index) = groups.get_index_of(grammar.start()) {
        groups.move_index(index, 0);
    }
    groups
}
