//! The burden of proof. A verdict that does not meet it goes to a person, with the reason.
//!
//! | Verdict | Given only if |
//! |---|---|
//! | `correct` | The grammar is the student's own, and no other result of theirs disagrees |
//! | `incorrect` | It is also their final result, it is whole, and every mark in it is accounted for |
//! | `no-answer` | All that could be this lab's was read, and none of it is work on it |

use cnfgrade_grammar::{Rule, Symbol};
use cnfgrade_notation::choose::{Candidate, Fact, weights};
use cnfgrade_notation::{GapKind, WarningKind};
use cnfgrade_variant::Ask;

use super::Inquiry;
use super::role::{Role, is_finished};
use crate::Verdict;
use crate::leftovers::epsilon_rules;
use crate::result::{Assessment, Finding, FindingKind};

pub(super) fn is_near(other: &Candidate, best: &Candidate) -> bool {
    other.weight() >= best.weight() - weights::RIVAL
}

impl<'a> Inquiry<'a> {
    /// Refers a marked result whose verdict is not earned.
    pub(super) fn apply_burden(&self, best: &'a Candidate, result: &mut Assessment) {
        let (verdict, source) = (result.verdict, self.source(best));
        let in_source = |finding: Finding| finding.in_file(&source.path);
        let mut reasons: Vec<_> =
            super::reading::doubts(&self.marking(best), best.result(), &best.doubts, verdict)
                .map(in_source)
                .collect();
        if verdict == Verdict::Incorrect {
            reasons.extend(self.misread_task(best).or_else(|| self.afterword(best)));
            reasons.extend(self.hidden_from(best));
        }
        reasons.extend(self.run_doubt(best, verdict));
        self.weigh_pictures(best, result, &mut reasons);
        if !reasons.is_empty() {
            result.withhold(reasons.remove(0));
            result.findings.append(&mut reasons);
        }
        reasons.extend(match self.course.ask {
            Ask::Cnf => self.rival_of(best, verdict),
            _ => self.plain_rival(best, verdict),
        });
        reasons.into_iter().rev().for_each(|reason| result.refer(reason));
    }

    /// A word or a letter of the result that the instructor may have meant as one terminal.
    fn misread_task(&self, it: &Candidate) -> Option<Finding> {
        let variant = self.course.variants.get(&self.course.sheet_at(it.variant).id)?;
        let rules = it.result().grammar.rules();
        let has = |word: &str| {
            rules
                .iter()
                .any(|rule| String::from_iter(rule.right.iter().map(Symbol::name)).contains(word))
        };
        variant.warnings.iter().find_map(|warning| match &warning.kind {
            WarningKind::CutWord(word) if has(word) => {
                Some(self.at_result(it, FindingKind::CutWord(word.clone())))
            }
            WarningKind::LoneLetter(letter) => self.lone_letter(it, &letter.to_string()),
            _ => None,
        })
    }

    /// The rule that is wrong if this letter is ε, and may be right if it is a terminal.
    fn lone_letter(&self, it: &Candidate, letter: &str) -> Option<Finding> {
        let (source, stage) = (self.source(it), it.result());
        let is_written = |rule: &&Rule| {
            let line =
                stage.line_of(rule).and_then(|it| source.text.lines().nth(it.0 as usize - 1));
            let is_gap = |c: char| !c.is_alphanumeric() && c != '$';
            line.is_some_and(|line| line.split(is_gap).any(|word| word == letter))
        };
        let forbids_epsilon = matches!(self.course.ask, Ask::Cnf | Ask::NoEpsilon);
        let has_it = |rule: &&Rule| rule.terminals().any(|it| it.name() == letter);
        let empty = epsilon_rules(&stage.grammar).filter(|_| forbids_epsilon).find(is_written);
        let rule = empty.or_else(|| stage.grammar.rules().iter().find(has_it))?;
        let finding = self.at_result(it, FindingKind::UnknownMark(letter.to_owned()));
        Some(finding.on_line(stage.line_of(rule).unwrap_or(*stage.lines.start())))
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
            // The student went on from the best, so this is their last word.
            let is_sequel = best.has(Fact::Superseded)
                && it.source == best.source
                && it.stages.len() > best.stages.len()
                && it.stages.starts_with(&best.stages);
            if verdict == Verdict::Correct && is_lesser && !is_sequel {
                return None;
            }
            let other = self.marking(it).verdict_on(&it.result().grammar);
            let counts = other != verdict
                && (other == Verdict::Correct || verdict == Verdict::Correct && !is_lesser);
            let file = self.source(it).path.clone();
            (counts && self.role(it, other) == Role::Result || is_sequel && other != verdict)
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
