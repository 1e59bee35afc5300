//! The result for a whole assignment.

use super::{Assessment, Finding, FindingKind, Suggestion, VariantSource, Verdict};
use crate::policy::rounded;
use crate::{Policy, Score};

impl Assessment {
    /// The sum of one student's results for the problems of an assignment, out of this policy's total.
    ///
    /// It needs review if any of them does, is correct or no answer if all are, and else incorrect.
    pub fn sum(student: &str, parts: &[&Self], policy: &Policy) -> Self {
        let verdict = combined(parts.iter().map(|it| it.verdict));
        let findings =
            [Verdict::NeedsReview, Verdict::Incorrect, Verdict::NoAnswer].map(|verdict| {
                let alike = parts.iter().filter(|it| it.verdict == verdict);
                let ids: Vec<_> = alike.filter_map(|it| it.problem.clone()).collect();
                (!ids.is_empty()).then(|| Finding::new(FindingKind::InProblems(verdict, ids)))
            });
        let mut sum =
            Self::unjudged(student, None, verdict, findings.into_iter().flatten().collect());
        let is_own = |it: &&&Self| {
            it.variant.is_some()
                && it.variant_source.as_ref().is_some_and(|it| *it != VariantSource::OnlyVariant)
        };
        if let Some(first) = parts.iter().find(is_own) {
            (sum.variant, sum.variant_source) =
                (first.variant.clone(), first.variant_source.clone());
        }
        let likeliest = |it: &&Self| match (&it.score, &it.suggested) {
            (Some(score), _) => Some((it.verdict, score.points)),
            (None, suggested) => suggested.as_ref().map(|it| (it.verdict, it.score.points)),
        };
        let marks: Option<Vec<_>> = parts.iter().map(likeliest).collect();
        let total = marks.map(|marks| {
            let points = rounded(marks.iter().map(|(_, points)| points).sum());
            let score = Score { points, out_of: policy.total(), parts: Vec::new() };
            Suggestion::new(combined(marks.iter().map(|(verdict, _)| *verdict)), score)
        });
        (sum.score, sum.suggested) = match verdict {
            Verdict::NeedsReview => (None, total),
            _ => (total.map(|it| it.score), None),
        };
        sum
    }
}

fn combined(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    let both = |one, other| match (one, other) {
        _ if one == other => one,
        (Verdict::NeedsReview, _) | (_, Verdict::NeedsReview) => Verdict::NeedsReview,
        _ => Verdict::Incorrect,
    };
    verdicts.reduce(both).unwrap_or(Verdict::NoAnswer)
}
