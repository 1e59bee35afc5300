//! Pairs of answers that share choices which are rare in the class. No mark depends on them.
//!
//! Answers meet through an index of their choices, so pairs with nothing in common cost nothing.

mod choices;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use cnfgrade_variant::ProblemId;

pub use choices::Choices;
use choices::{Choice, Kind};

/// A choice is rare while no more answers than this have it.
const MOST_SHARING: usize = 5;
/// The most choices that a pair's description lists.
const MOST_LISTED: usize = 8;

/// Two answers, and what they share.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SimilarPair {
    /// Their places in the list that was compared.
    pub students: [usize; 2],
    /// The place of their problem in the assignment; 0 if there is none.
    pub problem: usize,
    /// What they share, with formulas between backticks.
    pub why: String,
}

/// The pairs that share enough in one problem, those that share most first.
pub fn similar_pairs<'a>(students: impl IntoIterator<Item = &'a Choices>) -> Vec<SimilarPair> {
    let students: Vec<_> = students.into_iter().collect();
    let problems = students.iter().map(|it| it.answers.len()).max().unwrap_or(0);
    let mut pairs: Vec<_> = (0..problems).flat_map(|it| in_problem(&students, it)).collect();
    pairs.sort_by_key(|(weight, _)| Reverse(*weight));
    pairs.into_iter().map(|(_, pair)| pair).collect()
}

/// The pairs in the problem at this place, with their weights.
fn in_problem(class: &[&Choices], problem: usize) -> Vec<(u32, SimilarPair)> {
    let answers = class.iter().enumerate();
    let answers = answers.filter_map(|(place, it)| Some((place, it.answers.get(problem)?)));
    let mut sizes = HashMap::<_, usize>::new();
    let mut makers = HashMap::<_, Vec<usize>>::new();
    for (place, answer) in answers {
        *sizes.entry(&answer.variant).or_default() += 1;
        for choice in &answer.made {
            // A name is as odd in any variant.
            let variant = (choice.kind != Kind::Name).then_some(&answer.variant);
            makers.entry((variant, choice)).or_default().push(place);
        }
    }
    let mut shared = BTreeMap::<_, Vec<&Choice>>::new();
    for ((_, choice), places) in makers.iter().filter(|(_, it)| it.len() <= MOST_SHARING) {
        for (index, &first) in places.iter().enumerate() {
            for &second in &places[index + 1..] {
                shared.entry([first, second]).or_default().push(choice);
            }
        }
    }
    let mut pairs = Vec::new();
    for (students, mut choices) in shared {
        let [first, second] = students.map(|place| class[place]);
        let is_one_group = first.group.is_some() && first.group == second.group;
        let (weight, answer) = (weight(&choices), &first.answers[problem]);
        if !is_one_group && weight >= least_weight(sizes[&answer.variant]) {
            choices.sort();
            let why = why(&choices, answer.problem.as_ref());
            pairs.push((weight, SimilarPair { students, problem, why }));
        }
    }
    pairs
}

fn weight(choices: &[&Choice]) -> u32 {
    let count = |kind| choices.iter().filter(|it| it.kind == kind).count() as u32;
    // One oversight can lose many rules, so those count once.
    let slight = count(Kind::Name) + count(Kind::MissingRule).min(1);
    slight + 2 * (count(Kind::Whole) + count(Kind::WrongRule) + count(Kind::IdleHelper))
}

/// The more answers a variant has, the more of them agree by chance.
fn least_weight(answers: usize) -> u32 {
    3 + 2 * (answers / 4).max(1).ilog10()
}

fn why(choices: &[&Choice], problem: Option<&ProblemId>) -> String {
    let phrase = |Choice { kind, text }: &Choice| match kind {
        Kind::Whole => "the same wrong grammar, names and order aside".to_owned(),
        Kind::WrongRule => format!("the wrong rule `{text}`"),
        Kind::IdleHelper => format!("an unused helper for `{text}`"),
        Kind::Name => format!("a helper named `{text}`"),
        Kind::MissingRule => format!("no rule `{text}`"),
    };
    let listed: Vec<_> = choices.iter().take(MOST_LISTED).map(|it| phrase(it)).collect();
    let more = if choices.len() > MOST_LISTED { "; and more" } else { "" };
    let both = problem.map_or("Both".into(), |id| format!("In problem {id}, both"));
    format!("{both} have {}{more}.", listed.join("; "))
}
