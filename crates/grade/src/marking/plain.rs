//! Marks the answer to a problem that is no conversion to normal form. It has no steps to mark.

use cnfgrade_convert::Step;
use cnfgrade_equiv::Language;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Stage;
use cnfgrade_variant::Ask;

use super::Marking;
use super::explain::{place, without_rules};
use crate::result::credit::Credit;
use crate::result::{Assessment, FindingKind};
use crate::rules::is_loop;
use crate::step_set::Steps;
use crate::verdict::Check;
use crate::{EmptyWordRule, Score, Verdict, mistakes};

/// The share of the points that one slip leaves.
const AFTER_SLIP: f64 = 0.5;

impl Marking<'_> {
    pub(super) fn grade_plain(&self, last: &Stage) -> Assessment {
        let (grammar, check) =
            (&last.grammar, Check::of(self.exercise, &last.grammar, self.policy));
        let mut kinds = check.reasons();
        let named =
            self.steps().map(|steps| mistakes::of_step(self.exercise.origin(), steps, grammar));
        let named = named.filter(|it| !it.is_empty() && check.verdict() == Verdict::Incorrect);
        kinds.extend(named.map(FindingKind::KnownMistake));
        let may_leave_out = self.policy.strictness.empty_word == EmptyWordRule::Optional;
        if check.differs() {
            kinds.extend(without_rules(grammar));
        } else if may_leave_out && self.exercise.has_empty_word() && !grammar.has_empty_word() {
            kinds.push(FindingKind::EmptyWordLeftOut);
        }
        let verdict = if check.verdict() == Verdict::Incorrect {
            Verdict::Incorrect
        } else {
            Verdict::Correct
        };
        let credit = self.plain_credit(grammar, &check);
        let findings = kinds.into_iter().map(|kind| place(kind, last)).collect();
        let mut result = Assessment::unjudged("", None, verdict, findings);
        result.grammar = Some(grammar.clone());
        (result.credit, result.score) = (Some(credit), Some(Score::of_credit(credit, self.policy)));
        if check.verdict() == Verdict::NeedsReview {
            let reason = result.findings.remove(0);
            result.refer(reason);
        }
        (result.language, result.long_words) = (Some(check.language), check.long_words);
        result
    }

    /// The steps that the problem asks for.
    fn steps(&self) -> Option<Steps> {
        match self.exercise.ask() {
            Ask::NoEpsilon => Some(Steps::of(Step::Epsilon)),
            Ask::NoUnit => Some(Steps::of(Step::Unit)),
            Ask::NoUseless => Some(Steps::CLEANUP),
            _ => None,
        }
    }

    /// The input has the right words and any small grammar the right form, so each of those
    /// counts only as far as the answer is the step's result.
    fn plain_credit(&self, grammar: &Grammar, check: &Check) -> Credit {
        let (has_form, has_words) = (check.has_right_shape(), !check.differs());
        let (mut form, mut words) = (f64::from(has_form), f64::from(has_words));
        if self.exercise.ask() == Ask::Language {
            let is_empty_word =
                matches!(&check.language, Language::Differs { word, .. } if word.is_empty());
            if is_empty_word && self.exercise.expected().agrees_but_for_empty_word(grammar) {
                words = AFTER_SLIP;
            }
        } else if !(has_form && has_words) {
            let (slips, nearness) = self.distance(grammar);
            let is_begun = grammar.rules() != self.exercise.grammar().rules();
            if slips <= 1 && is_begun && !has_form && !has_words {
                (form, words) = (AFTER_SLIP, AFTER_SLIP);
            } else if slips > 1 || !is_begun {
                form *= (2.0 * nearness).min(1.0);
                words *= (2.0 * self.exercise.progress(grammar)).min(1.0);
            }
        }
        Credit::without_steps((has_form, form), (has_words, words))
    }

    /// In how many rules it differs from the step's result, and the share of their rules that both have.
    fn distance(&self, grammar: &Grammar) -> (usize, f64) {
        let expected = match self.steps().and_then(|steps| self.exercise.origin().after(steps)) {
            _ if self.exercise.ask() == Ask::NoUseless => self.exercise.grammar().trimmed(),
            Some(origin) => origin.grammar().clone(),
            None => return (usize::MAX, 0.0),
        };
        let [given, expected] = [grammar, &expected].map(|it| it.filtered(|rule| !is_loop(rule)));
        let both = given.rules().intersection(expected.rules()).count();
        let slips = given.rules().len() + expected.rules().len() - 2 * both;
        (slips, both as f64 / (both + slips).max(1) as f64)
    }
}
