//! What may be told to whom. It is decided here alone, by taking data out of a dossier before
//! anything is worded.

use std::borrow::Cow;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, Overridden};
use cnfgrade_grade::{Hints, PrintedInput, RuleDiff, Side, Verdict};
use cnfgrade_variant::Ask;

use super::wording::{is_private, is_remark, solution_title};
use super::{Dossier, Reader};
use crate::solution;

impl Dossier<'_> {
    /// The dossier for an output that a student may see, worded for `reader`.
    ///
    /// It has nothing beyond `hints`. With none it has all that was found, but never the key of a
    /// `language` problem, which takes [`Hints::Solution`].
    pub fn told(&self, reader: Reader, hints: Option<Hints>) -> Dossier<'_> {
        let mut told = self.borrowed();
        told.restrict(reader, hints);
        told
    }

    fn restrict(&mut self, reader: Reader, hints: Option<Hints>) {
        (self.reader, self.limit) = (reader, hints.filter(|it| *it < Hints::Repair));
        if reader == Reader::Student {
            self.keep_to_the_verdict();
            self.keep_findings(|kind| !is_private(kind));
        }
        if let Some(level) = hints {
            self.limit_to(level);
        }
        let is_solved =
            hints == Some(Hints::Solution) && self.result.verdict != Verdict::NeedsReview;
        if let Some(given) = self.given.filter(|_| is_solved) {
            let (ask, method) = (self.terms.ask, self.method.cloned().unwrap_or_default());
            let result = solution::result(ask, given, &method);
            self.solution = result.map(|it| (solution_title(ask, &method), it));
        }
        if self.terms.ask == Ask::Language {
            self.given = None;
            if !is_solved {
                self.hide_key();
            }
        }
        self.problems.iter_mut().for_each(|it| it.restrict(reader, hints));
    }

    /// A student is told no fault before there is a mark, and nothing against the instructor.
    fn keep_to_the_verdict(&mut self) {
        let (result, verdict) = (&self.result, self.result.verdict);
        let is_open = verdict == Verdict::NeedsReview;
        if !is_open && !result.findings.iter().any(|it| overturns(it, verdict)) {
            return;
        }
        let is_faulty =
            is_misshapen(result) || result.language.as_ref().is_some_and(|it| it.differs());
        let is_borne_out = match verdict {
            Verdict::Correct => !is_faulty,
            Verdict::Incorrect => is_faulty,
            Verdict::NeedsReview | Verdict::NoAnswer => false,
        };
        self.keep_findings(|kind| match verdict {
            Verdict::NeedsReview => !is_fault(kind),
            Verdict::Incorrect if is_borne_out => is_fault(kind) || is_remark(kind),
            _ => is_remark(kind),
        });
        if !is_borne_out {
            let result = self.result.to_mut();
            (result.steps, result.shape_faults, result.language) = Default::default();
            self.evidence = Cow::default();
        }
        self.problems.retain(|it| match verdict {
            Verdict::NeedsReview => true,
            Verdict::Incorrect => it.result.verdict != Verdict::NeedsReview,
            Verdict::Correct | Verdict::NoAnswer => it.result.verdict == verdict,
        });
    }

    fn limit_to(&mut self, level: Hints) {
        let is_misshapen = is_misshapen(&self.result);
        self.keep_findings(|kind| least_level(kind) <= level);
        let (result, evidence) = (self.result.to_mut(), self.evidence.to_mut());
        if level < Hints::Solution {
            evidence.comparison = None;
        }
        if level < Hints::Repair {
            evidence.repair = None;
            let in_findings = result.findings.iter_mut().filter_map(|it| match &mut it.kind {
                FindingKind::WrongStep { diff, .. }
                | FindingKind::DifferentInput(PrintedInput::Miscopy(diff)) => Some(diff),
                _ => None,
            });
            let diffs = in_findings.chain(result.steps.iter_mut().map(|it| &mut it.diff));
            diffs.for_each(|diff| *diff = RuleDiff::default());
        }
        if level < Hints::Step {
            (result.steps, result.candidates) = Default::default();
            result.score.iter_mut().for_each(|score| score.parts.clear());
        }
        if level < Hints::Word {
            // Of a right answer, it still matters whether its language was proved.
            let is_right = result.verdict == Verdict::Correct && !is_misshapen;
            result.language.take_if(|it| it.differs() || !is_right);
            (result.shape_faults, evidence.derivation) = Default::default();
        }
    }

    /// Leaves what comes from the key's language, and nothing that comes from its rules.
    fn hide_key(&mut self) {
        self.keep_findings(|kind| {
            least_level(kind) <= Hints::Word
                && !matches!(
                    kind,
                    FindingKind::NonterminalChanged { .. } | FindingKind::RightForMendedSlip(_)
                )
        });
        let (result, evidence) = (self.result.to_mut(), self.evidence.to_mut());
        (result.steps, result.candidates) = Default::default();
        (evidence.repair, evidence.comparison) = (None, None);
        evidence.derivation.take_if(|it| it.side == Side::Variant);
    }

    fn keep_findings(&mut self, may_stay: impl Fn(&FindingKind) -> bool) {
        if !self.result.findings.iter().all(|it| may_stay(&it.kind)) {
            self.result.to_mut().findings.retain(|it| may_stay(&it.kind));
        }
    }
}

