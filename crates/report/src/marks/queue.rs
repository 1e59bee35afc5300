//! Who is in the review queue.

use cnfgrade_grade::Verdict;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind};

/// Whether the student belongs in the review queue.
pub(super) fn needs_attention(result: &Assessment) -> bool {
    result.verdict == Verdict::NeedsReview || result.findings.iter().any(is_open)
}

/// Whether the finding asks for a person, whatever the verdict.
pub(super) fn is_open(finding: &Finding) -> bool {
    matches!(finding.kind, FindingKind::StaleOverride | FindingKind::NotInRoster)
}
