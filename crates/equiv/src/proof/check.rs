//! The checker. It reads the two grammars as they were given, and believes nothing in the
//! certificate. Each function gives `None` to refuse.

use cnfgrade_grammar::{Grammar, NonTerminal, Symbol, SymbolSet, Terminal};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};

use super::certificate::{Certificate, Claim, End, Part, Reason, Side};
use super::reshape::reshaped;

/// One or two parts in a row.
type Case = SmallVec<[u32; 2]>;

impl Certificate {
    /// Whether this proves that the two grammars have the same words, ε aside.
    pub fn check(&self, expected: &Grammar, actual: &Grammar) -> bool {
        let both = self.is_reshaped.then(|| [expected, actual].map(reshaped));
        let [expected, actual] = both.as_ref().map_or([expected, actual], |it| it.each_ref());
        let verdict = || {
            let places = Places::new(self)?;
            let mut checker = Checker::new(self, &places, [expected, actual])?;
            let a = places.get(Key::Name(Side::Expected, expected.start()))?;
            let b = places.get(Key::Name(Side::Actual, actual.start()))?;
            let claims = |a, b| self.claims.iter().any(|c| *c.form == [a] && c.within == b);
            require(claims(a, b) && claims(b, a))?;
            self.claims.iter().try_for_each(|claim| checker.check(claim))
        };
        verdict().is_some()
    }
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Letter(&'a Terminal),
    Name(Side, &'a NonTerminal),
    Tail(Side, usize, usize),
    Any,
}

/// The place of each part in the certificate.
struct Places<'a>(FxHashMap<Key<'a>, u32>);

impl<'a> Places<'a> {
    fn new(certificate: &'a Certificate) -> Option<Self> {
        let parts = &certificate.parts;
        let mut places = FxHashMap::with_capacity_and_hasher(parts.len(), FxBuildHasher);
        places.extend(parts.iter().map(Self::key).zip(0..));
        require(places.len() == parts.len() && certificate.is_barren.len() == parts.len())?;
        Some(Self(places))
    }

    fn key(part: &Part) -> Key<'_> {
        match part {
            Part::Letter(letter) => Key::Letter(letter),
            Part::Name(side, name) => Key::Name(*side, name),
            Part::Tail { side, rule, from } => Key::Tail(*side, *rule as usize, *from as usize),
            Part::Any => Key::Any,
        }
    }

    fn get(&self, key: Key<'a>) -> Option<u32> {
        self.0.get(&key).copied()
    }

    fn symbol(&self, side: Side, symbol: &'a Symbol) -> Option<u32> {
        self.get(match symbol {
            Symbol::Terminal(letter) => Key::Letter(letter),
            Symbol::NonTerminal(name) => Key::Name(side, name),
        })
    }
}

struct Checker<'a> {
    certificate: &'a Certificate,
    /// For each part, the cases that together make exactly its words. A letter has none.
    cases: Vec<Vec<Case>>,
    /// For each part, the last search that met it.
    met_in: Vec<usize>,
    searches: usize,
}

impl<'a> Checker<'a> {
    fn new(
        certificate: &'a Certificate,
        places: &Places<'a>,
        grammars: [&'a Grammar; 2],
    ) -> Option<Self> {
        let mut checker = Self {
            certificate,
            cases: vec![Vec::new(); certificate.parts.len()],
            met_in: vec![0; certificate.parts.len()],
            searches: 0,
        };
        for (side, grammar) in [Side::Expected, Side::Actual].into_iter().zip(grammars) {
            checker.read(side, grammar, places)?;
        }
        let any = places.get(Key::Any)?;
        for letter in &certificate.any_letters {
            checker.add(any, smallvec![places.get(Key::Letter(letter))?])?;
        }
        checker.add(any, smallvec![any, any])?;
        let mut parts = certificate.parts.iter().zip(&certificate.is_barren);
        require(parts.all(|(part, &is_barren)| !(is_barren && matches!(part, Part::Letter(_)))))?;
        Some(checker)
    }

    /// Adds the cases of a grammar. A non-empty word of `X rest` comes from
    /// both, from `X` alone if the rest is nullable, or from the rest alone if `X` is.
    fn read(&mut self, side: Side, grammar: &'a Grammar, places: &Places<'a>) -> Option<()> {
        let has_epsilon = grammar.rules().iter().any(|rule| rule.is_epsilon());
        let nullable: SymbolSet =
            if has_epsilon { grammar.nullable() } else { SymbolSet::default() };
        let is_nullable =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|name| nullable.contains(name));
        for (index, rule) in grammar.rules().iter().enumerate() {
            let left = places.get(Key::Name(side, &rule.left))?;
            let Some((last, others)) = rule.right.split_last() else {
                continue;
            };
            let (mut rest, mut is_rest_nullable) = (places.symbol(side, last)?, is_nullable(last));
            if others.is_empty() {
                self.add(left, smallvec![rest])?;
            }
            for (from, symbol) in others.iter().enumerate().rev() {
                let first = places.symbol(side, symbol)?;
                let whole = match from {
                    0 => left,
                    _ => places.get(Key::Tail(side, index, from))?,
                };
                self.add(whole, smallvec![first, rest])?;
                if is_rest_nullable {
                    self.add(whole, smallvec![first])?;
                }
                if is_nullable(symbol) {
                    self.add(whole, smallvec![rest])?;
                }
                (rest, is_rest_nullable) = (whole, is_rest_nullable && is_nullable(symbol));
            }
        }
        Some(())
    }

