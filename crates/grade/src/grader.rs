//! Grades answers against the variants of a course.

use cnfgrade_notation::{Answer, read_answer};
use cnfgrade_variant::{VariantId, VariantSet};

use crate::course::Course;
use crate::marking::{Marking, Scope};
use crate::result::{AnswerSource, Assessment, Finding, FindingKind};
use crate::signs::shows_lab_work;
use crate::{Decision, PictureRef, Work, decide as old};
use crate::{Evidence, Policy, Verdict};

/// Grades answers against a set of variants, under one policy.
///
/// Work on a variant is done when its first answer comes, and only once. Share one grader among
/// all threads.
pub struct Grader<'a> {
    course: Course<'a>,
    policy: Policy,
}

impl<'a> Grader<'a> {
    /// A grader for these variants.
    pub fn new(variants: &'a VariantSet, policy: Policy) -> Self {
        let course = Course::new(variants);
        Self { course, policy }
    }

    /// The variants.
    pub fn variants(&self) -> &'a VariantSet {
        self.course.variants
    }

    /// The policy.
    pub fn policy(&self) -> &Policy {
        &self.policy
    }

    /// Finds the variant and the answer in a student's work, and grades it.
    pub fn assess(&self, work: &Work<'_>) -> Decision {
        let document = |it: &cnfgrade_notation::Source| old::Document {
            path: it.path.clone(),
            text: it.text.clone(),
            code: it.code.clone(),
            headings: it.sections.iter().map(|it| (it.line, it.level)).collect(),
            pictures: it.figures.iter().map(|it| it.line).collect(),
            is_report: it.is_report,
        };
        let located = old::Locator::new(self).grade(old::Submission {
            student: work.student,
            assigned: work.assigned.as_ref().map(|(id, source)| (id, source)),
            documents: &work.sources.iter().map(document).collect::<Vec<_>>(),
            is_lone: work.is_lone,
            sources: &|| (work.code)().iter().map(document).collect(),
            pictures: work.pictures,
            unread: work.unread,
        });
        let picture = |shown| match shown {
            old::Shown::InDocument { document, picture } => {
                PictureRef::InSource { source: document, figure: picture }
            }
            old::Shown::File(place) => PictureRef::File(place),
        };
        let pictures = located.pictures.into_iter().map(picture).collect();
        Decision { result: located.result, source: located.document, pictures }
    }

    /// Grades a text that is meant as the answer to this variant.
    pub fn assess_text(&self, student: &str, id: &VariantId, file: &str, text: &str) -> Assessment {
        let unjudged = |verdict, reason| {
            let mut result = Assessment::unjudged("", None, verdict, vec![reason]);
            result.set_verdict(verdict, &self.policy);
            self.signed(result, student, id, file, &Answer::default())
        };
        let variant = self.variants().get(id).map(|variant| &variant.grammar);
        match read_answer(text, variant) {
            Err(error) => {
                let reason = Finding::new(FindingKind::Unreadable(error.problem));
                unjudged(Verdict::NeedsReview, reason.on_line(error.line))
            }
            Ok(_) if text.trim().is_empty() => {
                unjudged(Verdict::NoAnswer, Finding::new(FindingKind::EmptyText))
            }
            Ok(answer) if answer == Answer::default() && !shows_lab_work(text) => {
                unjudged(Verdict::NoAnswer, Finding::new(FindingKind::NoSignOfLab))
            }
            Ok(answer) => self.assess_answer(student, id, file, &answer),
        }
    }

    /// Grades an answer that was read against this variant. One without a grammar needs review.
    pub(crate) fn assess_answer(
        &self,
        student: &str,
        id: &VariantId,
        file: &str,
        answer: &Answer,
    ) -> Assessment {
        let result = match self.course.sheet(id) {
            Some(sheet) => {
                let scope = Scope::Assigned(&self.course, sheet);
                Marking::new(&sheet.exercise, &self.policy, scope, answer).grade()
            }
            None => {
                let reason = Finding::new(FindingKind::UnknownVariant(id.clone()));
                let mut result = Assessment::unjudged("", None, Verdict::NeedsReview, vec![reason]);
                result.grammar = answer.result().map(|last| last.grammar.clone());
                result
            }
        };
        self.signed(result, student, id, file, answer)
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result.
    ///
    /// It costs many times what grading does, so ask for it only where it will be shown.
    pub fn evidence_for(&self, result: &Assessment) -> Evidence {
        let sheet = result.variant.as_ref().and_then(|id| self.course.sheet(id));
        sheet.map_or_else(Evidence::default, |it| it.exercise.evidence_for(result, &self.policy))
    }

    /// Says whose result it is, and where it was read.
    fn signed(
        &self,
        mut result: Assessment,
        student: &str,
        id: &VariantId,
        file: &str,
        answer: &Answer,
    ) -> Assessment {
        let ends = answer.stages.first().zip(answer.result());
        result.student = student.to_owned();
        result.variant = Some(self.variants().get(id).map_or(id, |it| &it.id).clone());
        result.source = Some(AnswerSource {
            kind: Default::default(),
            file: file.to_owned(),
            lines: ends.map(|(first, last)| *first.lines.start()..=*last.lines.end()),
            result_lines: answer.result().map(|last| last.lines.clone()),
        });
        for finding in &mut result.findings {
            finding.file = Some(file.to_owned());
        }
        result
    }
}
