//! Finding things in code.

use std::sync::OnceLock;

use regex::Regex;

pub(super) fn identifiers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty()).collect()
}

/// A regular expression that is compiled when it is first used. `^` is the start of a line.
pub(super) struct Pattern(&'static str, OnceLock<Option<Regex>>);

impl Pattern {
    pub(super) const fn new(pattern: &'static str) -> Self {
        Self(pattern, OnceLock::new())
    }

    pub(super) fn is_in(&self, text: &str) -> bool {
        self.regex().is_some_and(|regex| regex.is_match(text))
    }

    /// The first group of each match.
    pub(super) fn groups<'a>(&self, text: &'a str) -> Vec<&'a str> {
        self.places(text).into_iter().map(|(_, group)| group).collect()
    }

    /// The same, each with its offset.
    pub(super) fn places<'a>(&self, text: &'a str) -> Vec<(usize, &'a str)> {
        let matches = self.regex().into_iter().flat_map(|regex| regex.captures_iter(text));
        matches.filter_map(|found| found.get(1)).map(|it| (it.start(), it.as_str())).collect()
    }

    fn regex(&self) -> Option<&Regex> {
        let compile = || {
            // Word boundaries are far quicker in ASCII.
            let regex = Regex::new(&format!("(?m){}", self.0.replace(r"\b", r"(?-u:\b)")));
            debug_assert!(regex.is_ok(), "{regex:?}");
            regex.ok()
        };
        self.1.get_or_init(compile).as_ref()
    }
}
