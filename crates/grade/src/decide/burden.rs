//! The burden of proof. A verdict that does not meet it goes to a person, with the reason.
//!
//! | Verdict | Given only if |
//! |---|---|
//! | `correct` | The grammar is the student's own, and no other result of theirs disagrees |
//! | `incorrect` | It is also their final result, it is whole, and every mark in it is accounted for |
//! | `no-answer` | All that could be this lab's was read, and none of it is work on it |

use cnfgrade_notation::choose::{Candidate, Fact, weights};
use cnfgrade_notation::vocabulary::{Term, Terms};
use cnfgrade_notation::{GapKind, SourceKind};

use super::Inquiry;
use crate::result::{Assessment, Finding, FindingKind};
use crate::verdict::undefined_symbols;
use crate::{PictureRef, Verdict};

/// What a candidate's last grammar can safely be taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The student's final result, or the end of unfinished work that hides nothing.
    Result,
    /// A step, after which the submission may hold more.
    Step,
    /// It may be the result, or an example.
    Doubtful,
    /// What a test expects.
    TestData,
    /// An input, an example or a handout.
    Other,
}

/// How many lines after a grammar can still be about it.
const FOLLOWING_LINES: usize = 12;

pub(super) fn is_near(other: &Candidate, best: &Candidate) -> bool {
    other.weight() >= best.weight() - weights::RIVAL
}

impl<'a> Inquiry<'a> {
    /// The less a grammar shows itself to be the result, the more its surroundings must.
    pub(super) fn role(&self, it: &Candidate, verdict: Verdict) -> Role {
        let is_related = !it.has_any(&[Fact::Unrelated, Fact::Regular, Fact::Fragment]);
        let is_aside = it.has_any(&[Fact::HeadedAsExample, Fact::HeadedAsExtra]);
        let is_others = it.has_any(&[Fact::PrintsOtherInput, Fact::NamedAsOtherVariant]);
        match () {
            _ if it.has(Fact::IsInput) => Role::Other,
            _ if self.source(it).kind == SourceKind::Override => Role::Result,
            _ if it.has(Fact::ExtraVariant)
                || !is_related
                    && it.has(Fact::InOtherLab)
                    && !it.has(Fact::PrintsInput)
                    && verdict != Verdict::Correct =>
            {
                Role::Other
            }
            _ if it.has(Fact::InCourseMaterial) && !self.work.is_lone => {
                if is_related && !is_others && it.has(Fact::HasHelpers) {
                    Role::Doubtful
                } else {
                    Role::Other
                }
            }
            _ if it.has(Fact::InTests) && !self.work.is_lone => {
                if is_related && is_finished(it) {
                    Role::TestData
                } else {
                    Role::Other
                }
            }
            // No example has the variant's language by chance.
            _ if verdict == Verdict::Correct => Role::Result,
            _ if is_aside && !(is_related && it.has(Fact::PrintsInput) && is_finished(it)) => {
                if is_related && is_finished(it) {
                    Role::Doubtful
                } else {
                    Role::Other
                }
            }
            _ if it.has(Fact::Fragment)
                && !(self.is_whole_submission(it)
                    && self.ranking.candidates.len() == 1
                    && it.has(Fact::Bare)) =>
            {
                if self.is_remnant(it) {
                    Role::Result
                } else {
                    Role::Other
                }
            }
            _ if is_others
                && !it.has(Fact::PrintsInput)
                && !self.is_whole_submission(it)
                && !self.is_own_run(it) =>
            {
                if is_finished(it) {
                    Role::Doubtful
                } else {
                    Role::Other
                }
            }
            _ if is_related || self.is_whole_submission(it) || self.is_wreck(it) => {
                self.end_of_work(it)
            }
            _ if is_finished(it) && self.is_presented(it) && !it.has(Fact::Regular) => {
                Role::Doubtful
            }
            _ => Role::Other,
        }
    }

    /// Whether work on the variant ends with this grammar.
    fn end_of_work(&self, it: &Candidate) -> Role {
        let is_excerpt =
            || !it.has(Fact::Bare) && !undefined_symbols(&it.result().grammar).is_empty();
        let is_last = match () {
            _ if it.has(Fact::HeadedAsResult) => true,
            _ if it.has(Fact::NormalShape) => {
                self.is_presented(it) || !is_excerpt() || !self.has_pictures()
            }
            _ if self.promises_more(it) => false,
            _ if it.has(Fact::HeadedAsStep) => self.survey.hides_nothing(),
            _ if it.has(Fact::HasHelpers) => !self.has_picture_after(it),
            // A lone file with no helpers in it is more often a program's input than its output.
            _ if it.has_any(&[Fact::HeadedAsOutput, Fact::AmongResults])
                || self.is_worked_output(it) =>
            {
                !self.has_picture_after(it)
            }
            _ => {
                self.survey.hides_nothing() && (self.is_whole_submission(it) || it.stages.len() > 1)
            }
        };
        if is_last { Role::Result } else { Role::Step }
    }

