//! The right language from the wrong work.

use cnfgrade_equiv::DifferenceKind;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use crate::languages::Expected;
use crate::result::FindingKind;
use crate::rules::MAX_RULES;
use crate::rules::{Aligned, Leeway, Names, Target, align};
use crate::{Exercise, Side};

/// Looking for each language among more names than this costs too much.
const MAX_NAMES: usize = 200;

/// A final grammar beside the reference before its last step.
pub(crate) struct ResultAlignment<'a> {
    pub(crate) target: &'a Target,
    pub(crate) aligned: Aligned,
}

impl<'a> ResultAlignment<'a> {
    /// `None` if either grammar is too large to compare rule by rule.
    pub(crate) fn of(exercise: &'a Exercise, result: &Grammar) -> Option<Self> {
        let target = exercise.simplified().filter(|_| result.rules().len() <= MAX_RULES)?;
        Some(Self::to(target, result))
    }

    fn to(target: &'a Target, result: &Grammar) -> Self {
        let aligned = align(target, result, Leeway::AnyUselessRule, Names::BestRenaming);
        Self { target, aligned }
    }

    /// The same under the student's own names, unless others are clearly better.
    pub(crate) fn likeliest(&self) -> Self {
        let (target, aligned) = (self.target, self.aligned.likeliest().clone());
        Self { target, aligned }
    }

    /// How many rules differ.
    pub(crate) fn distance(&self) -> usize {
        self.aligned.diff.len()
    }

    /// How many of the reference's rules the answer has.
    fn found(&self) -> usize {
        let missing = self.aligned.diff.missing.iter();
        let missing = missing.filter(|rule| self.target.knows(&rule.left));
        self.target.needed.saturating_sub(missing.count())
    }

    fn lacks_most(&self) -> bool {
        2 * self.found() < self.target.needed
    }
}

/// Why a grammar in CNF with the right language needs a person all the same.
pub(crate) fn wrong_work(
    exercise: &Exercise,
    result: &Grammar,
    best: &ResultAlignment,
) -> Vec<FindingKind> {
    if best.distance() == 0 {
        return Vec::from_iter(not_derived_from_nothing(best));
    }
    let findings = [changed_name(exercise, result, best), not_derived(exercise, result, best)];
    findings.into_iter().flatten().collect()
}

/// Where the variant has no words, all rules are useless, and any grammar with none agrees with it.
fn not_derived_from_nothing(best: &ResultAlignment) -> Option<FindingKind> {
    let (given, written) = (best.target.grammar.rules(), best.aligned.grammar.rules());
    let found = (best.target.needed == 0).then(|| written.intersection(given).count())?;
    let own = written.iter().filter(|rule| !rule.is_epsilon()).count();
    (2 * found < own).then_some(FindingKind::NotDerived { found, expected: given.len() })
}

fn not_derived(
    exercise: &Exercise,
    result: &Grammar,
    best: &ResultAlignment,
) -> Option<FindingKind> {
    let lacks_most_of = |target| ResultAlignment::to(target, result).lacks_most();
    let is_not_derived = best.lacks_most()
        && exercise.generates_every_word()
        && exercise.split_first().iter().all(lacks_most_of);
    is_not_derived
        .then(|| FindingKind::NotDerived { found: best.found(), expected: best.target.needed })
}

/// A name is taken as written, unless the answer shows that the names were changed.
fn changed_name(
    exercise: &Exercise,
    result: &Grammar,
    best: &ResultAlignment,
) -> Option<FindingKind> {
    let changed = first_changed(exercise, result, best)?;
    // The rules can mislead about which name is which, but then every language is still there.
    let may_be_renamed = !best.aligned.renaming.is_empty() || !best.aligned.diff.extra.is_empty();
    (!may_be_renamed || !has_every_language(exercise, result, best)).then_some(changed)
}

fn first_changed(
    exercise: &Exercise,
    result: &Grammar,
    alignment: &ResultAlignment,
) -> Option<FindingKind> {
    let (present, aligned) = (result.nonterminals(), alignment.aligned.likeliest());
    let has_most_rules = |name: &NonTerminal| {
        let is_own = |rule: &&Rule| rule.left == *name;
        let all = alignment.target.grammar.rules().iter().filter(is_own);
        2 * aligned.diff.missing.iter().filter(is_own).count() <= all.count()
    };
    exercise.kept_names().iter().find_map(|(name, language)| {
        let written = aligned.student_name(name)?;
        if !present.contains(written) || written != name && !has_most_rules(name) {
            return None;
        }
        // A new start may take a free name, or leave the old start's name free.
        let is_about_start = (written == result.start()) != (name == exercise.grammar().start());
        if is_about_start && !result.is_on_right_side(written) {
            return None;
        }
        let (word, kind) =
            language.least_difference(&result.clone().with_start(written.clone()))?;
        Some(FindingKind::NonterminalChanged {
            name: written.clone(),
            word,
            only_in: match kind {
                DifferenceKind::Missing => Side::Variant,
                DifferenceKind::Extra => Side::Answer,
            },
        })
    })
}

/// Whether each kept name's language belongs to a name of the answer, a different one each.
fn has_every_language(exercise: &Exercise, result: &Grammar, best: &ResultAlignment) -> bool {
    let mut spare: Vec<_> = result.nonterminals().into_iter().take(MAX_NAMES).collect();
    let has_language = |language: &Expected, name: &NonTerminal| {
        let grammar = result.clone().with_start(name.clone());
        language.least_difference(&grammar).is_none()
    };
    // A copy of the start must not stand in for another name with the start's language.
    let old_start = best.aligned.student_name(exercise.grammar().start());
    let has_old_start = old_start.is_some_and(|name| has_language(exercise.expected(), name));
    if best.aligned.has_new_start && has_old_start {
        spare.retain(|name| *name != result.start());
    }
    let mut claim = |language: &Expected| {
        let place = spare.iter().position(|name| has_language(language, name));
        place.map(|place| spare.remove(place)).is_some()
    };
    exercise.kept_names().iter().all(|(_, language)| claim(language))
}
