//! A beam search for the cheapest explanations of a whole chain.

use super::chain::Chain;
use super::costs::{self, Cost};
use super::explanation::{Explanation, Headings, Reading, Role};
use super::readings::{self, Fits};
use crate::step_set::Steps;

/// The most explanations that are carried from one stage to the next.
const BEAM: usize = 12;
/// An explanation that is this far behind cannot catch up: it is more than two slips.
const WIDTH: Cost = 28;
/// A working with more stages is a trace.
const MAX_STAGES: usize = 200;
/// The most rules that are compared, over all fits.
const MAX_WORK: usize = 200_000;

/// The cheapest explanation, then those that are about as cheap.
///
/// Past the limits, only the result is explained.
pub(super) fn cheapest(chain: &Chain) -> Vec<Explanation> {
    let seed = |headings, cost| Explanation { headings, cost, ..Explanation::default() };
    let mut seeds = vec![seed(Headings::AboveTheirStage, 0)];
    if chain.links.iter().filter(|link| !link.hints.steps.is_empty()).count() > 1 {
        let shifts = [Headings::BelowTheirStage, Headings::AboveTheStageBefore];
        seeds.extend(shifts.map(|headings| seed(headings, costs::SHIFTED_HEADINGS)));
    }
    let whole = (chain.links.len() <= MAX_STAGES).then(|| complete(chain, seeds));
    let mut beam = whole.flatten().unwrap_or_else(|| {
        let readings = vec![Reading::new(Role::Log, Steps::NONE, 0); chain.links.len() - 1];
        let skipped = Explanation { readings, ..Explanation::default() };
        let unread = skipped.with(readings::too_large(true));
        complete(chain, vec![skipped]).unwrap_or_else(|| vec![unread])
    });
    let least = beam.first().map_or(0, |best| best.cost);
    beam.retain(|it| it.cost < least + costs::MARGIN);
    beam
}

/// Extends explanations to the last stage; `None` if that is too much work.
fn complete(chain: &Chain, mut beam: Vec<Explanation>) -> Option<Vec<Explanation>> {
    let mut work = 0;
    for link in &chain.links[beam.first()?.readings.len()..] {
        let mut fits = Fits::new();
        let mut longer = Vec::new();
        for so_far in &beam {
            let readings = readings::of_next(chain, so_far, &mut fits).into_iter();
            longer.extend(readings.map(|reading| (so_far.cost + reading.cost, so_far, reading)));
        }
        let made = fits.iter().flat_map(|(_, fits)| fits);
        let size = |expected: usize| expected + link.grammar.rules().len();
        work += made.map(|fit| size(fit.expected.grammar().rules().len())).sum::<usize>();
        if work > MAX_WORK {
            return None;
        }
        longer.sort_by_key(|(cost, ..)| *cost);
        let least = longer.first()?.0;
        let kept = longer.into_iter().take(BEAM).take_while(|(cost, ..)| *cost <= least + WIDTH);
        beam = kept.map(|(_, so_far, reading)| so_far.with(reading)).collect();
    }
    Some(beam)
}
