//! The burden of proof for what a student's program prints.
//!
//! What was shown stands. A run is used where no result can be read, and settles a doubtful
//! reading only by printing one of the rival grammars. A failed run is never the student's zero.

use cnfgrade_notation::choose::{Candidate, Fact};
use cnfgrade_notation::vocabulary::{Term, Terms};

use super::role::is_finished;
use super::shown::is_same_but_for_names;
use super::{Code, Inquiry, decide};
use crate::course::Course;
use crate::result::{
    Assessment, Finding, FindingKind, PictureDoubt, ProgramRun, RunFailure, RunFinding,
    VariantSource,
};
use crate::{Decision, Policy, Verdict, Work};

impl Decision {
    /// Whether the student's program could settle it: it needs review, and not for a reason that
    /// would hold whatever was printed.
    pub fn awaits_run(&self) -> bool {
        use FindingKind as K;
        let is_about_reading = |reason: &Finding| match reason.kind {
            K::RightForOtherVariant(_)
            | K::RightForMendedSlip(_)
            | K::NonterminalChanged { .. }
            | K::NotDerived { .. }
            | K::ComparisonCutShort { .. }
            | K::UnknownVariant(_) => false,
            K::NoVariant { .. } | K::VariantConflict(_) => self.readings.is_empty(),
            _ => true,
        };
        let result = &self.result;
        result.verdict == Verdict::NeedsReview
            && result.findings.first().is_some_and(is_about_reading)
    }
}

/// The result, given the decision on what is `shown` and the outputs of the student's program.
/// Its `source` is the place of the run that matters.
pub(crate) fn decide_with_runs(
    course: &Course<'_>,
    policy: &Policy,
    work: &Work<'_>,
    shown: &Decision,
) -> Decision {
    // The entry was chosen as this lab's, wherever it lies.
    let work = Work { is_lone: true, ..work.clone() };
    let code = &Code::new(work.code);
    let mut printed = decide(course, policy, &work, code);
    let named = shown.result.variant.clone().zip(shown.result.variant_source.clone());
    let lacks_variant = |it: &Finding| {
        matches!(it.kind, FindingKind::NoVariant { .. } | FindingKind::VariantConflict(_))
    };
    if named.is_some() && printed.result.findings.first().is_some_and(lacks_variant) {
        printed = decide(course, policy, &Work { assigned: named, ..work.clone() }, code);
    }
    let place = printed.source.unwrap_or(0);
    let Some((run, source)) = work.runs.get(place).zip(work.sources.get(place)) else {
        return Decision { source: None, ..shown.clone() };
    };
    let about = |finding| Finding::new(FindingKind::Program(finding)).in_file(&source.path);
    let is_open = shown.awaits_run() || shown.result.verdict == Verdict::NoAnswer;
    let (result, matters) = if is_open {
        let confirmed = confirmed(shown, &printed.result, policy).map(|mut result| {
            result.findings.push(about(RunFinding::Used));
            result
        });
        (confirmed.unwrap_or_else(|| settle(shown, printed.result, run, about)), true)
    } else {
        let remark = compare(&shown.result, &printed.result, run);
        let mut result = shown.result.clone();
        result.findings.extend(remark.clone().map(about));
        (result, remark.is_some())
    };
    Decision { result, source: matters.then_some(place), ..shown.clone() }
}

/// A picture that may be cropped or misread is neither if the program prints the same grammar,
/// whatever doubt there is about the run by itself.
fn confirmed(shown: &Decision, printed: &Assessment, policy: &Policy) -> Option<Assessment> {
    let doubts_only_picture = shown.result.findings.iter().all(|it| {
        matches!(it.kind, FindingKind::Picture(PictureDoubt::Cropped | PictureDoubt::Unclear))
    });
    let doubts_only_run =
        printed.findings.iter().all(|it| matches!(it.kind, FindingKind::Program(_)));
    let (seen, printed) = shown.result.grammar.as_ref().zip(printed.grammar.as_ref())?;
    let verdict = shown.result.suggested.as_ref()?.verdict;
    (doubts_only_picture && doubts_only_run && is_same_but_for_names(seen, printed)).then(|| {
        let mut result = shown.result.clone();
        result.findings.clear();
        result.set_verdict(verdict, policy);
        result
    })
}

fn settle(
    shown: &Decision,
    mut printed: Assessment,
    run: &ProgramRun,
    about: impl Fn(RunFinding) -> Finding,
) -> Assessment {
    let failure = run.failure.clone().map(RunFinding::Failed);
    let is_decided = matches!(printed.verdict, Verdict::Correct | Verdict::Incorrect);
    let shows_more = !shown.readings.is_empty() || !shown.pictures.is_empty();
    let is_admitted =
        |grammar| shown.readings.is_empty() || shown.readings.iter().any(|it| it.admits(grammar));
    let is_used = match &printed.grammar {
        Some(grammar) => is_admitted(grammar) && (is_decided || shown.readings.is_empty()),
        None => printed.suggested.is_some() && !shows_more,
    };
    if !is_used {
        let has_result = printed.grammar.is_some() || printed.suggested.is_some();
        let why = if shown.readings.is_empty() || !has_result {
            RunFinding::NoResult
        } else if printed.grammar.as_ref().is_some_and(is_admitted) {
            RunFinding::PerhapsNotResult
        } else {
            RunFinding::NotAsShown
        };
        let mut result = shown.result.clone();
        result.refer(about(failure.unwrap_or(why)));
        // What is shown is what a person should look at first.
        if shows_more && result.findings.len() > 1 {
            result.findings.swap(0, 1);
        }
        return result;
    }
    if let Some(conflict) = other_variant_in_picture(shown, &printed) {
        printed.refer(conflict);
    }
    if printed.verdict == Verdict::NeedsReview {
        failure.into_iter().for_each(|failure| printed.refer(about(failure)));
        printed.findings.extend(shown.result.findings.first().filter(|_| shows_more).cloned());
    } else {
        printed.findings.push(about(RunFinding::Used));
    }
    let unread =
        shown.result.findings.iter().filter(|it| matches!(it.kind, FindingKind::Unread { .. }));
    let untold: Vec<_> = unread.filter(|it| !printed.findings.contains(it)).cloned().collect();
    printed.findings.extend(untold);
    printed
}

