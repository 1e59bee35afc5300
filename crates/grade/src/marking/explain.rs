//! The findings of a result: the reasons for the verdict, then what explains them, then remarks.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use cnfgrade_notation::{Line, Stage};

use super::{Marking, Ruling};
use crate::course::Other;
use crate::result::{Finding, FindingKind};
use crate::steps::Working;
use crate::verdict::{ResultAlignment, undefined_symbols, useless_symbols};
use crate::{EmptyWordRule, PrintedInput, RuleDiff, StepMark, StepOutcome, Tolerance, Verdict};

impl Marking<'_> {
    pub(super) fn explain(&self, last: &Stage, ruling: &Ruling, working: &Working) -> Vec<Finding> {
        let placed = |kind| place(kind, last);
        let is_lucky = ruling.check.has_right_shape();
        let referrals = ruling.other.map(Other::as_reason).into_iter();
        let referrals = referrals.chain(ruling.luck.iter().filter(|_| is_lucky).cloned());
        // Unfinished work is not told of each rule that the steps to come would have changed.
        let is_told =
            |it: &FindingKind| !working.is_unfinished || !matches!(it, FindingKind::NotCnf { .. });
        let unfinished = working.is_unfinished.then_some(FindingKind::Unfinished);
        let reasons =
            referrals.chain(unfinished).chain(ruling.check.reasons().into_iter().filter(is_told));
        let mut findings: Vec<_> = reasons.map(placed).collect();
        findings.extend(self.input_finding(working));
        for mark in &working.marks {
            findings.extend(self.step_findings(mark));
        }
        if !working.hidden_mistakes.is_empty() {
            findings.push(placed(FindingKind::KnownMistake(working.hidden_mistakes.clone())));
        } else if ruling.verdict() != Verdict::Correct && ruling.other.is_none() {
            findings.extend(Self::faulty_rules(ruling, working).map(placed));
        }
        if ruling.check.differs() {
            findings.extend(without_rules(&last.grammar).into_iter().map(placed));
        }
        findings.extend(self.remarks(&last.grammar, ruling, working).map(placed));
        findings.shrink_to_fit();
        findings
    }

    fn input_finding(&self, working: &Working) -> Option<Finding> {
        let (input, line) = match (self.printed, &working.miscopy) {
            (Some(other), _) => (other.as_input(), *self.stages.first()?.lines.start()),
            (None, Some((place, diff))) => {
                (PrintedInput::Miscopy(diff.clone()), line_of_diff(diff, &self.stages[*place]))
            }
            (None, None) => return None,
        };
        Some(Finding::new(FindingKind::DifferentInput(input)).on_line(line))
    }

    fn step_findings(&self, mark: &StepMark) -> Vec<Finding> {
        if mark.outcome != StepOutcome::Wrong {
            return Vec::new();
        }
        let mut stages = self.stages.iter();
        let stage = stages.find(|stage| stage.lines.start() == mark.lines.start());
        let line = stage.map(|stage| line_of_diff(&mark.diff, stage));
        let wrong = FindingKind::WrongStep { step: mark.step, diff: mark.diff.clone() };
        let named = Some(mark.mistakes.clone()).filter(|named| !named.is_empty());
        let kinds = [wrong].into_iter().chain(named.map(FindingKind::KnownMistake));
        kinds.map(|kind| Finding::new(kind).on_line(line)).collect()
    }

    /// The rules that differ from the reference, where no step accounts for them.
    fn faulty_rules(ruling: &Ruling, working: &Working) -> Option<FindingKind> {
        // Work that is unfinished or follows from another input differs for other reasons.
        if working.unplaced.is_empty()
            || !working.undone.is_empty()
            || working.worked_copy.is_some()
        {
            return None;
        }
        let ResultAlignment { target, aligned } = ruling.alignment.as_ref()?;
        let aligned = aligned.likeliest();
        // Splitting first gives helpers several rules, and then the lists would mislead.
        let is_comparable = aligned.has_plain_helpers();
        let (missing, extra) = (aligned.diff.missing.len(), aligned.diff.extra.len());
        let is_mostly_lost = 4 * extra <= target.needed && 4 * missing <= 3 * target.needed;
        let is_telling = target.is_near(&aligned.diff) || is_mostly_lost;
        (is_comparable && is_telling && !aligned.diff.is_empty())
            .then(|| FindingKind::FaultyRules(aligned.diff.clone()))
    }

    fn remarks(
        &self,
        result: &Grammar,
        ruling: &Ruling,
        working: &Working,
    ) -> impl Iterator<Item = FindingKind> {
        let strictness = &self.policy.strictness;
        let has_right_words = !ruling.check.differs() && !working.is_unfinished;
        let remarks_on_useless =
            has_right_words && strictness.useless_symbols == Tolerance::Allowed;
        let useless = remarks_on_useless.then(|| useless_symbols(result));
        let useless = useless.filter(|names| !names.is_empty());
        let leaves_out_empty_word = has_right_words
            && strictness.empty_word == EmptyWordRule::Optional
            && self.exercise.has_empty_word()
            && !result.has_empty_word();
        let skipped = working.skipped.filter(|step| self.policy.points.of_step(step) > 0.0);
        let remarks = [
            (!skipped.is_empty()).then(|| FindingKind::StepsNotShown(skipped.iter().collect())),
            useless.map(FindingKind::UselessSymbols),
            leaves_out_empty_word.then_some(FindingKind::EmptyWordLeftOut),
        ];
        remarks.into_iter().flatten()
    }
}

