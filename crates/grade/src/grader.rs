//! Grades answers against the variants of a course.

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Source, Stage};
use cnfgrade_variant::{Ask, Assignment, Problem, VariantId, VariantSet};

use crate::assignment::Shares;
use crate::course::Course;
use crate::marking::{Marking, Scope};
use crate::result::{Assessment, VariantSource};
use crate::{Bearing, Decision, Evidence, Policy, Work, decide};

/// Grades answers against a set of variants, under one policy.
///
/// Work on a variant is done when its first answer comes, and only once. Share one grader among
/// all threads.
pub struct Grader<'a> {
    pub(crate) course: Course<'a>,
    policy: Policy,
    assignment: Option<&'a Assignment>,
    /// The one problem that it grades, if it is among another's `problems`.
    problem: Option<&'a Problem>,
    problems: Vec<Self>,
}

impl<'a> Grader<'a> {
    /// A grader for these variants.
    pub fn new(variants: &'a VariantSet, policy: Policy) -> Self {
        Self::asking(Ask::Cnf, variants, policy)
    }

    fn asking(ask: Ask, variants: &'a VariantSet, policy: Policy) -> Self {
        let course = Course::new(ask, variants);
        Self { course, policy, assignment: None, problem: None, problems: Vec::new() }
    }

    /// A grader for a whole assignment, with one of [`Self::problems`] for each problem.
    ///
    /// Its own policy is out of the sum of their points, and its own variants are those of the
    /// problem that has the most.
    pub fn for_assignment(assignment: &'a Assignment, policy: Policy) -> Self {
        static NONE: VariantSet = VariantSet::none();
        let of_problem = |problem: &'a Problem| Self {
            problem: Some(problem),
            ..Self::asking(problem.ask, &problem.variants, policy.for_problem(assignment, problem))
        };
        let problems: Vec<_> = assignment.problems.iter().map(of_problem).collect();
        let total = problems.iter().map(|it| it.policy.total()).sum();
        let variants = problems.iter().rev().map(Self::variants).max_by_key(|it| it.len());
        let whole = Self::new(variants.unwrap_or(&NONE), policy.for_sum(total));
        Self { assignment: Some(assignment), problems, ..whole }
    }

    /// The assignment, if it was made for one.
    pub fn assignment(&self) -> Option<&'a Assignment> {
        self.assignment
    }

    /// A grader for each problem of the assignment, in its order. Empty if there is none.
    pub fn problems(&self) -> &[Self] {
        &self.problems
    }

    /// Its problem, if it is one of another grader's [`Self::problems`].
    pub fn problem(&self) -> Option<&'a Problem> {
        self.problem
    }

    /// The grader that this result is from: that of its problem, or else this one.
    pub fn of_result(&self, result: &Assessment) -> &Self {
        let is_its = |it: &&Self| it.problem.map(|problem| &problem.id) == result.problem.as_ref();
        self.problems.iter().find(is_its).unwrap_or(self)
    }

    /// The variants.
    pub fn variants(&self) -> &'a VariantSet {
        self.course.variants
    }

    /// The policy.
    pub fn policy(&self) -> &Policy {
        &self.policy
    }

    /// The grammar that a result was judged against.
    pub fn given(&self, result: &Assessment) -> Option<&'a Grammar> {
        Some(&self.of_result(result).variants().get(result.variant.as_ref()?)?.grammar)
    }

    /// Finds the variant and the answer in a student's work, and grades it.
    ///
    /// For an assignment, it is the [sum](Assessment::sum) of [`Self::assess_problems`]. The grader
    /// of one problem takes all the work for an answer to that.
    pub fn assess(&self, work: &Work<'_>) -> Decision {
        if self.assignment.is_some() {
            let decisions = self.assess_problems(work);
            let parts: Vec<_> = decisions.iter().map(|it| &it.result).collect();
            let result = Assessment::sum(work.student, &parts, &self.policy);
            let bearing = decisions.iter().map(|it| it.bearing).max().unwrap_or(Bearing::Silent);
            return Decision {
                result,
                bearing,
                source: None,
                pictures: Vec::new(),
                readings: Vec::new(),
            };
        }
        let work = Work { assigned: self.assigned_in(work), ..work.clone() };
        let mut decision = decide::decide(&self.course, &self.policy, &work);
        self.sign(&mut decision.result);
        decision
    }

    /// Gives each grammar of the work to its problem, and grades each of [`Self::problems`].
    pub fn assess_problems(&self, work: &Work<'_>) -> Vec<Decision> {
        let shares = Shares::of(&self.problems, work);
        (0..self.problems.len()).map(|problem| shares.decide(problem)).collect()
    }

    /// A student's variant is nothing to a problem that has one grammar for all.
    pub(crate) fn assigned_in(&self, work: &Work<'_>) -> Option<(VariantId, VariantSource)> {
        work.assigned.clone().filter(|_| self.problem.is_none() || self.variants().len() > 1)
    }

    /// Weighs what the student's program printed against the decision on what is `shown`.
    ///
    /// The work has the outputs alone, with their [`Work::runs`]. The new decision's `source` is
    /// the place of the run that matters, if one does.
    pub fn assess_runs(&self, work: &Work<'_>, shown: &Decision) -> Decision {
        let own = self.of_result(&shown.result);
        let problem = self.problems.iter().position(|it| std::ptr::eq(it, own));
        let share = problem.and_then(|it| Shares::of(&self.problems, work).sources_of(it));
        let sources = share.as_deref().unwrap_or(work.sources);
        let work = Work { sources, assigned: own.assigned_in(work), ..work.clone() };
        let mut decision = decide::decide_with_runs(&own.course, &own.policy, &work, shown);
        own.sign(&mut decision.result);
        decision
    }

    /// Grades a text that is meant as the answer to this variant.
    pub fn assess_text(&self, student: &str, id: &VariantId, file: &str, text: &str) -> Assessment {
        let sources = [Source::new(file, text)];
        let assigned = Some((id.clone(), VariantSource::Argument));
        let result = self.assess(&Work { assigned, ..Work::new(student, &sources) }).result;
        let source = result
            .source
            .clone()
            .or_else(|| Some(crate::result::AnswerSource::of(&sources[0], &[])));
        Assessment { variant_source: None, source, ..result }
    }

    /// Marks stages that are known to be one working on this variant, with the result last.
    ///
    /// Nothing is chosen and no reading is doubted. `None` if there is no such variant.
    pub fn assess_stages(&self, id: &VariantId, stages: &[Stage]) -> Option<Assessment> {
        let sheet = self.course.sheet(id)?;
        let scope = Scope::Assigned(&self.course, sheet);
        let result = Marking::new(&sheet.exercise, &self.policy, scope, stages).grade();
        Some(Assessment { variant: Some(sheet.id.clone()), ..result })
    }

    /// The variants whose rules this code or input file holds, with a slip or two at most.
    pub fn inputs_in(&self, code: &str) -> Vec<&VariantId> {
        if self.assignment.is_some() {
            return self.problems.iter().flat_map(|it| it.inputs_in(code)).collect();
        }
        let places = self.course.chooser.inputs_in(code).into_iter();
        places.map(|place| &self.course.sheet_at(place).id).collect()
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result.
    ///
    /// It costs many times what grading does, so ask for it only where it will be shown.
    pub fn evidence_for(&self, result: &Assessment) -> Evidence {
        let Self { course, policy, .. } = self.of_result(result);
        let sheet = result.variant.as_ref().and_then(|id| course.sheet(id));
        sheet.map_or_else(Evidence::default, |it| it.exercise.evidence_for(result, policy))
    }
}
