//! The verdict on one final grammar.

mod form;
mod work;

use cnfgrade_equiv::{Comparison, DifferenceKind, Language, LongWords};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, ShapeFault};
use cnfgrade_variant::Ask;

pub(crate) use work::{ResultAlignment, wrong_work};

use crate::result::FindingKind;
use crate::{EmptyWordRule, Exercise, Policy, Tolerance, Verdict};

/// How a final grammar stands by its shape and its language.
pub(crate) struct Check {
    pub(crate) shape_faults: Vec<ShapeFault>,
    /// What the policy forbids beyond CNF, or what breaks another form that is asked for.
    pub(crate) breaches: Vec<FindingKind>,
    pub(crate) language: Language,
    pub(crate) long_words: Option<LongWords>,
    /// Whether the languages agree only up to a length that is too short to rely on.
    pub(crate) is_cut_short: bool,
}

impl Check {
    pub(crate) fn of(exercise: &Exercise, result: &Grammar, policy: &Policy) -> Self {
        let ask = exercise.ask();
        let needs_empty_word = policy.strictness.empty_word == EmptyWordRule::Required;
        let Comparison { language, cut_short: is_cut_short, long_words, .. } =
            exercise.expected().compare(result, ask, needs_empty_word);
        Self {
            shape_faults: if ask == Ask::Cnf { result.shape_faults() } else { Vec::new() },
            breaches: breaches(exercise, result, policy),
            language,
            long_words,
            is_cut_short,
        }
    }

    pub(crate) fn has_right_shape(&self) -> bool {
        self.shape_faults.is_empty() && self.breaches.is_empty()
    }

    pub(crate) fn differs(&self) -> bool {
        matches!(self.language, Language::Differs { .. })
    }

    pub(crate) fn verdict(&self) -> Verdict {
        if !self.has_right_shape() || self.differs() {
            Verdict::Incorrect
        } else if self.is_cut_short {
            Verdict::NeedsReview
        } else {
            Verdict::Correct
        }
    }

    /// The reasons for any verdict but `Correct`: the shape first, then the language.
    pub(crate) fn reasons(&self) -> Vec<FindingKind> {
        let mut reasons = Vec::new();
        let mut seen = Vec::new();
        for fault in &self.shape_faults {
            if !seen.contains(&fault.kind) {
                seen.push(fault.kind);
                let alike = self.shape_faults.iter().filter(|it| it.kind == fault.kind);
                reasons.push(FindingKind::NotCnf {
                    rule: fault.rule.clone(),
                    kind: fault.kind,
                    others: alike.count() - 1,
                });
            }
        }
        reasons.extend(self.breaches.iter().cloned());
        reasons.extend(match &self.language {
            Language::Differs { word, kind } => Some(match kind {
                DifferenceKind::Missing => FindingKind::MissingWord(word.clone()),
                DifferenceKind::Extra => FindingKind::ExtraWord(word.clone()),
            }),
            &Language::SameUpTo { bound } if self.is_cut_short => {
                Some(FindingKind::ComparisonCutShort { bound })
            }
            Language::SameUpTo { .. } | Language::Proved => None,
        });
        reasons
    }
}

/// Whether a final grammar would be graded correct, were it read without doubt.
pub(crate) fn is_correct(exercise: &Exercise, result: &Grammar, policy: &Policy) -> bool {
    let is_sound = |best| wrong_work(exercise, result, &best).is_empty();
    Check::of(exercise, result, policy).verdict() == Verdict::Correct
        && ResultAlignment::of(exercise, result).is_none_or(is_sound)
}

fn breaches(exercise: &Exercise, result: &Grammar, policy: &Policy) -> Vec<FindingKind> {
    let (strictness, start) = (&policy.strictness, result.start());
    let first = |test: &dyn Fn(&Rule) -> bool| result.rules().iter().find(|it| test(it)).cloned();
    let mut breaches = Vec::from_iter(form::breach(exercise.ask(), result));
    if strictness.start_on_right == Tolerance::Forbidden {
        let rule = first(&|rule| rule.nonterminals().any(|name| name == start));
        breaches.extend(rule.map(FindingKind::StartOnRight));
    }
    if strictness.useless_symbols == Tolerance::Forbidden {
        let useless = Some(useless_symbols(result)).filter(|names| !names.is_empty());
        breaches.extend(useless.map(FindingKind::UselessForbidden));
    }
    // Where the variant lacks ε, the rule is a fault of language instead.
    if strictness.empty_word == EmptyWordRule::Forbidden && exercise.has_empty_word() {
        let rule = first(&|rule| rule.is_epsilon() && rule.left == *start);
        breaches.extend(rule.map(FindingKind::EmptyWordForbidden));
    }
    breaches
}

/// The non-terminals, the start apart, that no derivation of a word uses.
pub(crate) fn useless_symbols(grammar: &Grammar) -> Vec<NonTerminal> {
    let trimmed = grammar.trimmed();
    if trimmed.rules().len() == grammar.rules().len() {
        return Vec::new();
    }
    let useful = trimmed.nonterminals();
    let names = grammar.nonterminals().into_iter();
    names.filter(|name| !useful.contains(name)).cloned().collect()
}

/// The non-terminals, the start apart, that are used and have no rules.
pub(crate) fn undefined_symbols(grammar: &Grammar) -> Vec<NonTerminal> {
    grammar.undefined().into_iter().filter(|&name| name != grammar.start()).cloned().collect()
}
