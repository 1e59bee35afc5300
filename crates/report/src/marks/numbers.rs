//! Points and ranges of lines, as the outputs give them.

use std::ops::RangeInclusive;

use cnfgrade_notation::Line;

pub(super) fn hundredths(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

pub(super) fn ends(lines: &RangeInclusive<Line>) -> [Line; 2] {
    [*lines.start(), *lines.end()]
}
