//! What the reader makes of a student's text.

use std::fmt;
use std::ops::RangeInclusive;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use serde::{Deserialize, Serialize};

/// A line of a text, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Line(pub u32);

impl Line {
    /// The line of a byte in a text.
    pub fn at(text: &str, offset: usize) -> Self {
        Self(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u32)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The grammars in a text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// The whole grammars, in order: any printed input, the working, and last the result.
    /// Logs, theory and, given a variant, examples that have nothing to do with it are left out.
    pub stages: Vec<Stage>,
    /// Where the result could be read in another way.
    pub doubts: Vec<Doubt>,
}

impl Answer {
    /// The final grammar, if the text has a grammar at all.
    pub fn result(&self) -> Option<&Stage> {
        self.stages.last()
    }
}

/// One grammar that the text prints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    /// The grammar, with the student's names and nothing cleaned away.
    pub grammar: Grammar,
    /// The nearest line of prose above it. A hint only: headings are often misleading.
    pub heading: Option<Heading>,
    /// The lines that its rules span.
    pub lines: RangeInclusive<Line>,
    /// How its start was found.
    pub start_source: StartSource,
    /// The line of each rule, in the grammar's order.
    pub(crate) rule_lines: Vec<Line>,
    /// Whether it looks like a few rules of a log or of theory, and not like a whole grammar.
    pub(crate) is_fragment: bool,
    pub(crate) leftovers: Vec<Leftover>,
}

/// A mark on a grammar's lines that is no symbol, no punctuation of the text and no remark.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leftover {
    /// The mark as it is written.
    pub text: String,
    /// Where.
    pub line: Line,
}

impl Leftover {
    pub(crate) fn new(text: &str, line: Line) -> Self {
        let words: Vec<_> = text.split_whitespace().take(40).collect();
        Self { text: words.join(" ").chars().take(80).collect(), line }
    }
}

impl Stage {
    /// What the reader could not account for. Any of it may change what the grammar means.
    pub fn leftovers(&self) -> &[Leftover] {
        &self.leftovers
    }

    /// The line on which this rule is first printed.
    pub fn line_of(&self, rule: &Rule) -> Option<Line> {
        let index = self.grammar.rules().get_index_of(rule)?;
        self.rule_lines.get(index).copied()
    }
}

/// A line of prose above a stage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// Its words.
    pub text: String,
    /// Where it stands.
    pub line: Line,
}

/// How a stage's start was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartSource {
    /// The text names it.
    Declared,
    /// It is a new symbol that stands above the variant's start.
    Fresh,
    /// It is the variant's start, or `S`.
    Usual,
    /// It is the first left side.
    FirstLeftSide,
}

/// A place where the text does not settle what the final grammar is.
///
/// The verdict stands only if every other reading gives it too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// What is unclear.
    pub kind: DoubtKind,
    /// Where.
    pub line: Line,
    /// The final grammar under the other reading; `None` if it cannot be known.
    pub other_reading: Option<Grammar>,
}

/// What can be unclear about a final grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DoubtKind {
    /// This symbol could be the start.
    OtherStart(NonTerminal),
    /// An empty alternative could be ε, or could be nothing.
    EmptyAlternative,
    /// A list could be the symbols of one rule, or several rules.
    ListOrSequence,
    /// This right side can be cut into symbols in two ways.
    OtherCut(String),
    /// A name without rules could be another spelling of one that has them.
    OtherSpelling {
        /// The name on the right side.
        written: String,
        /// The left side that it resembles.
        meant: NonTerminal,
    },
    /// Another grammar in the text could be the final one.
    OtherResult,
    /// A grammar was taken for another example. That is wrong only if it answers the variant.
    PassedOver,
    /// Rules near the final grammar could be part of it, or not.
    StrayRules,
    /// This line looks like a part of the final grammar, but cannot be read.
    UnreadLine(String),
    /// The final grammar is cut short, or has rules left out with `...`.
    Truncated,
    /// The text announces a result in normal form and prints none.
    ResultNotShown,
}
