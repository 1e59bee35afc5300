//! Comparing all words, one length after another.

use crate::binary::{Binary, Scope};
use crate::enumerate::{Store, Table};
use crate::numbered::Id;

/// The work after which it pays to see whether the words are cheaper read backwards.
const TRIAL_WORK: usize = 8_000;

/// A comparison under way. Both arrays have the expected side first.
pub(super) struct Lengths<'a> {
    grammars: [&'a Binary; 2],
    tables: [Table; 2],
    pub(super) store: Store,
    last: usize,
    /// No word up to this length differs.
    pub(super) bound: usize,
    /// The least word that differs, and whether the expected side has it.
    pub(super) difference: Option<(Vec<Id>, bool)>,
}

impl<'a> Lengths<'a> {
    /// Goes on from the expected words that the store has already.
    pub(super) fn resume(
        grammars: [&'a Binary; 2],
        (store, expected, last): (Store, Table, usize),
    ) -> Self {
        let tables = [expected, Table::for_start(grammars[1], last)];
        Self { grammars, tables, store, last, bound: 0, difference: None }
    }

    pub(super) fn new(grammars: [&'a Binary; 2], last: usize, work: usize) -> Self {
        let store = Store::new(grammars[0].letters(), work);
        Self::resume(grammars, (store, Table::for_start(grammars[0], last), last))
    }

    /// Compares the next length, and says whether there is a further one to compare.
    pub(super) fn advance(&mut self) -> bool {
        if self.bound >= self.last || self.difference.is_some() {
            return false;
        }
        let length = self.bound + 1;
        let mut sides = self.tables.iter_mut().zip(self.grammars);
        if !sides.all(|(table, grammar)| table.extend(grammar, length, &mut self.store)) {
            return false;
        }
        let sides = [0, 1].map(|side| (&self.tables[side], self.grammars[side].start()));
        let [a, b] = sides.map(|(table, start)| table.get(start, length));
        self.difference = self.store.difference(a, b);
        if self.difference.is_none() {
            let are_spent = sides.iter().all(|(table, start)| table.ends_by(*start, length));
            self.bound = if are_spent { self.last } else { length };
        }
        self.difference.is_none() && self.bound < self.last
    }

    /// Compares the next length, and gives its work if there is a further one.
    fn costed(&mut self) -> Option<usize> {
        let before = self.store.work_left();
        self.advance().then(|| before - self.store.work_left())
    }

    /// Goes to the last length. A language's automaton can be many times smaller for its words read
    /// backwards, so if that looks cheaper it goes first. Only words read forwards give the least.
    pub(super) fn finish_either_way(&mut self) {
        let work = self.store.work_left();
        while let Some(cost) = self.costed() {
            let spent = work - self.store.work_left();
            if spent > TRIAL_WORK && self.bound + 2 < self.last {
                let backwards = self.backwards(cost, spent, work);
                while backwards < self.last && self.advance() {}
                self.bound = self.bound.max(backwards);
                return;
            }
        }
    }

    /// How far the words agree read backwards, given what they have cost forwards.
    fn backwards(&self, last_cost: usize, spent: usize, work: usize) -> usize {
        let mirrored = self.grammars.map(|it| Binary::new(it.source.mirrored(), Scope::Accessible));
        let (mut other, mut cost) = (Lengths::new(mirrored.each_ref(), self.last, 2 * spent), None);
        while other.bound < self.bound {
            let Some(next) = other.costed() else { return other.bound };
            cost = Some(next);
        }
        if cost < Some(last_cost) {
            other.store.allow(work);
            while other.advance() {}
        }
        other.bound
    }
}
