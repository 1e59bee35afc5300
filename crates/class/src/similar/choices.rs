//! What is unusual in one answer, in a form that renaming helpers and reordering do not change.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use cnfgrade_grade::result::{Assessment, FindingKind};
use cnfgrade_grade::{Grader, PrintedInput, RuleDiff, Verdict};
use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Symbol};
use cnfgrade_variant::{ProblemId, VariantId};

use crate::Record;

/// A larger grammar is no answer that a person wrote.
const MOST_RULES: usize = 500;
/// The most helpers that are written out in one rule. They may refer to each other in a ring.
const MOST_EXPANSIONS: usize = 40;
/// Rounds of telling symbols apart by their rules.
const ROUNDS: usize = 4;
/// Shorter names, such as `X1`, `T_a` and `NT2`, are everybody's.
const SHORTEST_ODD_NAME: usize = 3;

/// What [`similar_pairs`](super::similar_pairs) needs of one student.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub(super) group: Option<String>,
    /// One for each problem of the assignment, in its order, or else the only one.
    pub(super) answers: Vec<Answer>,
}

#[derive(Clone, Debug)]
pub(super) struct Answer {
    /// Its problem, if there are several.
    pub(super) problem: Option<ProblemId>,
    pub(super) variant: Option<VariantId>,
    pub(super) made: BTreeSet<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Choice {
    pub(super) kind: Kind,
    pub(super) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Kind {
    Whole,
    WrongRule,
    IdleHelper,
    Name,
    MissingRule,
}

impl Choices {
    /// The choices in a student's final grammar, or in that of each problem.
    pub fn of(record: &Record, grader: &Grader<'_>) -> Self {
        let answer = |Record { result, .. }: &Record| {
            let answer = result.grammar.as_ref().filter(|it| it.rules().len() <= MOST_RULES);
            let made = answer.zip(grader.given(result)).map(|(it, given)| made(result, it, given));
            Answer {
                problem: result.problem.clone().filter(|_| record.problems.len() > 1),
                variant: result.variant.clone(),
                made: made.unwrap_or_default(),
            }
        };
        let whole = record.problems.is_empty().then_some(record);
        let answers = record.problems.iter().chain(whole).map(answer).collect();
        Self { group: record.group.clone(), answers }
    }
}

fn made(result: &Assessment, answer: &Grammar, given: &Grammar) -> BTreeSet<Choice> {
    let originals = given.nonterminals();
    let by_left = answer.by_left();
    let is_helper = |left: &NonTerminal| !originals.contains(left) && left != answer.start();
    let single = by_left.iter().filter(|(left, rules)| is_helper(left) && rules.len() == 1);
    let helpers: Helpers<'_> = single.map(|(left, rules)| (*left, &rules[0].right[..])).collect();
    let mut made = BTreeSet::new();
    let mut add = |kind, text| made.insert(Choice { kind, text });
    for (helper, right) in &helpers {
        let stem = helper.name().split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
        let spelt = || written_out(right, &helpers);
        // A name such as `AaB` only spells what it stands for.
        let is_spelling = |spelt: String| stem.chars().skip(1).all(|it| spelt.contains(it));
        if stem.chars().count() >= SHORTEST_ODD_NAME && !is_spelling(spelt()) {
            add(Kind::Name, stem.to_owned());
        }
        if !answer.is_on_right_side(helper) {
            add(Kind::IdleHelper, spelt());
        }
    }
    let shown = |it: &Rule| format!("{} -> {}", it.left, written_out(&it.right, &helpers));
    let slips = slips(result);
    for diff in &slips {
        for (kind, rules) in [(Kind::WrongRule, &diff.extra), (Kind::MissingRule, &diff.missing)] {
            for rule in rules {
                add(kind, shown(rule));
            }
        }
    }
    if result.verdict == Verdict::Incorrect && !slips.is_empty() {
        add(Kind::Whole, shape(answer).to_string());
    }
    made
}

/// The wrong and missing rules, unless they have a cause that students come to by themselves.
fn slips(result: &Assessment) -> Vec<&RuleDiff> {
    let kinds = || result.findings.iter().map(|finding| &finding.kind);
    if kinds().any(|kind| matches!(kind, FindingKind::KnownMistake(_) | FindingKind::Unfinished)) {
        return Vec::new();
    }
    let diffs = kinds().filter_map(|kind| match kind {
        FindingKind::WrongStep { diff, .. }
        | FindingKind::FaultyRules(diff)
        | FindingKind::DifferentInput(PrintedInput::Miscopy(diff)) => Some(diff),
        _ => None,
    });
    diffs.collect()
}

type Helpers<'a> = OrderedMap<&'a NonTerminal, &'a [Symbol]>;

fn written_out(right: &[Symbol], helpers: &Helpers<'_>) -> String {
    let mut waiting: Vec<_> = right.iter().rev().collect();
    let (mut names, mut expansions) = (Vec::new(), 0);
    while let Some(symbol) = waiting.pop() {
        match symbol.nonterminal().and_then(|it| helpers.get(&it)) {
            Some(right) if expansions < MOST_EXPANSIONS => {
                expansions += 1;
                waiting.extend(right.iter().rev());
            }
            _ => names.push(symbol.name()),
        }
    }
    if names.is_empty() { "ε".into() } else { names.join(" ") }
}

/// A number that grammars share if they differ only in their names and their order.
fn shape(grammar: &Grammar) -> u64 {
    let mut colours = OrderedMap::from_iter([(grammar.start(), 1)]);
    for _ in 0..ROUNDS {
        let mut next = OrderedMap::from_iter([(grammar.start(), 1_u64)]);
        for rule in grammar.rules() {
            let mut hasher = DefaultHasher::new();
            for symbol in &rule.right {
                match symbol.nonterminal() {
                    Some(name) => colours.get(&name).hash(&mut hasher),
                    None => symbol.name().hash(&mut hasher),
                }
            }
            let colour = next.entry(&rule.left).or_default();
            *colour = colour.wrapping_add(hasher.finish());
        }
        colours = next;
    }
    colours.get(&grammar.start()).copied().unwrap_or_default()
}