/// A program may have been changed to another variant since its picture was taken.
fn other_variant_in_picture(shown: &Decision, printed: &Assessment) -> Option<Finding> {
    let (result, converted) = (&shown.result, printed.variant.as_ref()?);
    let in_report = |file: &str| result.source.as_ref().is_some_and(|source| source.file == file);
    let conflict = match (&result.variant, &result.variant_source) {
        _ if shown.pictures.is_empty() => return None,
        (
            Some(named),
            Some(VariantSource::Statement { file, .. } | VariantSource::PrintedInput { file, .. }),
        ) if named != converted && in_report(file) => {
            FindingKind::VariantConflict(vec![named.clone(), converted.clone()])
        }
        _ => {
            let mut kinds = result.findings.iter().map(|finding| &finding.kind);
            kinds.find(|kind| matches!(kind, FindingKind::VariantConflict(_)))?.clone()
        }
    };
    Some(Finding::new(conflict))
}

/// What the instructor should know of a program whose student shows a result. Two right results
/// do not disagree, and nor do two that are wrong in the same way.
fn compare(shown: &Assessment, printed: &Assessment, run: &ProgramRun) -> Option<RunFinding> {
    let is_decided = |it: &Assessment| matches!(it.verdict, Verdict::Correct | Verdict::Incorrect);
    let facts = |it: &Assessment| {
        (
            it.variant.clone(),
            it.verdict,
            it.shape_faults.is_empty(),
            it.language.clone().filter(|it| it.differs()),
        )
    };
    match &run.failure {
        Some(failure @ (RunFailure::NoToolchain(_) | RunFailure::OldToolchain(_))) => {
            Some(RunFinding::Failed(failure.clone()))
        }
        _ => (is_decided(shown) && is_decided(printed) && facts(shown) != facts(printed)).then(
            || RunFinding::Disagrees { variant: printed.variant.clone(), verdict: printed.verdict },
        ),
    }
}

impl Inquiry<'_> {
    /// Why a grammar that a program printed may not be the student's result.
    pub(super) fn run_doubt(&self, it: &Candidate, verdict: Verdict) -> Option<Finding> {
        let (run, source) = (self.work.runs.get(it.source)?, self.source(it));
        let is_headed = it.has(Fact::HeadedAsResult);
        let goes_to_greibach = Terms::of(&source.code).has(Term::Greibach);
        if verdict != Verdict::Incorrect {
            // A later stage may spoil a right grammar.
            let is_step = it.has(Fact::Superseded) && !is_headed && !goes_to_greibach;
            return is_step.then(|| self.at_result(it, FindingKind::PerhapsNotResult));
        }
        // A textbook's example comes out sound, and a broken conversion of the variant does not.
        let is_wreck = it.has(Fact::Descends) && !it.has_any(&[Fact::NormalShape, Fact::Regular]);
        let is_printed = it.has_any(&[Fact::PrintsInput, Fact::PrintsMiscopiedInput]);
        let is_in_code = || {
            (is_wreck || !it.has(Fact::Unrelated))
                && !it.has_any(&[Fact::PrintsOtherInput, Fact::ForeignLetters])
                && self.course.chooser.inputs_in(&source.code).contains(&it.variant)
        };
        let may_go_on = it.has(Fact::HeadedAsStep) || goes_to_greibach;
        let is_last = is_headed || is_finished(it) && (it.has(Fact::NormalShape) || !may_go_on);
        let mut later = source.text.lines().skip(it.result().lines.end().0 as usize);
        // A program may die while it prints, but not while it waits.
        let is_whole = match &run.failure {
            None => true,
            Some(RunFailure::WantsInput) => is_headed,
            Some(_) => {
                is_headed
                    && it.has(Fact::NormalShape)
                    && later.any(|it| it.contains(char::is_alphabetic))
            }
        };
        let doubt = match () {
            _ if !is_printed && !is_in_code() => RunFinding::PerhapsOtherInput,
            _ if !is_last || !is_whole || it.has(Fact::HeadedAsExtra) => {
                RunFinding::PerhapsNotResult
            }
            _ if it.has(Fact::InTests) && !(is_printed && is_headed) => RunFinding::OnlyTest,
            _ if !run.stand_ins.is_empty() => RunFinding::MissingPackages(run.stand_ins.clone()),
            _ if source.text.contains(['\0', '\u{fffd}']) => RunFinding::Garbled,
            _ => return None,
        };
        Some(self.at_result(it, FindingKind::Program(doubt)))
    }
}
