//! The symbols of both grammars under one numbering: the letters, the expected grammar's, the
//! actual one's, and last the symbol for any word.

use std::ops::Range;

use super::certificate::{Certificate, Claim, End, Part, Side};
use crate::binary::{Binary, Case};
use crate::numbered::{Alphabet, Id};
use crate::sample::Samples;

/// A grammar with the complete samples of its symbols.
#[derive(Clone, Copy)]
pub(crate) struct Sampled<'a> {
    pub(crate) grammar: &'a Binary,
    pub(crate) samples: &'a Samples,
}

pub(super) struct Symbols<'a> {
    sides: [&'a Binary; 2],
    cases: Vec<Case>,
    /// Where each symbol's cases lie. The last two are the cases of `any` from either end.
    spans: Vec<Range<usize>>,
    pub(super) any: Id,
    /// The letters that words of either language have.
    pub(super) any_letters: Vec<Id>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(sides: [&'a Binary; 2]) -> Self {
        let letters = sides[0].letters();
        let any = (sides[0].symbols() + sides[1].symbols() - letters) as Id;
        let mut symbols = Self {
            sides,
            cases: Vec::with_capacity(sides[0].size() + sides[1].size()),
            spans: Vec::with_capacity(any as usize + 2),
            any,
            any_letters: Vec::new(),
        };
        symbols.spans.resize(letters, 0..0);
        let mut is_used = vec![false; any as usize];
        for (side, grammar) in sides.into_iter().enumerate() {
            let joint = symbols.numbering(side);
            for symbol in grammar.start()..grammar.symbols() as Id {
                symbols.push(grammar.cases(symbol).iter().map(|case| match *case {
                    Case::Unit(only) => Case::Unit(only.map(joint)),
                    Case::Pair(pair) => Case::Pair(pair.map(joint)),
                }));
            }
            let halves = grammar.pairs.iter().flat_map(|&(pair, _)| pair);
            let used = halves.chain(grammar.units.iter().map(|&(only, _)| only));
            used.for_each(|symbol| is_used[symbol as usize] = true);
        }
        let used: Vec<_> = (0..letters as Id).filter(|&id| is_used[id as usize]).collect();
        let alone = used.iter().map(|&letter| Case::Unit([letter]));
        symbols.push(alone.clone().chain(used.iter().map(|&id| Case::Pair([id, any]))));
        symbols.push(alone.chain(used.iter().map(|&id| Case::Pair([any, id]))));
        symbols.any_letters = used;
        symbols
    }

    fn push(&mut self, cases: impl Iterator<Item = Case>) {
        let from = self.cases.len();
        self.cases.extend(cases);
        self.spans.push(from..self.cases.len());
    }

    /// The joint number of each symbol of one side.
    fn numbering(&self, side: usize) -> impl Fn(Id) -> Id + Copy + use<> {
        let letters = self.letters();
        let shift = side as Id * (self.sides[0].symbols() as Id - letters);
        move |id| if id < letters { id } else { id + shift }
    }

    pub(super) fn letters(&self) -> Id {
        self.sides[0].letters() as Id
    }

    pub(super) fn starts(&self) -> [Id; 2] {
        [0, 1].map(|side| self.numbering(side)(self.sides[side].start()))
    }

    fn side_of(&self, symbol: Id) -> usize {
        usize::from(symbol as usize >= self.sides[0].symbols())
    }

    /// The symbols in use in the grammar that has this one.
    pub(super) fn fellows(&self, symbol: Id) -> impl Iterator<Item = Id> + use<'a> {
        let side = self.side_of(symbol);
        let order = self.sides[side].order.iter().copied();
        order.map(self.numbering(side))
    }

    pub(super) fn cases(&self, symbol: Id, end: End) -> &[Case] {
        let place = symbol as usize + usize::from(symbol == self.any && end == End::Last);
        &self.cases[self.spans[place].clone()]
    }

    pub(super) fn is_helper(&self, symbol: Id) -> bool {
        let side = self.side_of(symbol);
        let shift = self.starts()[side] - self.letters();
        symbol != self.any && self.sides[side].is_helper(symbol - shift)
    }

    pub(super) fn certificate(&self, alphabet: &Alphabet, claims: Vec<Claim>) -> Certificate {
        let mut parts = Vec::with_capacity(self.spans.len());
        parts.extend(alphabet.letters().iter().cloned().map(Part::Letter));
        for (side, grammar) in [Side::Expected, Side::Actual].into_iter().zip(self.sides) {
            let names = grammar.source.names.iter();
            parts.extend(names.map(|name| Part::Name(side, name.clone())));
            let tails = grammar.tails.iter();
            parts.extend(tails.map(|&(rule, from)| Part::Tail { side, rule, from }));
        }
        parts.push(Part::Any);
        let is_barren = |id| id >= self.letters() && self.cases(id, End::First).is_empty();
        Certificate {
            parts,
            is_barren: (0..=self.any).map(is_barren).collect(),
            any_letters: alphabet.word(&self.any_letters),
            claims,
            is_reshaped: false,
        }
    }
}
