//! Every grammar that a text prints, with no opinion on which of them is the answer.

use super::{Candidate, Text, doubts};
use crate::{Doubt, Stage};

pub(crate) struct Listing<'a> {
    text: Text<'a>,
    /// Whole grammars and fragments, in the text's order.
    printed: Vec<Candidate>,
    /// A grammar with no rules, which comes last.
    empty: Option<(Stage, Option<Doubt>)>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(
        text: Text<'a>,
        mut printed: Vec<Candidate>,
        mut fragments: Vec<Candidate>,
        empty: Option<(Stage, Option<Doubt>)>,
    ) -> Self {
        fragments.iter_mut().for_each(|fragment| fragment.stage.is_fragment = true);
        printed.append(&mut fragments);
        printed.sort_by_key(|candidate| candidate.entries.start);
        Self { text, printed, empty }
    }

    pub(crate) fn stages(&self) -> impl Iterator<Item = &Stage> {
        let printed = self.printed.iter().map(|candidate| &candidate.stage);
        printed.chain(self.empty.iter().map(|(stage, _)| stage))
    }

    /// How else the stage at `place` could be read, as the result of a chain that begins at `first`.
    pub(crate) fn doubts(&self, first: usize, place: usize) -> Vec<Doubt> {
        match self.printed.get(place) {
            Some(result) => {
                let next = self.printed.get(place + 1).filter(|next| next.stage.is_fragment);
                doubts::about(&self.text, result, self.printed[first].grammar(), next)
            }
            None => self.empty.iter().flat_map(|(_, doubt)| doubt.clone()).collect(),
        }
    }
}
