//! The form that a problem asks for, other than the normal form.

use cnfgrade_grammar::{Grammar, Rule, ShapeFaultKind};
use cnfgrade_variant::Ask;

use super::useless_symbols;
use crate::Exercise;
use crate::result::FindingKind;

/// The rules that such a problem asks to be rid of.
fn offending(ask: Ask, grammar: &Grammar) -> Vec<Rule> {
    use ShapeFaultKind::{EpsilonRule, NullableStartOnRight, UnitRule};
    let faults = grammar.shape_faults().into_iter();
    let of_kinds =
        |kinds: &[_]| faults.filter(|it| kinds.contains(&it.kind)).map(|it| it.rule).collect();
    match ask {
        Ask::NoEpsilon => of_kinds(&[EpsilonRule, NullableStartOnRight]),
        Ask::NoUnit => of_kinds(&[UnitRule]),
        Ask::NoUseless => grammar.rules().difference(grammar.trimmed().rules()).cloned().collect(),
        _ => Vec::new(),
    }
}

pub(super) fn breach(ask: Ask, grammar: &Grammar) -> Option<FindingKind> {
    let first = offending(ask, grammar).into_iter().next()?;
    Some(match ask {
        Ask::NoEpsilon => FindingKind::EpsilonRuleLeft(first),
        Ask::NoUnit => FindingKind::UnitRuleLeft(first),
        // A start that generates nothing is useless too.
        _ => FindingKind::UselessLeft(
            Some(useless_symbols(grammar)).filter(|it| !it.is_empty()).unwrap_or(vec![first.left]),
        ),
    })
}

impl Exercise {
    /// Whether a grammar has the form that is asked for.
    pub(crate) fn has_form(&self, grammar: &Grammar) -> bool {
        match self.ask() {
            Ask::Cnf => grammar.is_cnf(),
            ask => offending(ask, grammar).is_empty(),
        }
    }

    /// By what share a grammar has fewer offending rules than the input.
    pub(crate) fn progress(&self, grammar: &Grammar) -> f64 {
        let [all, left] = [self.grammar(), grammar].map(|it| offending(self.ask(), it).len());
        all.saturating_sub(left) as f64 / all.max(1) as f64
    }
}
