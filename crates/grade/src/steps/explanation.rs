//! What each stage of a chain is taken to be.

use std::rc::Rc;
use std::sync::Arc;

use super::chain::Chain;
use super::costs::Cost;
use super::fit::Fit;
use super::heading::Hints;
use crate::RuleDiff;
use crate::origin::Origin;
use crate::step_set::Steps;

/// What one stage is taken to be.
#[derive(Clone)]
pub(super) struct Reading {
    pub(super) role: Role,
    /// The steps that it is listed under.
    pub(super) steps: Steps,
    pub(super) cost: Cost,
}

#[derive(Clone)]
pub(super) enum Role {
    /// The input or an earlier stage again. It may stand for steps that change nothing.
    Reprint,
    /// A log or scratch work, which nothing follows from.
    Log,
    /// The first half of a step that the next stage completes.
    Part,
    /// The input, with these rules miscopied.
    Miscopy(RuleDiff),
    /// Right work.
    Right(Rc<Fit>),
    /// Work with a slip in one of these steps, which need not be shown.
    Wrong(Rc<Fit>, Steps),
    /// A stage past the limits.
    TooLarge,
}

impl Reading {
    pub(super) fn new(role: Role, steps: Steps, cost: Cost) -> Self {
        Self { role, steps, cost }
    }

    pub(super) fn fit(&self) -> Option<&Fit> {
        match &self.role {
            Role::Right(fit) | Role::Wrong(fit, _) => Some(fit),
            _ => None,
        }
    }

    /// Whether the next stage follows from this one.
    pub(super) fn leads_on(&self) -> bool {
        !matches!(self.role, Role::Reprint | Role::Log | Role::Part)
    }

    pub(super) fn is_slip(&self) -> bool {
        matches!(self.role, Role::Wrong(..) | Role::Miscopy(_))
    }
}

/// Which stage a heading speaks of.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Headings {
    #[default]
    AboveTheirStage,
    /// Captions.
    BelowTheirStage,
    /// Each step prints the grammar that it starts from.
    AboveTheStageBefore,
}

/// A reading for each of the first stages of a chain.
#[derive(Clone, Default)]
pub(super) struct Explanation {
    pub(super) readings: Vec<Reading>,
    pub(super) headings: Headings,
    /// The steps that the readings list.
    pub(super) shown: Steps,
    pub(super) cost: Cost,
}

impl Explanation {
    pub(super) fn with(&self, reading: Reading) -> Self {
        let mut longer = self.clone();
        longer.cost += reading.cost;
        longer.shown |= reading.steps;
        longer.readings.push(reading);
        longer
    }

    /// What the headings say of a stage.
    pub(super) fn hints(&self, chain: &Chain, place: usize) -> Hints {
        let own = chain.links[place].hints;
        let other = match self.headings {
            Headings::AboveTheirStage => return own,
            Headings::BelowTheirStage => Some(place + 1),
            Headings::AboveTheStageBefore => place.checked_sub(1),
        };
        let other = other.and_then(|place| chain.links.get(place));
        Hints { steps: other.map_or(Steps::NONE, |it| it.hints.steps), ..Hints::default() }
    }

    /// The grammars that a stage could follow from, the latest first and the variant last.
    pub(super) fn origins<'a>(
        &'a self,
        chain: &'a Chain,
        place: usize,
    ) -> impl Iterator<Item = &'a Arc<Origin>> {
        let places = (0..place).rev().filter(|&place| self.readings[place].leads_on());
        places.map(|place| chain.origin(place)).chain([chain.exercise.origin()])
    }

    /// The student's own grammar before a stage.
    pub(super) fn origin<'a>(&'a self, chain: &'a Chain, place: usize) -> &'a Arc<Origin> {
        self.origins(chain, place).next().unwrap_or(chain.exercise.origin())
    }
}