fn overturns(finding: &Finding, verdict: Verdict) -> bool {
    let is_other = |it: &Overridden| matches!(it, Overridden::Verdict(was) if *was != verdict);
    matches!(&finding.kind, FindingKind::Override(set) if set.iter().any(is_other))
}

/// Whether the grammar lacks the form that was asked for.
pub(super) fn is_misshapen(result: &Assessment) -> bool {
    use FindingKind::{EpsilonRuleLeft, UnitRuleLeft, UselessLeft};
    let is_left =
        |it: &Finding| matches!(it.kind, EpsilonRuleLeft(_) | UnitRuleLeft(_) | UselessLeft(_));
    !result.shape_faults.is_empty() || result.findings.iter().any(is_left)
}

/// Whether it says what is wrong in the grammar or the working.
fn is_fault(kind: &FindingKind) -> bool {
    use FindingKind as K;
    least_level(kind) > Hints::Verdict
        && !is_remark(kind)
        && !matches!(kind, K::NonterminalChanged { .. } | K::NotDerived { .. })
}

/// The least level of hints at which a finding is told.
#[rustfmt::skip]
#[warn(clippy::wildcard_enum_match_arm, reason = "every kind needs its level")]
fn least_level(kind: &FindingKind) -> Hints {
    use FindingKind as K;
    match kind {
        K::NotCnf { .. } | K::MissingWord(_) | K::ExtraWord(_) | K::StartOnRight(_)
        | K::UselessForbidden(_) | K::EmptyWordForbidden(_) | K::EpsilonRuleLeft(_)
        | K::UnitRuleLeft(_) | K::UselessLeft(_) | K::StartWithoutRules(_) | K::UndefinedSymbols(_)
        | K::Unfinished | K::NonterminalChanged { .. } | K::UselessSymbols(_)
        | K::EmptyWordLeftOut => Hints::Word,

        K::WrongStep { .. } | K::KnownMistake(_) | K::DifferentInput(_)
        | K::NotDerived { .. } => Hints::Step,

        K::FaultyRules(_) => Hints::Repair,

        // These are about the submission, and say nothing of what a right answer has.
        K::RightForOtherVariant(_) | K::RightForMendedSlip(_) | K::UnclearReading(_) | K::CutWord(_)
        | K::UnknownMark(_) | K::PartNotRead(_) | K::OnlyLink(_) | K::NoResult | K::OnlyInput
        | K::Unreadable(_) | K::UnknownVariant(_) | K::ComparisonCutShort { .. } | K::EmptyText
        | K::NoSignOfLab | K::StepsNotShown(_) | K::Converter { .. } | K::NoSubmission
        | K::NotInRoster | K::PerhapsSubmitted(_) | K::PerhapsListed(_) | K::Late
        | K::PastDeadline { .. } | K::Unread { .. } | K::NotCollected(_) | K::UnclaimedWork(_)
        | K::UnnamedWork | K::GroupVariants(_) | K::EarlierAttempts(_) | K::UnmergedBranches(_)
        | K::FilesBesideLink | K::InternalError(_) | K::Screenshot | K::Picture(_)
        | K::PerhapsNotResult | K::OnlyInTests | K::RivalAnswer { .. } | K::NoVariant { .. }
        | K::VariantConflict(_) | K::OtherVariantStated(_) | K::WhichProblem(_) | K::NotAnswered
        | K::InProblems(..) | K::Program(_) | K::Override(_) | K::Comment(_) | K::Adjusted(_)
        | K::StaleOverride | K::NoSuchFile(_) => Hints::Verdict,

        _ => Hints::Solution,
    }
}
