//! The ways to argue for a goal, likeliest first, and the goals that each leaves.

use smallvec::SmallVec;

use super::certificate::{End, Places, Reason};
use super::forms::{Fit, Form, Forms};
use super::symbols::Symbols;
use crate::binary::Case;
use crate::numbered::Id;

/// How many symbols are tried in a lemma for each half of a form.
const MAX_STAND_INS: usize = 3;

/// A claim that is still to be argued.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    pub(super) form: Form,
    pub(super) within: Id,
    pub(super) rank: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Rules,
    Cases {
        at: u32,
        end: End,
    },
    Split {
        halves: [Form; 2],
        within: [Id; 2],
    },
    Lemma {
        halves: [Form; 2],
        within: [Id; 2],
    },
    /// Each symbol of the form is within the one at the same place of this form.
    Translate(Form),
    ThroughAny,
}

impl Move {
    pub(super) fn reason(self) -> Reason {
        match self {
            Self::Rules => Reason::Rules,
            Self::Cases { at, end } => Reason::Cases { at, end },
            Self::Split { .. } => Reason::Split,
            Self::Lemma { .. } | Self::Translate(_) | Self::ThroughAny => Reason::Lemma,
        }
    }
}

/// How far one round of the search may stray from matching rule with rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// How many times in a row a non-terminal inside a form may be split into its cases.
    pub(super) fuel: u8,
    /// How deeply lemmas may nest.
    pub(super) rank: u8,
}

pub(super) struct Moves<'a> {
    pub(super) symbols: Symbols<'a>,
    pub(super) forms: Forms<'a>,
    pub(super) reach: Reach,
    /// For each symbol once needed, where `given` has its cases and those of its units.
    given_at: Vec<Option<(usize, usize)>>,
    given: Vec<Case>,
    /// For each symbol, the last one whose units led to it.
    met_from: Vec<Id>,
}

impl<'a> Moves<'a> {
    pub(super) fn new(symbols: Symbols<'a>, forms: Forms<'a>) -> Self {
        let count = symbols.any as usize + 1;
        Self {
            symbols,
            forms,
            reach: Reach { fuel: 0, rank: 0 },
            given_at: vec![None; count],
            given: Vec::with_capacity(4 * count),
            met_from: vec![Id::MAX; count],
        }
    }

    /// Where `given` has the forms that the symbol's rules give.
    fn given_by(&mut self, symbol: Id) -> std::ops::Range<usize> {
        if let Some((from, to)) = self.given_at[symbol as usize] {
            return from..to;
        }
        let (from, any) = (self.given.len(), self.symbols.any);
        self.given.push(Case::Unit([symbol]));
        let mut next = from;
        while let Some(&case) = self.given.get(next) {
            next += 1;
            if let Case::Unit([only]) = case
                && std::mem::replace(&mut self.met_from[only as usize], symbol) != symbol
            {
                self.given.extend(self.symbols.cases(only, End::First));
            }
        }
        if symbol == any {
            self.given.truncate(from + 1 + self.symbols.any_letters.len());
            self.given.push(Case::Pair([any, any]));
        }
        self.forms.work += next - from;
        self.given_at[symbol as usize] = Some((from, self.given.len()));
        from..self.given.len()
    }

    /// Lists the moves that follow the rules as they stand.
    pub(super) fn plain(&mut self, goal: Goal, into: &mut Vec<Move>) {
        let form = Places::from_slice(self.forms.symbols(goal.form));
        let given = self.given_by(goal.within);
        self.forms.work += 8 + given.len() / 4;
        if self.given[given.clone()].iter().any(|case| **case == *form) {
            return into.push(Move::Rules);
        }
        let any = self.symbols.any;
        if goal.rank > 0
            && goal.form != any
            && goal.within != any
            && self.forms.fit(any, goal.within).is_some()
        {
            into.push(Move::ThroughAny);
        }
        let mut splits = SmallVec::<[_; 8]>::new();
        for at in 1..form.len() {
            let halves = [&form[..at], &form[at..]].map(|half| self.forms.form(half));
            for place in given.clone() {
                if let Case::Pair(within) = self.given[place]
                    && let Some(first) = self.forms.fit(halves[0], within[0])
                    && let Some(second) = self.forms.fit(halves[1], within[1])
                {
                    let looseness = (first.max(second), first.min(second));
                    splits.push((looseness, Move::Split { halves, within }));
                }
            }
        }
        splits.sort_by_key(|&(looseness, _): &((Fit, Fit), _)| looseness);
        into.extend(splits.iter().map(|&(_, split)| split));
        match *form {
            [only] => self.cases_at(0, only, into),
            _ => into.extend(self.helper_in(&form).map(|at| Move::Cases { at, end: End::First })),
        }
    }

    /// The helper to spell out first. Those that stand for a letter change least, so come last.
    fn helper_in(&self, form: &[Id]) -> Option<u32> {
        let is_short = |id| matches!(self.symbols.cases(id, End::First), [Case::Unit(_)]);
        let helpers = (0..).zip(form).filter(|&(_, &id)| self.symbols.is_helper(id));
        Some(helpers.min_by_key(|&(_, &id)| is_short(id))?.0)
    }