    /// Keeps a case unless it has a barren part. A barren part may have no other cases, which
    /// shows by induction that it has no words.
    fn add(&mut self, whole: u32, case: Case) -> Option<()> {
        let is_barren = |part: &u32| self.certificate.is_barren[*part as usize];
        if !case.iter().any(is_barren) {
            require(!is_barren(&whole))?;
            self.cases[whole as usize].push(case);
        }
        Some(())
    }

    fn check(&mut self, claim: &Claim) -> Option<()> {
        let claims = &self.certificate.claims;
        let premises = claim.premises.iter().map(|&at| claims.get(at as usize));
        let premises: SmallVec<[&Claim; 16]> = premises.collect::<Option<_>>()?;
        let is_part = |&part: &u32| (part as usize) < self.cases.len();
        require(
            !claim.form.is_empty() && claim.form.iter().all(is_part) && is_part(&claim.within),
        )?;
        // No form is empty, so each of several pieces has a shorter word than the whole.
        let is_made_of = |pieces: &[&Claim]| {
            let row = pieces.iter().flat_map(|piece| &piece.form);
            row.eq(&claim.form) && (pieces.len() > 1 || pieces[0].rank < claim.rank)
        };
        require(match (claim.reason, &*premises) {
            (Reason::Rules, []) => self.rules_give(claim.within, &claim.form),
            (Reason::Cases { at, end }, _) => self.covers(claim, at as usize, end, &premises)?,
            (Reason::Split, [a, b]) => {
                is_made_of(&premises) && self.rules_give(claim.within, &[a.within, b.within])
            }
            (Reason::Lemma, [pieces @ .., lemma]) => {
                is_made_of(pieces)
                    && pieces.iter().map(|piece| &piece.within).eq(&lemma.form)
                    && lemma.within == claim.within
                    && lemma.rank < claim.rank
            }
            _ => false,
        })
    }

    /// Whether the form is the part, or a case of it or of a part that is a whole case of it.
    fn rules_give(&mut self, part: u32, form: &[u32]) -> bool {
        self.searches += 1;
        let mut pending: SmallVec<[u32; 16]> = smallvec![part];
        while let Some(next) = pending.pop() {
            if std::mem::replace(&mut self.met_in[next as usize], self.searches) != self.searches {
                let cases = &self.cases[next as usize];
                if *form == [next] || cases.iter().any(|case| **case == *form) {
                    return true;
                }
                pending.extend(cases.iter().filter(|case| case.len() == 1).map(|case| case[0]));
            }
        }
        false
    }

    /// Whether the premises are the claim with each case in turn put in at this place.
    fn covers(&self, claim: &Claim, at: usize, end: End, premises: &[&Claim]) -> Option<bool> {
        let part = *claim.form.get(at)?;
        let mut cases = &self.cases[part as usize];
        let by_letter;
        match self.certificate.parts[part as usize] {
            Part::Letter(_) => return None,
            Part::Name(..) | Part::Tail { .. } => {}
            Part::Any => {
                let letters = cases.iter().filter(|case| case.len() == 1);
                let longer = letters.clone().map(|letter| match end {
                    End::First => smallvec![letter[0], part],
                    End::Last => smallvec![part, letter[0]],
                });
                by_letter = letters.cloned().chain(longer).collect();
                cases = &by_letter;
            }
        }
        let (before, after) = (&claim.form[..at], &claim.form[at + 1..]);
        let is_case = |(case, premise): (&Case, &&Claim)| {
            let form = before.iter().chain(case).chain(after);
            form.eq(&premise.form) && premise.within == claim.within && premise.rank <= claim.rank
        };
        Some(cases.len() == premises.len() && cases.iter().zip(premises).all(is_case))
    }
}