pub(super) fn without_rules(result: &Grammar) -> Vec<FindingKind> {
    let (start, undefined) = (result.start(), undefined_symbols(result));
    let has_start = result.rules().iter().any(|rule| rule.left == *start);
    let findings = [
        (!has_start).then(|| FindingKind::StartWithoutRules(start.clone())),
        (!undefined.is_empty()).then_some(FindingKind::UndefinedSymbols(undefined)),
    ];
    findings.into_iter().flatten().collect()
}

/// Puts a finding about the final grammar on the line of the rule or symbol that it concerns.
pub(super) fn place(kind: FindingKind, last: &Stage) -> Finding {
    let line = match &kind {
        FindingKind::NotCnf { rule, .. }
        | FindingKind::StartOnRight(rule)
        | FindingKind::EpsilonRuleLeft(rule)
        | FindingKind::UnitRuleLeft(rule)
        | FindingKind::EmptyWordForbidden(rule) => last.line_of(rule),
        FindingKind::UselessForbidden(names)
        | FindingKind::UselessSymbols(names)
        | FindingKind::UselessLeft(names)
        | FindingKind::UndefinedSymbols(names) => line_of_name(&names[0], last),
        FindingKind::NonterminalChanged { name, .. } => line_of_name(name, last),
        FindingKind::Unfinished => Some(*last.lines.start()),
        FindingKind::FaultyRules(diff) => Some(line_of_diff(diff, last)),
        _ => None,
    };
    Finding::new(kind).on_line(line)
}

/// The line of a name's first rule, or else of its first use.
fn line_of_name(name: &NonTerminal, stage: &Stage) -> Option<Line> {
    let rules = stage.grammar.rules();
    let uses = |rule: &&Rule| rule.nonterminals().any(|used| used == name);
    let own = rules.iter().find(|rule| rule.left == *name);
    stage.line_of(own.or_else(|| rules.iter().find(uses))?)
}

fn line_of_diff(diff: &RuleDiff, stage: &Stage) -> Line {
    let printed = diff.extra.iter().find_map(|rule| stage.line_of(rule));
    let mut rules = diff.extra.iter().chain(&diff.missing);
    let near = || rules.find_map(|rule| line_of_name(&rule.left, stage));
    printed.or_else(near).unwrap_or(*stage.lines.start())
}