    /// Whether a grammar with little of the variant in it is what a broken conversion left.
    fn is_wreck(&self, it: &Candidate) -> bool {
        let (grammar, variant) =
            (&it.result().grammar, self.course.sheet_at(it.variant).exercise.grammar());
        let follows_input =
            it.stages.len() > 1 && it.has_any(&[Fact::PrintsInput, Fact::PrintsMiscopiedInput]);
        if follows_input
            && (it.has_any(&[Fact::HeadedAsResult, Fact::HeadedAsOutput]) || !self.has_pictures())
        {
            let is_output =
                it.has_any(&[Fact::HeadedAsOutput, Fact::AmongResults]) || it.has(Fact::Bare);
            return is_output || 2 * grammar.rules().len() >= variant.rules().len();
        }
        // A textbook's example is a sound grammar, with right sides of its own.
        let is_unsound =
            !it.has(Fact::NormalShape) || grammar.trimmed().rules().len() < grammar.rules().len();
        let is_announced = it.has(Fact::HeadedAsResult) && (is_unsound || it.has(Fact::Bare));
        let is_foreign =
            it.has_any(&[Fact::ForeignLetters, Fact::Regular]) && !it.has(Fact::HeadedAsResult);
        let is_output =
            it.has_any(&[Fact::HeadedAsOutput, Fact::AmongResults, Fact::HeadedAsResult]);
        let has_remains = it.has(Fact::HasOnlyGivenSides)
            || it.has(Fact::Descends)
                && (is_unsound || it.has(Fact::HasHelpers) && it.has(Fact::Bare));
        let is_placed = !it.has(Fact::InOtherLab) && (it.has(Fact::InThisLab) || is_finished(it));
        (is_announced || has_remains && (is_output || is_finished(it) && it.has(Fact::Bare)))
            && is_placed
            && !is_foreign
            && !self.has_pictures()
    }

    /// Whether a few rules are all that a conversion left, as against a log or a piece of theory.
    fn is_remnant(&self, it: &Candidate) -> bool {
        let grammar = &it.result().grammar;
        it.has(Fact::HeadedAsOutput)
            && it.has(Fact::HasOnlyGivenSides)
            && !it.has_any(&[Fact::HasHelpers, Fact::ForeignLetters, Fact::InOtherLab])
            && grammar.rules().len() >= weights::FEWEST_RULES
            && grammar.rules().iter().all(|rule| !rule.is_epsilon() && rule.unit_target().is_none())
            && undefined_symbols(grammar).is_empty()
            && !self.has_pictures()
    }

    /// Whether the student handed in one text, with nothing in it but the conversion.
    fn is_whole_submission(&self, it: &Candidate) -> bool {
        let source = self.source(it);
        let is_plain = source.figures.is_empty() && source.code.trim().is_empty();
        self.work.is_lone && is_plain && (source.sections.len() <= 1 || self.is_presented(it))
    }

    /// Whether a conversion of some other input is the only one, and given as the student's result.
    fn is_own_run(&self, it: &Candidate) -> bool {
        let is_elsewhere =
            |other: &Candidate| other.has(Fact::PrintsInput) && other.variant == it.variant;
        !it.has(Fact::Unrelated)
            && self.is_presented(it)
            && !self.has_pictures()
            && !self.ranking.candidates.iter().any(is_elsewhere)
    }

    fn is_presented(&self, it: &Candidate) -> bool {
        it.has_any(&[Fact::HeadedAsResult, Fact::HeadedAsOutput, Fact::AmongResults])
            || it.has(Fact::Bare)
    }

    fn is_worked_output(&self, it: &Candidate) -> bool {
        it.has(Fact::Bare) && it.stages.len() > 1 && !self.work.is_lone
    }

    fn has_pictures(&self) -> bool {
        !self.survey.pictures.is_empty()
    }

    fn has_picture_after(&self, it: &Candidate) -> bool {
        let is_after = |picture: &PictureRef| match *picture {
            PictureRef::InSource { source, figure } if source == it.source => {
                self.source(it).figures[figure].line > *it.result().lines.start()
            }
            _ => !it.has(Fact::HasHelpers),
        };
        self.survey.pictures.iter().any(is_after)
    }

    /// Whether the words just after a grammar announce the normal form, or say where else it is.
    fn promises_more(&self, it: &Candidate) -> bool {
        let (source, end) = (self.source(it), *it.result().lines.end());
        let part = &self.ranking.outlines[it.source].part_at(end).lines;
        let later = source.text.lines().take(part.end.0 as usize - 1).skip(end.0 as usize);
        let is_promise = |line: &str| {
            let (terms, is_title) = (
                Terms::of(line),
                line.trim_end().ends_with(':') || !line.contains('.') && !it.has(Fact::HasHelpers),
            );
            terms.names_normal_form() && is_title && line.split_whitespace().count() <= 10
                || terms.has(Term::Elsewhere) && !it.has(Fact::HasHelpers)
        };
        later.filter(|line| !line.trim().is_empty()).take(FOLLOWING_LINES).any(is_promise)
            || it.has(Fact::Bare) && source.links.iter().any(|link| link.line > end)
    }

