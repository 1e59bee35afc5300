//! One source file.

use std::cell::OnceCell;

use cnfgrade_notation::vocabulary::{Term, Terms};

use super::code::Code;
use super::path;

pub(super) struct Unit {
    pub(super) path: String,
    pub(super) code: Code,
    /// What its code and its name speak of.
    pub(super) terms: Terms,
    starts: fn(&Code) -> bool,
    holds_variant: OnceCell<bool>,
}

impl Unit {
    /// `starts` is its language's test of whether running a file does something.
    pub(super) fn new(path: &str, code: Code, starts: fn(&Code) -> bool) -> Self {
        let terms = Terms::of(&code.text) | Terms::of(path::stem(path));
        Self { path: path.to_owned(), code, terms, starts, holds_variant: OnceCell::new() }
    }

    /// Whether running it would do something.
    pub(super) fn starts(&self) -> bool {
        (self.starts)(&self.code)
    }

    pub(super) fn holds_variant(&self, test: &dyn Fn(&str) -> bool) -> bool {
        *self.holds_variant.get_or_init(|| test(&self.code.text))
    }

    /// Whether its name or its folder's says that it is a test.
    pub(super) fn is_test(&self) -> bool {
        path::parts(&self.path).rev().take(6).any(|part| Terms::of(part).has(Term::Test))
    }
}
