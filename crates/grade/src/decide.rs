//! From the ranked candidates of a submission to one assessment.
//!
//! The best candidate is marked, and `burden` says whether its verdict has been earned. `survey`
//! finds what else the submission has of this lab, `variant` whether the variant is certain, and
//! `reading` whether the grammar is. `program` weighs what a program prints against what is `shown`.
//! `picture` has what pictures add to the burden, and `plain` the choice where the task is no conversion.

mod afterword;
mod burden;
mod decision;
mod part;
mod picture;
mod plain;
mod program;
mod reading;
mod role;
mod shown;
mod survey;
mod variant;

use std::cell::{LazyCell, OnceCell};

use cnfgrade_notation::Source;
use cnfgrade_notation::choose::{Candidate, Fact, Ranking};
use cnfgrade_variant::Ask;

pub use decision::{Bearing, Decision};
pub(crate) use program::decide_with_runs;
pub(crate) use reading::assess_as_read;

use crate::course::Course;
use crate::marking::{Marking, Scope};
use crate::result::{AnswerSource, Assessment, Considered, Finding, FindingKind, VariantSource};
use crate::{Policy, Verdict, Work};
use role::Role;
use survey::Survey;

/// One submission, with its candidates ranked.
struct Inquiry<'a> {
    course: &'a Course<'a>,
    policy: &'a Policy,
    work: &'a Work<'a>,
    ranking: &'a Ranking,
    is_assigned: bool,
    /// Few results need it, and it reads the programs' files.
    survey: LazyCell<Survey, &'a dyn Fn() -> Survey>,
    /// The candidates that may answer a problem that is no conversion.
    answers: OnceCell<Vec<&'a Candidate>>,
}

/// A work's [`Work::code`], read at first need.
pub(crate) type Code<'a> = LazyCell<Vec<Source>, &'a dyn Fn() -> Vec<Source>>;

pub(crate) fn decide(
    course: &Course<'_>,
    policy: &Policy,
    work: &Work<'_>,
    code: &Code<'_>,
) -> Decision {
    let only = course.variants.ids().next().filter(|_| course.variants.len() == 1);
    let assigned =
        work.assigned.clone().or(only.map(|id| (id.clone(), VariantSource::OnlyVariant)));
    let place = assigned.as_ref().and_then(|(id, _)| course.variants.position(id));
    let naming: &[_] = if place.is_some() { &[] } else { code };
    let ranking = &match course.ask {
        Ask::Cnf => course.chooser.rank(work.sources, naming, place),
        _ => course.chooser.list(work.sources, naming, place),
    };
    let survey = || Survey::of(work, ranking, code, &course.chooser);
    let is_assigned = assigned.is_some();
    let inquiry = Inquiry {
        course,
        policy,
        work,
        ranking,
        is_assigned,
        survey: LazyCell::new(&survey),
        answers: OnceCell::new(),
    };
    let mut decision = inquiry.decide();
    let result = &mut decision.result;
    if let Some((id, source)) = assigned {
        if place.is_none() && result.verdict != Verdict::NoAnswer {
            *result = inquiry.open(Finding::new(FindingKind::UnknownVariant(id.clone())));
        }
        result.variant = Some(place.map_or(id, |place| course.sheet_at(place).id.clone()));
        result.variant_source = Some(source);
    }
    let untold: Vec<_> =
        work.unread.iter().filter(|it| !result.findings.contains(it)).cloned().collect();
    result.findings.extend(untold);
    if work.explains {
        result.candidates = ranking.candidates.iter().map(|it| inquiry.considered(it)).collect();
    }
    decision
}

impl<'a> Inquiry<'a> {
    fn decide(&self) -> Decision {
        let Some(best) = self.best() else {
            return self.without_result(None);
        };
        let mut result = self.marked(best);
        let is_unfinished = result.findings.iter().any(|it| it.kind == FindingKind::Unfinished);
        let role = match self.role(best, result.verdict) {
            Role::Result if is_unfinished && !self.survey.hides_nothing() => Role::Step,
            role => role,
        };
        if role != Role::Result {
            return self.without_result(Some((best, role, result)));
        }
        if let Some(doubt) = self.variant_doubt(best, result.verdict) {
            let mut result = self.withheld(result, doubt);
            result.findings.extend(self.survey.screenshot(self.work));
            return self.decision(result, Some(best.source));
        }
        self.record_variant(best, &mut result);
        self.apply_burden(best, &mut result);
        self.decision(result, Some(best.source))
    }

