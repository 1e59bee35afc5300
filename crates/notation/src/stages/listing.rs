//! Every grammar that a text prints, with no opinion on which of them is the answer.

use super::{Candidate, Text, doubts, leftovers};
use crate::{Doubt, Stage};

pub(crate) struct Listing<'a> {
    pub(super) text: Text<'a>,
    /// Whole grammars and fragments, in the text's order.
    pub(super) printed: Vec<Candidate>,
}

impl Listing<'_> {
    /// Adds to each stage the marks on and around its lines that nothing took.
    pub(crate) fn account(&mut self) {
        leftovers::account(&self.text, &mut self.printed);
    }

    pub(crate) fn stages(&self) -> impl Iterator<Item = &Stage> {
        self.printed.iter().map(|candidate| &candidate.stage)
    }

    /// How else the stage at `place` could be read, as the result of a chain that begins at `first`.
    pub(crate) fn doubts(&self, first: usize, place: usize) -> Vec<Doubt> {
        let next = self.printed.get(place + 1).filter(|next| next.stage.is_fragment);
        doubts::about(&self.text, &self.printed[place], self.printed[first].grammar(), next)
    }
}
