//! How much of the task a miscopied input leaves.

use cnfgrade_grammar::Grammar;

use crate::Exercise;

/// What a slip in one rule leaves at least, however much it takes away.
const AFTER_ONE_SLIP: f64 = 0.6;

/// From 0 for an unrelated or trivial grammar to 1 for the variant's own task or a harder one.
pub(crate) fn task_left(variant: &Exercise, copy: &Grammar) -> f64 {
    let (rules, copied) = (variant.grammar().rules(), copy.rules());
    let copy = Exercise::new(copy);
    let ratio = |part: usize, whole: usize| (part as f64 / whole.max(1) as f64).min(1.0);
    let kept = rules.intersection(copied).count();
    // A quarter of the rules may agree by chance, and a quarter may be lost to slips.
    let kinship = (2.0 * ratio(kept, rules.len()) - 0.5).clamp(0.0, 1.0);
    let needed = variant.needed_steps();
    let steps = ratio((copy.needed_steps() & needed).len(), needed.len());
    // The result grows much faster than the effort of finding it.
    let size = ratio(result_size(&copy), result_size(variant)).sqrt();
    let is_one_slip = kept + 1 >= rules.len().max(copied.len());
    (kinship * steps * size).max(if is_one_slip { AFTER_ONE_SLIP } else { 0.0 })
}

/// The symbols of the useful rules before the last step.
fn result_size(exercise: &Exercise) -> usize {
    exercise.simplified().map_or(usize::MAX, |target| {
        let useful = target.grammar.rules().iter().filter(|rule| target.needs(rule));
        useful.map(|rule| 1 + rule.right.len()).sum()
    })
}
