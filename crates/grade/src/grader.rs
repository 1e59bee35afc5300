//! Grades answers against the variants of a course.

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Source, Stage};
use cnfgrade_variant::{Ask, Assignment, Problem, VariantId, VariantSet};

use crate::assignment::Shares;
use crate::course::Course;
use crate::decide::Code;
use crate::judge::Judge;
use crate::marking::{Marking, Scope};
use crate::result::{Assessment, VariantSource};
use crate::{Bearing, Decision, Evidence, Policy, Work};

/// Grades answers against a set of variants, under one policy.
///
/// Work on a variant is done when its first answer comes, and only once. Share one grader among
/// all threads.
pub struct Grader<'a> {
    pub(crate) judge: Judge<'a>,
    assignment: Option<&'a Assignment>,
    problems: Vec<Self>,
}

impl<'a> Grader<'a> {
    /// A grader for these variants.
    pub fn new(variants: &'a VariantSet, policy: Policy) -> Self {
        Self::of_judge(Judge { course: Course::new(Ask::Cnf, variants), policy, problem: None })
    }

    fn of_judge(judge: Judge<'a>) -> Self {
        Self { judge, assignment: None, problems: Vec::new() }
    }

    /// A grader for a whole assignment, with one of [`Self::problems`] for each problem.
    ///
    /// Its own policy is out of the sum of their points, and its own variants are those of the
    /// problem that has the most.
    pub fn for_assignment(assignment: &'a Assignment, policy: Policy) -> Self {
        static NONE: VariantSet = VariantSet::none();
        let of_problem = |problem: &'a Problem| {
            Self::of_judge(Judge {
                course: Course::new(problem.ask, &problem.variants),
                policy: policy.for_problem(assignment, problem),
                problem: Some(problem),
            })
        };
        let problems: Vec<_> = assignment.problems.iter().map(of_problem).collect();
        let total = problems.iter().map(|it| it.policy().total()).sum();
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
        self.judge.problem
    }

    /// The grader that this result is from: that of its problem, or else this one.
    pub fn of_result(&self, result: &Assessment) -> &Self {
        let is_its =
            |it: &&Self| it.problem().map(|problem| &problem.id) == result.problem.as_ref();
        self.problems.iter().find(is_its).unwrap_or(self)
    }

    /// The variants.
    pub fn variants(&self) -> &'a VariantSet {
        self.judge.course.variants
    }

    /// The policy.
    pub fn policy(&self) -> &Policy {
        &self.judge.policy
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
            let result = Assessment::sum(work.student, &parts, &self.judge.policy);
            let bearing = decisions.iter().map(|it| it.bearing).max().unwrap_or(Bearing::Silent);
            return Decision {
                result,
                bearing,
                source: None,
                pictures: Vec::new(),
                readings: Vec::new(),
            };
        }
        self.judge.decide(work, &Code::new(work.code))
    }

    /// Gives each grammar of the work to its problem, and grades each of [`Self::problems`].
    pub fn assess_problems(&self, work: &Work<'_>) -> Vec<Decision> {
        let shares = self.shares(work);
        (0..self.problems.len()).map(|problem| shares.decide(problem)).collect()
    }

    /// The decision at this place in [`Self::assess_problems`], without grading the other problems.
    pub fn assess_problem(&self, work: &Work<'_>, place: usize) -> Option<Decision> {
        (place < self.problems.len()).then(|| self.shares(work).decide(place))
    }

    fn shares<'w>(&'w self, work: &'w Work<'w>) -> Shares<'w> {
        Shares::of(self.problems.iter().map(|it| &it.judge).collect(), work)
    }

    /// Weighs what the student's program printed against the decision on what is `shown`.
    ///
    /// The work has the outputs alone, with their [`Work::runs`]. The new decision's `source` is
    /// the place of the run that matters, if one does.
    pub fn assess_runs(&self, work: &Work<'_>, shown: &Decision) -> Decision {
        let own = self.of_result(&shown.result);
        let problem = self.problems.iter().position(|it| std::ptr::eq(it, own));
        let share = problem.and_then(|it| self.shares(work).sources_of(it));
        let sources = share.as_deref().unwrap_or(work.sources);
        own.judge.decide_with_runs(&Work { sources, ..work.clone() }, shown)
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
        let sheet = self.judge.course.sheet(id)?;
        let scope = Scope::Assigned(&self.judge.course, sheet);
        let result = Marking::new(&sheet.exercise, &self.judge.policy, scope, stages).grade();
        Some(Assessment { variant: Some(sheet.id.clone()), ..result })
    }

    /// The variants whose rules this code or input file holds, with a slip or two at most.
    pub fn inputs_in(&self, code: &str) -> Vec<&VariantId> {
        if self.assignment.is_some() {
            return self.problems.iter().flat_map(|it| it.inputs_in(code)).collect();
        }
        let places = self.judge.course.chooser.inputs_in(code).into_iter();
        places.map(|place| &self.judge.course.sheet_at(place).id).collect()
    }

    /// The derivation, the repair and the rule-by-rule comparison for a result.
    ///
    /// It costs many times what grading does, so ask for it only where it will be shown.
    pub fn evidence_for(&self, result: &Assessment) -> Evidence {
        let Judge { course, policy, .. } = &self.of_result(result).judge;
        let sheet = result.variant.as_ref().and_then(|id| course.sheet(id));
        sheet.map_or_else(Evidence::default, |it| it.exercise.evidence_for(result, policy))
    }
}
