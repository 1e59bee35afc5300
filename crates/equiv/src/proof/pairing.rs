//! What a certificate says about the non-terminals of the two grammars.

use std::collections::BTreeMap;

use cnfgrade_grammar::NonTerminal;
use serde::Serialize;

use super::certificate::{Certificate, Part, Side};
use super::reshape::MARK;

/// What a proof shows about a non-terminal of each grammar, ε aside.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pairing {
    /// The non-terminal of the expected grammar.
    pub expected: NonTerminal,
    /// The non-terminal of the actual grammar.
    pub actual: NonTerminal,
    /// How the words of the first stand to those of the second.
    pub relation: Relation,
}

/// What a proof shows about two sets of words. It may leave a true converse unshown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Relation {
    /// They are the same.
    Equal,
    /// The second has every word of the first.
    Subset,
    /// The first has every word of the second.
    Superset,
}

impl Certificate {
    /// The pairs of non-terminals that the proof relates: the starts, then the other equal ones.
    pub fn pairings(&self) -> Vec<Pairing> {
        let name = |place: u32| match &self.parts[place as usize] {
            Part::Name(side, name) if !name.name().starts_with(MARK) => {
                Some((*side, (place, name)))
            }
            _ => None,
        };
        let mut found = BTreeMap::new();
        for claim in self.claims.iter().filter(|claim| claim.form.len() == 1) {
            let (pair, relation) = match (name(claim.form[0]), name(claim.within)) {
                (Some((Side::Expected, a)), Some((Side::Actual, b))) => ((a, b), Relation::Subset),
                (Some((Side::Actual, b)), Some((Side::Expected, a))) => {
                    ((a, b), Relation::Superset)
                }
                _ => continue,
            };
            let known = found.entry(pair).or_insert(relation);
            if *known != relation {
                *known = Relation::Equal;
            }
        }
        let pairing = |(((_, expected), (_, actual)), relation)| Pairing {
            expected: NonTerminal::clone(expected),
            actual: NonTerminal::clone(actual),
            relation,
        };
        let mut pairings: Vec<_> = found.into_iter().map(pairing).collect();
        pairings.sort_by_key(|pairing| pairing.relation);
        pairings
    }

    /// How many claims the checker went through.
    pub fn claims(&self) -> usize {
        self.claims.len()
    }
}
