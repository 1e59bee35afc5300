//! An endless series of variants that are fair beside each other.
//!
//! Candidates are numbered, and each is drawn and vetted from its number alone. Those that pass
//! are taken in order. So threads cannot change the series, and a longer exam begins as a shorter.

mod plan;
mod vet;

use std::collections::{HashSet, VecDeque};

use cnfgrade_convert::{Method, Working};
use cnfgrade_variant::{Census, Trap, Variant, VariantId, VariantSet};
use rayon::prelude::*;

pub use plan::{Difficulty, ExamProfile};
use vet::{Candidate, Obstacle};

use crate::dice::Dice;
use crate::{ProfileError, Span};

/// The candidates vetted at a time.
const BATCH: u64 = 512;
/// The most work that the search for one variant can have saved up, in [`Obstacle::cost`].
const MAX_CREDIT: u64 = 50_000;
/// The work that each variant adds to the savings. A profile that costs more runs them down.
const CREDIT_PER_VARIANT: u64 = 5_000;
/// The variants whose median size sets the effort, where the profile does not.
const PILOT_SIZE: usize = 31;
/// One seed for every pilot, so that exams of one profile and method are equally hard.
const PILOT_SEED: u64 = u64::MAX;

/// A generated variant, with all that its key shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExamVariant {
    /// The variant. Its expected CNF is proved to have its language.
    pub variant: Variant,
    /// The worked solution.
    pub working: Working,
    /// The known mistakes that it invites, and how each shows.
    pub traps: Vec<Trap>,
}

/// The variants of one seed, with the ids 1, 2, 3 and so on.
///
/// An item is an error when the profile has no more variants to give.
#[derive(Debug)]
pub struct Exam {
    seed: u64,
    profile: ExamProfile,
    method: Method,
    /// The languages so far, the lab's among them.
    taken: HashSet<Census>,
    vetted: VecDeque<Result<Box<Candidate>, Obstacle>>,
    attempts: u64,
    credit: u64,
    made: usize,
}

impl Exam {
    /// The series for these options, or the reason why there is none.
    pub fn new(seed: u64, profile: &ExamProfile, method: &Method) -> Result<Self, ProfileError> {
        let mut profile = profile.clone().with_work_for(method);
        profile.validate()?;
        if profile.cnf_rules.is_none() {
            let pilot = Self::begin(PILOT_SEED, profile.clone(), method);
            profile.cnf_rules = Some(pilot.usual_effort()?);
        }
        Ok(Self::begin(seed, profile, method))
    }

    /// The profile with nothing left open. It gives this same series again.
    pub fn profile(&self) -> &ExamProfile {
        &self.profile
    }

    fn begin(seed: u64, profile: ExamProfile, method: &Method) -> Self {
        let lab = VariantSet::builtin();
        let lab: Vec<_> = lab.iter().map(|variant| &variant.grammar).collect();
        Self {
            seed,
            profile,
            method: method.clone(),
            taken: lab.into_par_iter().filter_map(Census::of).collect(),
            vetted: VecDeque::new(),
            attempts: 0,
            credit: MAX_CREDIT,
            made: 0,
        }
    }

    /// The sizes within a seventh of the median, whose ratio is at most 4 to 3.
    fn usual_effort(mut self) -> Result<Span, ProfileError> {
        let first = self.search()?;
        let others = std::iter::from_fn(|| self.search().ok());
        let found = [first].into_iter().chain(others).take(PILOT_SIZE);
        let mut sizes: Vec<_> = found.map(|it| it.working.result().rules().len()).collect();
        sizes.sort_unstable();
        let median = sizes[sizes.len() / 2];
        Ok((median - median / 7..=median + median / 7).into())
    }

    fn search(&mut self) -> Result<Box<Candidate>, ProfileError> {
        let mut furthest = None;
        loop {
            let obstacle = match self.next_vetted() {
                Ok(found) if self.taken.insert(found.census.clone()) => {
                    self.credit = MAX_CREDIT.min(self.credit + CREDIT_PER_VARIANT);
                    self.made += 1;
                    return Ok(found);
                }
                Ok(_) => Obstacle::Repeat,
                Err(obstacle) => obstacle,
            };
            self.credit = self.credit.saturating_sub(obstacle.cost());
            let worst = furthest.map_or(obstacle, |other| obstacle.max(other));
            if self.credit == 0 {
                let (found, cause) = (self.made, worst.to_string());
                return Err(match found {
                    0 => ProfileError::Unmet(cause),
                    _ => ProfileError::Exhausted { found, cause },
                });
            }
            furthest = Some(worst);
        }
    }

    fn next_vetted(&mut self) -> Result<Box<Candidate>, Obstacle> {
        loop {
            if let Some(result) = self.vetted.pop_front() {
                return result;
            }
            let vet = |attempt| {
                let dice = &mut Dice::new(self.seed, attempt);
                vet::candidate(dice, &self.profile, &self.method).map(Box::new)
            };
            let batch = self.attempts..self.attempts + BATCH;
            self.vetted = batch.into_par_iter().map(vet).collect();
            self.attempts += BATCH;
        }
    }
}

impl Iterator for Exam {
    type Item = Result<ExamVariant, ProfileError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.search().map(|found| {
            let Candidate { working, traps, .. } = *found;
            let id = VariantId::new(self.made.to_string());
            let mut variant = Variant::new(id, working.input.clone());
            variant.expected = Some(working.result().clone());
            variant.method = Some(self.method.clone());
            ExamVariant { variant, working, traps }
        }))
    }
}
