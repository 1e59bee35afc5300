//! Layer 1: finds `left: alternatives` groups, declarations and prose in any text.
//!
//! This layer knows no grammar. It says where a right side is, and leaves its meaning to
//! `symbols`.

mod angles;
mod clean;
mod comments;
mod extent;
mod graphviz;
mod label;
mod layout;
pub(crate) mod quoting;
mod scanner;
mod short_labels;
mod token;

use std::ops::Range;

pub(crate) use clean::clean;
pub(crate) use token::{Arrow, Kind, Tokens, arrow_length};

use crate::limits::{ANSWER, GRAMMAR, Limits};
use crate::word_class::is_name;
use crate::{Line, Problem, ReadError};

/// A text as a flat list of what it holds.
#[derive(Debug)]
pub(crate) struct Document {
    pub(crate) tokens: Tokens,
    pub(crate) items: Vec<Item>,
    pub(crate) purpose: Purpose,
}

/// What the caller expects of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It may hold no grammar at all.
    Answer,
    /// It is said to be a grammar, however small.
    Grammar,
}

impl Document {
    pub(crate) fn new(text: &str, purpose: Purpose) -> Result<Self, ReadError> {
        let limits = match purpose {
            Purpose::Answer => ANSWER,
            Purpose::Grammar => GRAMMAR,
        };
        if text.len() > limits.bytes {
            return Err(ReadError::whole(Problem::TooLarge(limits.bytes >> 20)));
        }
        let text = angles::tighten(graphviz::labels_only(clean(text).into_owned()));
        let tokens = Tokens::new(text, limits)?;
        let mut items = scanner::scan(&tokens, purpose);
        check_size(&tokens, &items, limits)?;
        layout::undo(&tokens, &mut items);
        short_labels::settle(&tokens, &mut items);
        Ok(Self { tokens, items, purpose })
    }

    pub(crate) fn groups(&self) -> impl Iterator<Item = &Group> {
        self.items.iter().filter_map(Item::group)
    }

    pub(crate) fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.items.iter().filter_map(|item| match item {
            Item::Declaration(declaration) => Some(&**declaration),
            _ => None,
        })
    }
}

fn check_size(tokens: &Tokens, items: &[Item], limits: Limits) -> Result<(), ReadError> {
    let mut bytes = 0;
    for group in items.iter().filter_map(Item::group).filter(|group| is_name(&group.left)) {
        bytes += 1 + tokens.source(group.right.clone()).len();
        if bytes > limits.right_sides {
            return Err(ReadError::at(group.line, Problem::RulesTooLong(limits.right_sides >> 10)));
        }
    }
    Ok(())
}

#[derive(Debug)]
pub(crate) enum Item {
    Group(Box<Group>),
    Declaration(Box<Declaration>),
    Prose(Prose),
    /// An empty line or a ruler.
    Blank,
    /// A bracket that opens or closes a collection of rules.
    Edge,
    /// A rule set with nothing in it, such as `P = {}`.
    NoRules(Line),
    /// A line of dots, or a collection that never closes.
    Omission(Line),
}

impl Item {
    pub(crate) fn group(&self) -> Option<&Group> {
        match self {
            Self::Group(group) => Some(group),
            _ => None,
        }
    }
}

/// What looks like a left side with its alternatives.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// The left side as written, less quotes and decoration.
    pub(crate) left: String,
    /// The token with which it begins.
    pub(crate) first: usize,
    /// The tokens of the right side.
    pub(crate) right: Range<usize>,
    pub(crate) arrow: Arrow,
    /// Whether it is an entry of a data structure, where quotes do not mark terminals.
    pub(crate) is_data: bool,
    /// How many collections it is in.
    pub(crate) depth: usize,
    /// The tokens of any words before it, as in `Added rule: A -> a`.
    pub(crate) lead: Option<Range<usize>>,
    pub(crate) line: Line,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(crate) what: Declared,
    pub(crate) names: Vec<String>,
    /// Its label and its names.
    pub(crate) tokens: Range<usize>,
    /// Whether it is written like a rule.
    has_arrow: bool,
    pub(crate) line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declared {
    Start,
    NonTerminals,
    Terminals,
}

#[derive(Clone, Debug)]
pub(crate) struct Prose {
    pub(crate) tokens: Range<usize>,
    pub(crate) role: Role,
    pub(crate) line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A heading, a sentence or a log line.
    Text,
    /// A line that begins with `#`.
    Comment,
    /// `Productions:` and the like, which says nothing of the grammar that follows.
    RulesLabel,
    /// It begins like a rule, or looks like the rest of one, and is not one.
    BrokenRule,
}
