//! Decides one problem, or a lab that has no others.

use cnfgrade_variant::{Problem, VariantId};

use crate::course::Course;
use crate::decide::{self, Code};
use crate::result::{Assessment, VariantSource};
use crate::{Decision, Policy, Work};

pub(crate) struct Judge<'a> {
    pub(crate) course: Course<'a>,
    pub(crate) policy: Policy,
    /// Its problem, if it is one of an assignment's.
    pub(crate) problem: Option<&'a Problem>,
}

impl Judge<'_> {
    /// Takes all the work for an answer to its problem.
    pub(crate) fn decide(&self, work: &Work<'_>, code: &Code<'_>) -> Decision {
        let work = Work { assigned: self.assigned_in(work), ..work.clone() };
        let mut decision = decide::decide(&self.course, &self.policy, &work, code);
        self.sign(&mut decision.result);
        decision
    }

    /// Weighs what a program printed against the decision on what is `shown`.
    pub(crate) fn decide_with_runs(&self, work: &Work<'_>, shown: &Decision) -> Decision {
        let work = Work { assigned: self.assigned_in(work), ..work.clone() };
        let mut decision = decide::decide_with_runs(&self.course, &self.policy, &work, shown);
        self.sign(&mut decision.result);
        decision
    }

    /// A student's variant is nothing to a problem that has one grammar for all.
    pub(crate) fn assigned_in(&self, work: &Work<'_>) -> Option<(VariantId, VariantSource)> {
        work.assigned.clone().filter(|_| self.problem.is_none() || self.course.variants.len() > 1)
    }

    /// Says which problem a result is for.
    fn sign(&self, result: &mut Assessment) {
        (result.problem, result.ask) = (self.problem.map(|it| it.id.clone()), self.course.ask);
    }
}
