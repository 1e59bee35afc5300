//! Words under a grammar may finish or mend it: "where X stands for a", "and the empty word".

use cnfgrade_notation::choose::Candidate;
use cnfgrade_notation::vocabulary::{Term, Terms};
use cnfgrade_notation::{DoubtKind, Line};
use cnfgrade_variant::Ask;

use super::Inquiry;
use crate::result::{Finding, FindingKind};
use crate::verdict::undefined_symbols;

impl Inquiry<'_> {
    /// The line right under a wrong result, if it may be a part of it.
    pub(super) fn afterword(&self, it: &Candidate) -> Option<Finding> {
        let (source, grammar) = (self.source(it), &it.result().grammar);
        let end = it.result().lines.end().0;
        let line = source.text.lines().nth(end as usize)?.trim();
        line.starts_with(char::is_alphabetic).then_some(())?;
        let given = self.course.sheet_at(it.variant).exercise.grammar();
        let terms = Terms::of(line);
        let defines_helper = || {
            let (known, lacking) = (given.nonterminals(), undefined_symbols(grammar));
            let is_named = |name: &str| line.split([' ', ',', '.', ':']).any(|word| word == name);
            lacking.iter().any(|name| !known.contains(name) && is_named(name.name()))
        };
        let adds_empty_word = || {
            self.course.ask == Ask::Language
                && given.has_empty_word()
                && !grammar.has_empty_word()
                && terms.has(Term::Epsilon)
        };
        let is_part = terms.has(Term::Correction) || defines_helper() || adds_empty_word();
        let kind = is_part.then(|| DoubtKind::UnreadLine(line.chars().take(80).collect()))?;
        Some(
            Finding::new(FindingKind::UnclearReading(kind))
                .in_file(&source.path)
                .on_line(Line(end + 1)),
        )
    }
}
