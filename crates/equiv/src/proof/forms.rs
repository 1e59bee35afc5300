//! Rows of symbols, and guesses from their short words at which is within which.

use cnfgrade_grammar::OrderedSet;
use rustc_hash::FxBuildHasher;

use super::certificate::Places;
use super::outline::Outline;
use super::symbols::{Sampled, Symbols};
use crate::numbered::Id;
use crate::sample::Layout;

/// A row of symbols. A lone symbol's form has the symbol's own number.
pub(super) type Form = u32;

/// How the known words of a form stand to those of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Same,
    Within,
}

pub(super) struct Forms<'a> {
    layout: &'a Layout,
    /// Each symbol's own number, to lend as a row.
    lone: Vec<Id>,
    longer: OrderedSet<Places>,
    outlines: Vec<Outline>,
    /// Where each form's sample lies in `blocks`, once it has been needed.
    sample_at: Vec<Option<u32>>,
    blocks: Vec<u64>,
    /// The work done so far by the whole search.
    pub(super) work: usize,
}

impl<'a> Forms<'a> {
    pub(super) fn new(symbols: &Symbols, sides: [Sampled; 2], layout: &'a Layout) -> Option<Self> {
        let (letters, stride) = (symbols.letters() as usize, layout.stride);
        let mut outlines = Outline::of_all(sides[0].grammar)?;
        outlines.extend(&Outline::of_all(sides[1].grammar)?[letters..]);
        let mut blocks = Vec::with_capacity((outlines.len() + 32) * stride);
        blocks.extend(&sides[0].samples.blocks);
        blocks.extend(&sides[1].samples.blocks[letters * stride..]);
        let any_letters = symbols.any_letters.iter().map(|&id| outlines[id as usize]);
        outlines.push(any_letters.fold(Outline::NO_WORDS, Outline::or));
        blocks.extend(layout.all_words(&symbols.any_letters));
        Some(Self {
            layout,
            lone: (0..=symbols.any).collect(),
            longer: OrderedSet::with_capacity_and_hasher(112, FxBuildHasher),
            sample_at: (0..=symbols.any).map(|id| Some(id * stride as u32)).collect(),
            outlines,
            blocks,
            work: 0,
        })
    }

    pub(super) fn symbols(&self, form: Form) -> &[Id] {
        match (form as usize).checked_sub(self.lone.len()) {
            None => std::slice::from_ref(&self.lone[form as usize]),
            Some(place) => &self.longer[place],
        }
    }

    pub(super) fn form(&mut self, symbols: &[Id]) -> Form {
        if let [only] = *symbols {
            return only;
        }
        self.work += symbols.len();
        let (place, is_new) = self.longer.insert_full(Places::from_slice(symbols));
        if is_new {
            let each = symbols.iter().map(|&id| self.outlines[id as usize]);
            self.outlines.extend(each.reduce(Outline::then));
            self.sample_at.push(None);
        }
        (self.lone.len() + place) as Form
    }

    /// How the form may lie within the symbol, or `None` if it surely does not.
    pub(super) fn fit(&mut self, form: Form, symbol: Id) -> Option<Fit> {
        self.work += 1;
        let (inner, outer) = (self.outlines[form as usize], self.outlines[symbol as usize]);
        if !inner.may_be_within(outer) {
            return None;
        }
        let at = self.sample(form);
        let (words, others) = (self.at(at), self.at(symbol as usize * self.layout.stride));
        let mut more = 0;
        for (words, others) in words.iter().zip(others) {
            if words & !others != 0 {
                return None;
            }
            more |= words ^ others;
        }
        self.work += self.layout.stride / 16;
        Some(if more == 0 && inner == outer { Fit::Same } else { Fit::Within })
    }

    /// How many words the symbol's sample has.
    pub(super) fn size(&self, symbol: Id) -> u32 {
        let words = self.at(symbol as usize * self.layout.stride);
        words.iter().map(|block| block.count_ones()).sum()
    }

    fn at(&self, at: usize) -> &[u64] {
        &self.blocks[at..at + self.layout.stride]
    }

    /// The place of the form's sample. Recursion is no deeper than a sample's words are long.
    fn sample(&mut self, form: Form) -> usize {
        if let Some(at) = self.sample_at[form as usize] {
            return at as usize;
        }
        let mut halves = None;
        if self.outlines[form as usize].shortest as usize <= self.layout.depth() {
            let symbols = Places::from_slice(self.symbols(form));
            let rest = self.form(&symbols[1..]);
            halves = Some((self.sample(symbols[0]), self.sample(rest)));
        }
        let at = self.blocks.len();
        self.blocks.resize(at + self.layout.stride, 0);
        self.work += 4 * self.layout.stride;
        if let Some((first, rest)) = halves {
            let (known, new) = self.blocks.split_at_mut(at);
            self.layout.concatenate(&known[first..], &known[rest..], new);
        }
        self.sample_at[form as usize] = Some(at as u32);
        at
    }
}
