//! The Chomsky normal form check.

use serde::{Deserialize, Serialize};

use crate::{Grammar, Rule, Symbol};

/// A rule that CNF does not allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShapeFault {
    /// The rule.
    pub rule: Rule,
    /// What is wrong with it.
    pub kind: ShapeFaultKind,
}

/// The ways in which a rule can break CNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ShapeFaultKind {
    /// `A -> ε`, where `A` is not the start.
    EpsilonRule,
    /// `S -> ε`, where the start `S` is on a right side.
    NullableStartOnRight,
    /// `A -> B`.
    UnitRule,
    /// `A -> a B`.
    TerminalInPair,
    /// Three symbols or more.
    TooLong,
}

impl Grammar {
    /// The rules that are not in CNF, in order.
    pub fn shape_faults(&self) -> Vec<ShapeFault> {
        let fault = |rule: &Rule| {
            let kind = self.fault_of(rule)?;
            let rule = rule.clone();
            Some(ShapeFault { rule, kind })
        };
        self.rules().iter().filter_map(fault).collect()
    }

    /// Whether every rule is in CNF.
    pub fn is_cnf(&self) -> bool {
        self.rules().iter().all(|rule| self.fault_of(rule).is_none())
    }

    fn fault_of(&self, rule: &Rule) -> Option<ShapeFaultKind> {
        match rule.right.as_slice() {
            [] if rule.left != *self.start() => Some(ShapeFaultKind::EpsilonRule),
            [] => {
                self.is_on_right_side(self.start()).then_some(ShapeFaultKind::NullableStartOnRight)
            }
            [Symbol::Terminal(_)] | [Symbol::NonTerminal(_), Symbol::NonTerminal(_)] => None,
            [_] => Some(ShapeFaultKind::UnitRule),
            [_, _] => Some(ShapeFaultKind::TerminalInPair),
            _ => Some(ShapeFaultKind::TooLong),
        }
    }
}