    /// Why a grammar in this role is worth a person's look, if it is.
    pub(super) fn reason_for(&self, role: Role) -> Option<FindingKind> {
        match role {
            Role::TestData if !self.has_pictures() => Some(FindingKind::OnlyInTests),
            Role::Doubtful if !self.has_pictures() => Some(FindingKind::PerhapsNotResult),
            Role::Step if !self.has_pictures() => Some(FindingKind::NoResult),
            _ => None,
        }
    }

    /// Refers a marked result whose verdict is not earned.
    pub(super) fn apply_burden(&self, best: &'a Candidate, result: &mut Assessment) {
        let (verdict, source) = (result.verdict, self.source(best));
        let in_source = |finding: Finding| finding.in_file(&source.path);
        let mut reasons: Vec<_> =
            super::reading::doubts(&self.marking(best), best.result(), &best.doubts, verdict)
                .map(in_source)
                .collect();
        if verdict == Verdict::Incorrect {
            reasons.extend(self.hidden_from(best));
        }
        reasons.extend(self.run_doubt(best, verdict));
        if !reasons.is_empty() {
            result.withhold(reasons.remove(0));
            result.findings.append(&mut reasons);
        }
        reasons.extend(self.rival_of(best, verdict));
        self.weigh_pictures(best, result, &mut reasons);
        reasons.into_iter().rev().for_each(|reason| result.refer(reason));
    }

    /// What was not read, and could change or replace the result.
    fn hidden_from(&self, it: &Candidate) -> Option<Finding> {
        let (source, lines) = (self.source(it), &it.result().lines);
        let part = &self.ranking.outlines[it.source].part_at(*lines.start()).lines;
        let gap = source.gaps.iter().find(|gap| match gap.kind {
            GapKind::Unread => part.contains(gap.lines.start()),
            _ => gap.lines.start() <= lines.end() && lines.start() <= gap.lines.end(),
        });
        // A file that was not opened does not unsettle a result that is plainly one.
        let is_plain = is_finished(it) && !it.has(Fact::Unrelated);
        let elsewhere = || (!is_plain).then(|| self.survey.unread.first().cloned())?;
        gap.map(|gap| Finding::of_gap(&source.path, gap)).or_else(elsewhere)
    }

    /// Another result of the student's that has another verdict.
    fn rival_of(&self, best: &'a Candidate, verdict: Verdict) -> Option<Finding> {
        let rules = best.result().grammar.rules();
        let contends = |it: &&Candidate| {
            it.variant == best.variant
                && is_finished(it)
                && it.result().grammar != best.result().grammar
        };
        let rival = |it: &'a Candidate| {
            let other = self.marking(it).verdict_on(&it.result().grammar);
            let has_own_input = it.has_any(&[
                Fact::PrintsOtherInput,
                Fact::PrintsMiscopiedInput,
                Fact::NamedAsOtherVariant,
            ]);
            let is_lesser = it.has(Fact::Superseded)
                || !it.has_any(&[Fact::NormalShape, Fact::HeadedAsResult])
                || has_own_input && best.has_any(&[Fact::PrintsInput, Fact::NamedAsVariant])
                || it.result().grammar.rules().is_subset(rules)
                    && !it.has_any(&[Fact::HeadedAsResult, Fact::HeadedAsOutput])
                || !is_near(it, best)
                || self.is_better_read_otherwise(it)
                || self.is_unproved_picture(it);
            let counts = other != verdict
                && (other == Verdict::Correct || verdict == Verdict::Correct && !is_lesser);
            let file = self.source(it).path.clone();
            (counts && self.role(it, other) == Role::Result)
                .then_some(FindingKind::RivalAnswer { file, verdict: other })
        };
        let kind = self.ranking.candidates.iter().filter(contends).find_map(rival)?;
        Some(self.at_result(best, kind))
    }

    /// The verdict on a submission with no result: `no-answer` only if nothing speaks against it.
    pub(super) fn absence(&self) -> Assessment {
        if let Some(reason) =
            self.survey.sign_of_work(self.work, self.ranking).or(self.any_picture())
        {
            return self.open(reason);
        }
        let reason = match self.work.sources {
            [only] if only.text.trim().is_empty() && only.code.trim().is_empty() => {
                Finding::new(FindingKind::EmptyText).in_file(&only.path)
            }
            _ => Finding::new(FindingKind::NoSignOfLab),
        };
        let mut result = self.open(reason);
        result.set_verdict(Verdict::NoAnswer, self.policy);
        result
    }
}

pub(super) fn is_finished(it: &Candidate) -> bool {
    it.has_any(&[Fact::NormalShape, Fact::HasHelpers, Fact::HeadedAsResult])
}
