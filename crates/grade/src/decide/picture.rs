//! The burden of proof for what was read from pictures.
//!
//! No misreading or crop makes a proved normal form, so `correct` needs little. Almost any makes a
//! wrong one, so `incorrect` needs a fault that none could have made:
//!
//! | Fault | It counts if |
//! |---|---|
//! | A rule's shape | That rule is surely read and whole, and has only known symbols |
//! | An extra word | Every line is surely read. Rules that a crop hides could only add more words |
//! | Any other | Every line is surely read, and the picture shows the list's end on all sides |

mod listing;

use cnfgrade_equiv::{DifferenceKind, Language};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::choose::Candidate;
use cnfgrade_notation::{DoubtKind, Stage};

use super::Inquiry;
use super::part::Part;
use crate::Verdict;
use crate::result::{Assessment, Finding, FindingKind, RuleDiff, StepOutcome};
use listing::Listing;

impl<'a> Inquiry<'a> {
    /// Adds what pictures have to say to the reasons for a review.
    pub(super) fn weigh_pictures(
        &self,
        it: &Candidate,
        result: &mut Assessment,
        reasons: &mut Vec<Finding>,
    ) {
        let doubts = self.picture_doubts(it, result);
        if !doubts.is_empty() {
            return drop(reasons.splice(..0, doubts));
        }
        if result.verdict != Verdict::Incorrect || !self.is_in_picture(it) {
            return;
        }
        let listing = self.listing(it, it.result());
        // The report's own words about a picture are no part of the grammar in it.
        let is_pictured =
            |line| listing.source.transcripts.iter().any(|it| it.lines.contains(line));
        if !it.result().leftovers().iter().any(|mark| is_pictured(&mark.line)) {
            reasons.retain(|it| !matches!(it.kind, FindingKind::UnknownMark(_)));
        }
        if listing.has_plain_fault(result) {
            reasons.retain(|it| it.kind != FindingKind::UnclearReading(DoubtKind::Truncated));
        }
        self.pass_over_unsure_steps(it, result);
        // The fault stands, but what seems to be missing may only be out of sight.
        if let Some((line, doubt)) = listing.against_whole() {
            result.findings.retain(|it| !tells_of_lack(&it.kind));
            result.language.take_if(|it| {
                matches!(it, Language::Differs { kind: DifferenceKind::Missing, .. })
            });
            let remark = Finding::new(FindingKind::Picture(doubt));
            result.findings.push(remark.in_file(&listing.source.path).on_line(line));
        }
    }

    /// A step is not called wrong if its grammar, or the one before, may be cropped or misread.
    fn pass_over_unsure_steps(&self, it: &Candidate, result: &mut Assessment) {
        let is_unsure = |stage| self.listing(it, stage).against_reading().is_some();
        for place in (0..it.stages.len()).filter(|&place| is_unsure(&it.stages[place])) {
            for Stage { lines, .. } in it.stages.iter().skip(place).take(2) {
                let is_here = |it: &Finding| it.line.is_some_and(|line| lines.contains(&line));
                result.findings.retain(|it| !(tells_of_step(&it.kind) && is_here(it)));
                for step in &mut result.steps {
                    if step.lines == *lines && step.outcome == StepOutcome::Wrong {
                        (step.outcome, step.diff) = (StepOutcome::Unknown, RuleDiff::default());
                        step.mistakes.clear();
                    }
                }
            }
        }
    }

    /// Why a verdict on work with pictures in it has not been earned, if it has not.
    fn picture_doubts(&self, it: &Candidate, result: &Assessment) -> Vec<Finding> {
        if !self.is_in_picture(it) {
            // The text left it open, and a picture may hold the result in a form that was not read.
            let picture = self.any_picture().filter(|_| result.verdict == Verdict::Incorrect);
            return Vec::from_iter(picture);
        }
        let listing = self.listing(it, it.result());
        let objections = match result.verdict {
            Verdict::Correct => [listing.against_correct(result), None],
            Verdict::Incorrect => {
                [listing.against_fault(result), listing.against_final(it, result)]
            }
            _ => [None; 2],
        };
        let finding = |(line, doubt)| {
            Finding::new(FindingKind::Picture(doubt)).in_file(&listing.source.path).on_line(line)
        };
        objections.into_iter().flatten().map(finding).collect()
    }

    /// Whether it is in a picture that could not earn it a verdict.
    pub(super) fn is_unproved_picture(&self, it: &'a Candidate) -> bool {
        self.is_in_picture(it) && !self.picture_doubts(it, &self.marked(it)).is_empty()
    }

    /// What is sure of a way to read it, if it is in a picture.
    pub(super) fn part_in_picture(&self, it: &Candidate, grammar: &Grammar) -> Option<Part> {
        self.is_in_picture(it).then(|| self.listing(it, it.result()).part(grammar))
    }

    /// Points to a picture that was read, if one was.
    pub(super) fn any_picture(&self) -> Option<Finding> {
        let source = self.work.sources.iter().find(|source| !source.transcripts.is_empty())?;
        Some(Finding::new(FindingKind::Screenshot).in_file(&source.path))
    }

    fn listing<'b>(&'b self, it: &Candidate, stage: &'b Stage) -> Listing<'b> {
        let given = self.course.sheet_at(it.variant).exercise.grammar();
        Listing::new(self.source(it), stage, given)
    }

    fn is_in_picture(&self, it: &Candidate) -> bool {
        self.source(it).transcripts.iter().any(|picture| picture.overlaps(&it.result().lines))
    }
}

fn tells_of_lack(kind: &FindingKind) -> bool {
    use FindingKind as K;
    matches!(
        kind,
        K::MissingWord(_) | K::FaultyRules(_) | K::UndefinedSymbols(_) | K::StartWithoutRules(_)
    )
}

fn tells_of_step(kind: &FindingKind) -> bool {
    use FindingKind as K;
    matches!(kind, K::WrongStep { .. } | K::KnownMistake(_) | K::DifferentInput(_))
}
