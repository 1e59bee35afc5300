//! What the views of a whole class need to know of its rows.

use cnfgrade_grade::Verdict;
use cnfgrade_variant::ProblemId;

use super::{Row, runs};

/// The counts and the mean of a class.
pub(super) struct Tally {
    pub(super) counts: [(Verdict, usize); 4],
    /// The mean score of the answers that were marked, and full marks.
    pub(super) mean: Option<(f64, f64)>,
}

impl Tally {
    pub(super) fn of<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> Self {
        let count = |verdict| rows.clone().filter(|row| row.verdict == verdict).count();
        let scores: Vec<_> = rows.clone().filter_map(Row::answered_score).collect();
        let sum: f64 = scores.iter().map(|score| score.points).sum();
        let mean = (sum / scores.len() as f64 * 10.0).round() / 10.0;
        Self {
            counts: Verdict::ALL.map(|verdict| (verdict, count(verdict))),
            mean: scores.first().map(|first| (mean, first.out_of)),
        }
    }
}

/// The problems that get a column each.
pub(super) fn problem_ids(rows: &[Row]) -> Vec<&ProblemId> {
    let fullest = rows.iter().max_by_key(|row| row.problems.len());
    fullest.iter().flat_map(|row| &row.problems).filter_map(|it| it.problem.as_ref()).collect()
}

/// Whether a table of these rows has a column of variants.
pub(super) fn has_variants(rows: &[Row]) -> bool {
    rows.is_empty() || rows.iter().any(|row| row.terms.has_variant)
}

/// What running programs could still do for these students.
pub(super) fn advice_on_runs(rows: &[Row]) -> Vec<String> {
    runs::advice(rows.iter().filter_map(|row| row.hindrance.as_deref()))
}
