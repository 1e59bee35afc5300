//! A grammar that meets a profile.

use cnfgrade_grammar::Grammar;

use crate::dice::Dice;
use crate::profile::Demand;
use crate::sketch::LoneLetters;
use crate::{Profile, ProfileError, sketch};

const ATTEMPTS: u64 = 5_000;

/// A grammar that meets the profile. The same arguments give the same grammar on any machine.
///
/// Its start is `S`, its other non-terminals are capitals and its terminals are small letters
/// other than `e`. Every non-terminal has a rule, and the language is not empty.
pub fn random_grammar(seed: u64, profile: &Profile) -> Result<Grammar, ProfileError> {
    profile.validate()?;
    let mut furthest = Demand::Nonterminals;
    for attempt in 0..ATTEMPTS {
        match candidate(&mut Dice::new(seed, attempt), profile, LoneLetters::Allowed) {
            Ok(grammar) => return Ok(grammar),
            Err(demand) => furthest = furthest.max(demand),
        }
    }
    Err(ProfileError::Unmet(furthest.to_string()))
}

/// One try at a profile that is known to be valid.
pub(crate) fn candidate(
    dice: &mut Dice,
    profile: &Profile,
    lone: LoneLetters,
) -> Result<Grammar, Demand> {
    let grammar = sketch::draw(dice, profile, lone)?;
    profile.unmet_by(&grammar).map_or(Ok(grammar), Err)
}