    /// Lists the moves that search further, for a goal that the plain ones have failed.
    pub(super) fn bold(&mut self, goal: Goal, fuel: u8, into: &mut Vec<Move>) {
        let form = Places::from_slice(self.forms.symbols(goal.form));
        // With its helpers spelt out, the form has had these moves already.
        if form.len() == 1 || self.helper_in(&form).is_some() {
            return;
        }
        if goal.rank > 0 {
            self.lemmas(goal, &form, into);
        }
        if fuel > 0 {
            let mut places: Places = (0..form.len() as u32).collect();
            // The two ends first.
            places[1..].rotate_right(1);
            for at in places {
                self.cases_at(at, form[at as usize], into);
            }
        }
    }

    fn cases_at(&self, at: u32, symbol: Id, into: &mut Vec<Move>) {
        let ends: &[End] = match symbol {
            _ if symbol < self.symbols.letters() => &[],
            _ if symbol == self.symbols.any => &[End::First, End::Last],
            _ => &[End::First],
        };
        into.extend(ends.iter().map(|&end| Move::Cases { at, end }));
    }

    /// Guesses rules that the grammar lacks, but that would add no word to it.
    fn lemmas(&mut self, goal: Goal, form: &[Id], into: &mut Vec<Move>) {
        let translate = |&symbol: &Id| {
            let best = self.stand_ins(symbol, goal.within).first().copied();
            best.unwrap_or(symbol)
        };
        let translated: Places = form.iter().map(translate).collect();
        let lemma = self.forms.form(&translated);
        if form.len() > 2 && lemma != goal.form && self.forms.fit(lemma, goal.within).is_some() {
            into.push(Move::Translate(lemma));
        }
        for at in 1..form.len() {
            let halves = [&form[..at], &form[at..]].map(|half| self.forms.form(half));
            let [firsts, seconds] = halves.map(|half| self.stand_ins(half, goal.within));
            for &first in &firsts {
                for &second in &seconds {
                    let within = [first, second];
                    let lemma = self.forms.form(&within);
                    if lemma != goal.form && self.forms.fit(lemma, goal.within).is_some() {
                        into.push(Move::Lemma { halves, within });
                    }
                }
            }
        }
    }

    /// The smallest symbols of one grammar that seem to have all the words of the form.
    fn stand_ins(&mut self, form: Form, fellow: Id) -> Places {
        if form < self.symbols.letters() {
            return Places::from_slice(&[form]);
        }
        let mut found: Places = self.symbols.fellows(fellow).collect();
        found.insert(0, self.symbols.any);
        found.retain(|symbol| self.forms.fit(form, *symbol).is_some());
        found.sort_by_cached_key(|&symbol| self.forms.size(symbol));
        found.truncate(MAX_STAND_INS);
        found
    }

    /// Lists the goals that a move leaves, each with its fuel.
    pub(super) fn premises(
        &mut self,
        goal: Goal,
        fuel: u8,
        chosen: Move,
        into: &mut Vec<(Goal, u8)>,
    ) {
        let Reach { fuel: full, rank } = self.reach;
        let any = self.symbols.any;
        // Short forms are few, so each may have the full fuel however it was reached.
        let has_short_lemma = !matches!(chosen, Move::Translate(_));
        let lower = |form, within| {
            let rank = goal.rank - 1;
            (Goal { form, within, rank }, if has_short_lemma { full } else { fuel })
        };
        match chosen {
            Move::Rules => {}
            Move::ThroughAny => into.extend([lower(goal.form, any), lower(any, goal.within)]),
            Move::Translate(lemma) => {
                let pieces = self.forms.symbols(goal.form).iter().zip(self.forms.symbols(lemma));
                into.extend(pieces.map(|(&form, &within)| (Goal { form, within, rank }, full)));
                into.push(lower(lemma, goal.within));
            }
            Move::Split { halves, within } | Move::Lemma { halves, within } => {
                for (form, within) in halves.into_iter().zip(within) {
                    into.push((Goal { form, within, rank }, if form <= any { full } else { fuel }));
                }
                if let Move::Lemma { .. } = chosen {
                    into.push(lower(self.forms.form(&within), goal.within));
                }
            }
            Move::Cases { at, end } => {
                let (old, at) = (Places::from_slice(self.forms.symbols(goal.form)), at as usize);
                let is_free = old.len() == 1 || self.symbols.is_helper(old[at]);
                let mut new = SmallVec::<[Id; 16]>::from_slice(&old[..at]);
                for case in self.symbols.cases(old[at], end) {
                    new.truncate(at);
                    new.extend(case.iter().chain(&old[at + 1..]).copied());
                    let form = self.forms.form(&new);
                    into.push((Goal { form, ..goal }, fuel - u8::from(!is_free)));
                }
            }
        }
        self.forms.work += 2 * into.len();
    }
}
