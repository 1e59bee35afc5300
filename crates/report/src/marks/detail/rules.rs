//! Grammars for display, with the rules at fault marked.

use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Evidence, Verdict};
use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule};
use cnfgrade_notation::show_right;
use serde::Serialize;

use crate::printable::clipped;

/// The most left sides, and right sides of each, that are shown.
const MOST: usize = 100;

/// The rules of one left side.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Group {
    pub(super) left: String,
    pub(super) rights: Vec<Right>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Right {
    pub(super) text: String,
    is_marked: bool,
}

/// One left side in the answer and in the expected grammar.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Pair {
    left: String,
    answer: Vec<Right>,
    expected: Vec<Right>,
}

pub(super) fn plain(grammar: &Grammar) -> Vec<Group> {
    groups(grammar, &OrderedSet::default())
}

/// The final grammar. Marked are the rules out of shape, and those that the repair takes out.
pub(super) fn as_read(result: &Assessment, evidence: &Evidence) -> Vec<Group> {
    let misshapen = result.shape_faults.iter().map(|fault| &fault.rule);
    let removed = evidence.repair.iter().flat_map(|repair| &repair.remove);
    let marked = misshapen.chain(removed).collect();
    let read = result.grammar.as_ref();
    read.map(|it| groups(it, &marked)).unwrap_or_default()
}

/// The answer beside the expected grammar. In a right answer, no difference is a fault.
pub(super) fn compared(result: &Assessment, evidence: &Evidence) -> Vec<Pair> {
    let Some(comparison) = &evidence.comparison else {
        return Vec::new();
    };
    let differing = comparison.diff.extra.iter().chain(&comparison.diff.missing);
    let marked = differing.filter(|_| result.verdict != Verdict::Correct);
    let marked = marked.collect();
    let (answer, expected) = (comparison.answer.by_left(), comparison.expected.by_left());
    let lefts: OrderedSet<_> = expected.keys().chain(answer.keys()).collect();
    let sorted = |rules: Option<&Vec<&Rule>>| {
        let mut rules = rules.cloned().unwrap_or_default();
        rules.sort_by_cached_key(|rule| (rule.right.len(), show_right(&rule.right)));
        rights(&rules, &marked)
    };
    let pair = |left: &&NonTerminal| Pair {
        left: name(left),
        answer: sorted(answer.get(left)),
        expected: sorted(expected.get(left)),
    };
    lefts.into_iter().take(MOST).map(pair).collect()
}

fn groups(grammar: &Grammar, marked: &OrderedSet<&Rule>) -> Vec<Group> {
    let by_left = grammar.by_left();
    let group = |(left, rules): (&&NonTerminal, &Vec<&Rule>)| Group {
        left: name(left),
        rights: rights(rules, marked),
    };
    let rest =
        (by_left.len() > MOST).then(|| Group { left: "…".into(), rights: vec![ellipsis()] });
    by_left.iter().take(MOST).map(group).chain(rest).collect()
}

fn rights(rules: &[&Rule], marked: &OrderedSet<&Rule>) -> Vec<Right> {
    let right = |rule: &&Rule| Right {
        text: clipped(&show_right(&rule.right), 200).into_owned(),
        is_marked: marked.contains(rule),
    };
    let rest = (rules.len() > MOST).then(ellipsis);
    rules.iter().take(MOST).map(right).chain(rest).collect()
}

fn name(left: &NonTerminal) -> String {
    clipped(left.name(), 40).into_owned()
}

fn ellipsis() -> Right {
    Right { text: "…".into(), is_marked: false }
}