    /// The heaviest candidate that is not an input. If that is no result, one close behind it that is.
    fn best(&self) -> Option<&'a Candidate> {
        if self.course.ask != Ask::Cnf {
            return self.last_answer();
        }
        let mut contenders = self.ranking.candidates.iter().filter(|it| !it.has(Fact::IsInput));
        let top = contenders.next()?;
        let is_result = |it: &Candidate| self.role(it, Verdict::Incorrect) == Role::Result;
        if top.has(Fact::NormalShape) && !top.has(Fact::Unrelated) || is_result(top) {
            return Some(top);
        }
        let is_near = |it: &Candidate| it.variant == top.variant && burden::is_near(it, top);
        contenders
            .find(|it| is_near(it) && !it.has(Fact::Superseded) && is_result(it))
            .or(Some(top))
    }

    fn marking(&self, candidate: &'a Candidate) -> Marking<'a> {
        let sheet = self.course.sheet_at(candidate.variant);
        Marking::new(
            &sheet.exercise,
            self.policy,
            Scope::Assigned(self.course, sheet),
            &candidate.stages,
        )
    }

    fn marked(&self, candidate: &'a Candidate) -> Assessment {
        let mut result = self.marking(candidate).grade();
        result.student = self.work.student.to_owned();
        result.source = Some(AnswerSource::of(self.source(candidate), &candidate.stages));
        for finding in &mut result.findings {
            finding.file = Some(self.source(candidate).path.clone());
        }
        result
    }

    /// Says why there is no result. Of a grammar that was not taken for one, nothing is said.
    fn without_result(&self, passed_over: Option<(&Candidate, Role, Assessment)>) -> Decision {
        let doubted = passed_over.and_then(|(candidate, role, marked)| {
            let reason = role.reason().filter(|_| !self.has_pictures())?;
            Some((candidate, self.withheld(marked, self.at_result(candidate, reason))))
        });
        let source = doubted.as_ref().map(|(it, _)| it.source).or(self.survey.report);
        let mut result = doubted.map_or_else(|| self.absence(), |(_, result)| result);
        result.source =
            result.source.or(source.map(|it| AnswerSource::of(&self.work.sources[it], &[])));
        if result.verdict != Verdict::NoAnswer && !self.is_assigned {
            self.record_likeliest_variant(&mut result);
        }
        self.decision(result, source)
    }

    /// A review that keeps only the place of what was marked, and its mark as the suggestion.
    fn withheld(&self, mut marked: Assessment, reason: Finding) -> Assessment {
        marked.withhold(reason.clone());
        Assessment { source: marked.source, suggested: marked.suggested, ..self.open(reason) }
    }

    fn open(&self, reason: Finding) -> Assessment {
        Assessment::unjudged(self.work.student, None, Verdict::NeedsReview, vec![reason])
    }

    fn decision(&self, result: Assessment, source: Option<usize>) -> Decision {
        let is_open = result.verdict == Verdict::NeedsReview;
        let pictures = if is_open { self.survey.pictures.clone() } else { Vec::new() };
        let readings = if is_open { self.readings() } else { Vec::new() };
        Decision { bearing: self.bearing(&result), result, source, pictures, readings }
    }

    fn bearing(&self, result: &Assessment) -> Bearing {
        use Fact::*;
        let bearing = |it: &Candidate| match () {
            _ if it.has_any(&[PrintsInput, PrintsMiscopiedInput]) => Bearing::Related,
            _ if it.has_any(&[Fragment, InOtherLab, InTests, HeadedAsExample]) => Bearing::Silent,
            _ if !it.has(Unrelated) => Bearing::Related,
            _ if it.has(PrintsOtherInput) => Bearing::OtherInput,
            _ => Bearing::Unrelated,
        };
        match self.course.ask {
            _ if result.verdict == Verdict::Correct => Bearing::Related,
            Ask::Language => Bearing::Silent,
            _ => self.ranking.candidates.iter().map(bearing).max().unwrap_or(Bearing::Silent),
        }
    }

    fn source(&self, candidate: &Candidate) -> &'a Source {
        &self.work.sources[candidate.source]
    }

    fn at_result(&self, candidate: &Candidate, kind: FindingKind) -> Finding {
        Finding::new(kind)
            .in_file(&self.source(candidate).path)
            .on_line(*candidate.result().lines.start())
    }

    fn considered(&self, candidate: &Candidate) -> Considered {
        Considered {
            source: AnswerSource::of(self.source(candidate), &candidate.stages),
            variant: self.course.sheet_at(candidate.variant).id.clone(),
            grammar: candidate.result().grammar.clone(),
            evidence: candidate.evidence.clone(),
        }
    }
}
