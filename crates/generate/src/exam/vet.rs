//! Draws one candidate and holds it to the standard, cheapest checks first.

use std::fmt;

use cnfgrade_convert::{EmptyWord, Method, Mistake, Step, Working, work};
use cnfgrade_equiv::{Language, Options, Reference};
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_variant::{Census, LanguageFlaw, Sign, Trap, idle_steps, traps};

use super::ExamProfile;
use super::plan::MAX_CNF_RULES;
use crate::dice::Dice;
use crate::profile::Demand;
use crate::sketch::LoneLetters;
use crate::{Feature, Profile, random};

/// What would make one variant odd among the others, so that it occurs only by request.
const ODDITIES: [Feature; 4] =
    [Feature::EmptyWord, Feature::OnlyEpsilon, Feature::SelfLoop, Feature::UnitCycle];

#[derive(Debug)]
pub(super) struct Candidate {
    pub(super) working: Working,
    pub(super) census: Census,
    pub(super) traps: Vec<Trap>,
}

/// Why a candidate is turned down. The order is that of the checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    Profile(Demand),
    Oddity(Feature),
    Untidy,
    IdleStep(Step),
    Effort,
    Language(LanguageFlaw),
    Unnoticed(Mistake),
    Unproved,
    Repeat,
}

pub(super) fn candidate(
    dice: &mut Dice,
    profile: &ExamProfile,
    method: &Method,
) -> Result<Candidate, Obstacle> {
    let grammar = random::candidate(dice, &profile.grammar, lone_letters(method));
    let grammar = grammar.map_err(Obstacle::Profile)?;
    let is_odd = |it: &Feature| !allows(&profile.grammar, *it) && it.occurs_in(&grammar);
    refuse(ODDITIES.into_iter().find(is_odd), Obstacle::Oddity)?;
    if !is_tidy(&grammar) {
        return Err(Obstacle::Untidy);
    }
    let working = work(&grammar, method, EmptyWord::Keep).map_err(|_| Obstacle::Effort)?;
    refuse(idle_steps(&working).next(), Obstacle::IdleStep)?;
    let sizes = profile.cnf_rules.unwrap_or((1..=MAX_CNF_RULES).into());
    if !sizes.contains(working.result().rules().len()) {
        return Err(Obstacle::Effort);
    }
    let census = Census::of(&grammar).ok_or(Obstacle::Effort)?;
    refuse(census.flaws(working.result()).next(), Obstacle::Language)?;
    let reference = Reference::new(&grammar);
    let traps = noticed_traps(&working, &reference, &profile.grammar)?;
    let comparison = reference.compare(working.result(), &Options::default());
    if comparison.language != Language::Proved {
        return Err(Obstacle::Unproved);
    }
    Ok(Candidate { working, census, traps })
}

/// A later `unit` step undoes the mistake of replacing the terminal in `A -> a`.
fn lone_letters(method: &Method) -> LoneLetters {
    let last = |kinds: &[Step]| method.steps().iter().rposition(|step| kinds.contains(step));
    if last(&[Step::Unit]) > last(&[Step::Terminals, Step::Cnf]) {
        LoneLetters::Avoided
    } else {
        LoneLetters::Allowed
    }
}

fn refuse<T>(fault: Option<T>, obstacle: fn(T) -> Obstacle) -> Result<(), Obstacle> {
    fault.map(obstacle).map_or(Ok(()), Err)
}

fn allows(profile: &Profile, feature: Feature) -> bool {
    profile.features.contains(&feature) || profile.optional_features.contains(&feature)
}

/// Whether a teacher would set it as it stands.
fn is_tidy(grammar: &Grammar) -> bool {
    let stutters = |rule: &Rule| {
        let mut triples = rule.right.array_windows();
        triples.any(|[a, b, c]| a == b && b == c)
    };
    let groups = grammar.by_left();
    let most = 1 + 2 * grammar.rules().len() / groups.len();
    !grammar.rules().iter().any(stutters)
        && groups.values().all(|rules| rules.len() <= most)
        && groups[grammar.start()].len() > 1
        && grammar.trimmed().terminals() == grammar.terminals()
}

fn noticed_traps(
    working: &Working,
    reference: &Reference,
    profile: &Profile,
) -> Result<Vec<Trap>, Obstacle> {
    let check = |trap: Trap| match trap.sign {
        Sign::None => Err(Obstacle::Unnoticed(trap.mistake)),
        // This leftover costs marks only where the working is shown, and need not be invited.
        Sign::Leftover(_)
            if trap.mistake == Mistake::MentionedSymbolKept
                && !allows(profile, Feature::InaccessibleChain) =>
        {
            Err(Obstacle::Unnoticed(trap.mistake))
        }
        _ => Ok(trap),
    };
    traps(working, reference).map(check).collect()
}

impl Obstacle {
    /// Roughly the work that it takes to get this far.
    pub(super) fn cost(self) -> u64 {
        match self {
            Self::Profile(_) | Self::Oddity(_) | Self::Untidy => 1,
            Self::IdleStep(_) | Self::Effort => 8,
            Self::Language(_) => 40,
            Self::Unnoticed(_) => 80,
            Self::Unproved | Self::Repeat => 300,
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cause, remedy) = match *self {
            Self::Profile(demand) => return demand.fmt(f),
            Self::Oddity(feature) => (
                format!("every candidate also has the feature `{feature}`"),
                "add that to `optional_features`, or allow more `nonterminals`",
            ),
            Self::Untidy => (
                "no candidate has evenly spread rules that use every terminal".to_owned(),
                "allow more `rules`",
            ),
            Self::IdleStep(step) => (
                format!("the step `{step}` has no work to do in any candidate"),
                "allow more `rules`, or use another method",
            ),
            Self::Effort => (
                "no candidate's CNF has as few or as many rules as `cnf_rules` allows".to_owned(),
                "change that, or `rules` and `longest_right_side`",
            ),
            Self::Language(flaw) => (
                format!("every candidate's language {flaw}"),
                "allow other `terminals`, more `rules` or another `longest_right_side`",
            ),
            Self::Unnoticed(mistake) => (
                format!("the mistake `{mistake}` or another would go unnoticed in every candidate"),
                "allow more `terminals`, or fewer `rules` or `features`",
            ),
            Self::Unproved => {
                ("no candidate's CNF can be proved right".to_owned(), "allow fewer `rules`")
            }
            Self::Repeat => (
                "new candidates repeat the languages of earlier variants".to_owned(),
                "ask for fewer variants, or allow more `rules` or `terminals`",
            ),
        };
        write!(f, "{cause}; {remedy}")
    }
}
