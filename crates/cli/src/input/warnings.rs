//! What looks like a mistake in an instructor's files, as a short list on standard error.

use std::path::Path;

use cnfgrade_grammar::OrderedMap;
use cnfgrade_notation::{Line, Warning};

use super::place;
use crate::output::warn;

/// More would bury the rest of what a command says.
const SHOWN: usize = 10;

/// Each message once, with the first place that it is about and how many it is about.
#[derive(Default)]
pub(crate) struct Warnings(OrderedMap<String, (String, usize)>);

impl Warnings {
    pub(crate) fn add(&mut self, path: &Path, line: Option<Line>, message: String) {
        self.0.entry(message).or_insert_with(|| (place(path, line), 0)).1 += 1;
    }

    pub(crate) fn extend<'a>(&mut self, path: &Path, all: impl IntoIterator<Item = &'a Warning>) {
        for warning in all {
            self.add(path, warning.line, warning.kind.to_string());
        }
    }

    pub(crate) fn tell(self) {
        for (message, (place, count)) in self.0.iter().take(SHOWN) {
            match count - 1 {
                0 => warn(&format!("{place}: {message}")),
                others => warn(&format!("{place}: {message} (and in {others} more)")),
            }
        }
        let rest: usize = self.0.values().skip(SHOWN).map(|(_, count)| count).sum();
        if rest > 0 {
            warn(&format!("and {rest} more; `cnfgrade verify --format json` lists them all"));
        }
    }
}

pub(super) fn tell_of(path: &Path, all: &[Warning]) {
    let mut warnings = Warnings::default();
    warnings.extend(path, all);
    warnings.tell();
}
