//! What each assumption adds to the cost of an explanation. Right work as headed costs nothing.

use crate::RuleDiff;

pub(super) type Cost = usize;

/// An explanation that costs less than this above the cheapest is as good.
pub(super) const MARGIN: Cost = 2;

/// A wrong step, before the rules that differ.
pub(super) const SLIP: Cost = 10;
/// Copying goes wrong more often than a step that does nothing but spoil a rule.
pub(super) const MISCOPY: Cost = 6;
/// A supposed miscopy has a rule that the `epsilon` step would make.
pub(super) const COPY_SHOWS_WORK: Cost = 8;
/// Most students print their input first, and once.
pub(super) const NO_INPUT: Cost = 3;

/// Less than a slip, so that right work under a wrong heading is right.
pub(super) const AGAINST_HEADING: Cost = 8;
/// Every heading belongs to a neighbouring stage. It pays from the second heading on.
pub(super) const SHIFTED_HEADINGS: Cost = 9;
/// A heading names a step that has work to do, and nothing changes.
pub(super) const NOTHING_DONE: Cost = 6;

/// A step that the change does not show, one that is left half done, or one more to suspect.
pub(super) const GUESS: Cost = 3;
/// A step comes again, and neither the change nor the heading says so.
pub(super) const REPEAT: Cost = 5;
/// A step with no heading comes after one that the lab puts later.
pub(super) const OUT_OF_ORDER: Cost = 2;
/// A wrong stage has lost all the rules that a step removes without it, or none with it.
pub(super) const UNLIKELY_WORK: Cost = 8;

/// A stage that shows no step.
pub(super) const REPRINT: Cost = 3;
/// A stage only deletes rules whose copies the next one adds.
pub(super) const PART: Cost = 2;
/// A stage that is too small to be a whole grammar is passed over.
pub(super) const LOG: Cost = 4;
/// A whole grammar is passed over. Up to a few rules, a slip that is mended is cheaper.
pub(super) const SCRATCH: Cost = 22;
/// Rules that a supposed log lacks, and the next stage too, were probably lost there.
pub(super) const SLIP_AFTER_LOG: Cost = 10;
/// A stage follows from the grammar before a slip.
pub(super) const MEND: Cost = 2;
/// A stage follows from an earlier grammar, though those between were right.
pub(super) const BRANCH: Cost = 6;

/// One cause often spoils many rules, so each doubling of their number costs the same.
pub(super) fn of_diff(diff: &RuleDiff) -> Cost {
    (diff.len().clamp(1, 1_000) + 1).pow(3).ilog2() as Cost
}
