//! Whether an answer is right work on another variant, or on a mended slip of the sheet.

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::Stage;

use super::Marking;
use crate::course::{Course, Other, Sheet};
use crate::step_set::Steps;
use crate::verdict::{Check, ResultAlignment, is_correct, undefined_symbols};
use crate::{languages, mistakes};

impl<'a> Marking<'a> {
    /// The other exercise that a result in CNF is right for, given how it stands to the assigned.
    pub(super) fn other_exercise(
        &self,
        course: &'a Course,
        sheet: &'a Sheet,
        result: &Grammar,
        (check, assigned): (&Check, &ResultAlignment),
    ) -> Option<Other<'a>> {
        let is_right = |other: &Other| is_correct(other.exercise(), result, self.policy);
        if let Some(printed) = self.printed.filter(is_right) {
            return Some(printed);
        }
        let words = match check.differs() || check.is_cut_short {
            true => languages::fingerprint(result),
            false => self.exercise.fingerprint(),
        };
        let others = course.with_words(sheet, words).filter(|it| !self.is_shown_to_be_own(*it));
        let others = others.filter_map(|other| Some((distance(other, result)?, other)));
        let mut nearer: Vec<_> = others.filter(|(it, _)| *it < assigned.distance()).collect();
        nearer.sort_by_key(|&(distance, _)| distance);
        let mut nearer = nearer.into_iter().map(|(_, other)| other);
        nearer.find(|other| !self.is_own_work(*other, assigned) && is_right(other))
    }

    /// Whether the input and the working show that the answer is to its own variant.
    fn is_shown_to_be_own(&self, other: Other) -> bool {
        let is_input = |stage: &Stage| stage.grammar.has_rules_of(self.exercise.grammar());
        matches!((other, self.stages), (Other::Variant(_), [first, _, _, ..]) if is_input(first))
    }

    /// Whether the answer is rather a wrong one to its own variant, which one slip can turn into
    /// a right one to a similar variant.
    fn is_own_work(&self, other: Other, assigned: &ResultAlignment) -> bool {
        match (other, self.stages) {
            (Other::Mended(..), _) => false,
            (_, [first, _, ..]) if first.grammar.rules() != self.exercise.grammar().rules() => {
                let theirs = other.exercise().distance_to_working(&first.grammar);
                self.exercise.distance_to_working(&first.grammar) < theirs
            }
            _ => {
                let (origin, result) = (self.exercise.origin(), &assigned.aligned.grammar);
                !mistakes::of_result(origin, Steps::SIMPLIFYING, result).is_empty()
            }
        }
    }
}

/// In how many rules a result differs from another exercise; `None` if it only has its words.
fn distance(other: Other, result: &Grammar) -> Option<usize> {
    let theirs = ResultAlignment::of(other.exercise(), result)?;
    // A language that has every word says nothing, so there the rules must show the work.
    let is_vague =
        !theirs.target.is_close(&theirs.aligned.diff) && other.exercise().generates_every_word();
    let is_whole = || undefined_symbols(result).iter().all(|name| theirs.target.knows(name));
    (!is_vague && is_whole()).then(|| theirs.distance())
}
