//! One problem of a paper, as the formats get it.

use cnfgrade_convert::{Method, Working};
use cnfgrade_grammar::Grammar;

/// All that a sheet says of one problem. The key of a `language` problem is not in it.
pub(super) struct Question<'a> {
    pub(super) heading: String,
    pub(super) prompt: &'a str,
    pub(super) grammar: Option<&'a Grammar>,
    /// The method, where the steps are asked for.
    pub(super) method: Option<&'a Method>,
    pub(super) condition: Option<&'static str>,
}

/// A problem's part of a key.
pub(super) struct Answer<'a> {
    pub(super) question: Question<'a>,
    pub(super) grammar: &'a Grammar,
    /// `None` where the grammar is itself the answer.
    pub(super) working: Option<Working>,
    pub(super) others: &'static str,
}
