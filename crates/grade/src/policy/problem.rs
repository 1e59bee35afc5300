//! The policies for the problems of an assignment, and for their sum.

use cnfgrade_variant::{Ask, Assignment, Problem};

use super::{EmptyWordRule, Points, Policy, Strictness};
use crate::policy::rounded;

/// The share of a single step's points that goes to the form that was asked for.
const FOR_SHAPE: f64 = 0.5;

impl Policy {
    /// This policy, out of the problem's points, with the parts that its answer can have.
    pub(crate) fn for_problem(&self, assignment: &Assignment, problem: &Problem) -> Self {
        let total = problem.points.unwrap_or_else(|| self.total());
        let by_method = assignment.method.as_ref().filter(|_| self.points == Points::default());
        let (mut points, mut strictness) = (Points::only_language(total), Strictness::default());
        match problem.ask {
            Ask::Cnf => {
                points =
                    by_method.map_or_else(|| self.points.clone(), |it| Self::for_method(it).points);
                strictness = self.strictness.clone();
            }
            Ask::Language => strictness.empty_word = EmptyWordRule::Required,
            _ => {
                (points.shape, points.language) = (FOR_SHAPE, 1.0 - FOR_SHAPE);
                strictness.empty_word = self.strictness.empty_word;
            }
        }
        Self { points: points.scaled_to(total), strictness, ..self.clone() }
    }

    /// This policy, out of the sum of the problems' points.
    pub(crate) fn for_sum(self, total: f64) -> Self {
        Self { points: Points::only_language(rounded(total)), ..self }
    }
}

impl Points {
    fn only_language(language: f64) -> Self {
        let mut points = Self::default();
        points.all_mut().into_iter().for_each(|part| *part = 0.0);
        Self { language, ..points }
    }

    /// The same shares in hundredths. What rounding leaves over goes to the largest part.
    fn scaled_to(mut self, total: f64) -> Self {
        let mut parts = self.all_mut();
        let sum: f64 = parts.iter().map(|part| **part).sum();
        if sum > 0.0 {
            parts.sort_by(|a, b| b.total_cmp(a));
        }
        let [largest, others @ ..] = parts;
        let mut left = total;
        for part in others.into_iter().filter(|part| **part > 0.0) {
            *part = rounded(*part * total / sum).min(rounded(left));
            left -= *part;
        }
        *largest = rounded(left);
        self
    }

    fn all_mut(&mut self) -> [&mut f64; 10] {
        let Self {
            shape,
            language,
            start,
            epsilon,
            unit,
            inaccessible,
            nonproductive,
            cnf,
            terminals,
            split,
        } = self;
        [language, shape, start, epsilon, unit, inaccessible, nonproductive, cnf, terminals, split]
    }
}
