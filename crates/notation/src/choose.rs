//! Picks the conversion of the variant from among the conversions that a text shows.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use rustc_hash::FxHashSet;

use crate::read::Grammars;
use crate::stages::has_inner_epsilon;
use crate::vocabulary::Terms;
use crate::{Answer, Doubt, DoubtKind, Stage};

/// A conversion is unrelated when fewer of its right sides than this come from the variant.
const UNRELATED: f32 = 0.2;
/// A conversion is a rival when it is this close to the one that is most like the variant.
const CLOSE: f32 = 0.2;

/// Stages that follow from each other.
type Run = Vec<Candidate>;

#[derive(Default)]
struct Selection {
    /// The conversion of the variant.
    stages: Run,
    /// The results of other conversions that could be meant.
    rivals: Vec<Candidate>,
    /// The results of conversions that seem to be of other grammars.
    passed_over: Vec<Candidate>,
}

fn conversion(variant: Option<&Grammar>, stages: Run) -> Selection {
    let Some(variant) = variant else {
        return Selection { stages, ..Selection::default() };
    };
    let is_input = |stage: &Candidate| stage.grammar().rules() == variant.rules();
    let (mut inputs, runs): (Vec<_>, Vec<_>) =
        runs(stages, variant).into_iter().partition(|run| run.iter().all(is_input));
    let (mut runs, unrelated) = related(variant, runs);
    let finished = runs.iter().rposition(|run| run.last().is_some_and(is_finished));
    let Some(place) = finished.or(runs.len().checked_sub(1)) else {
        return Selection { stages: inputs.pop().unwrap_or_default(), ..Selection::default() };
    };
    let mut stages = runs.remove(place);
    // The steps one by one, and then the input again with only the result.
    let is_working =
        |run: &Run| run.len() >= 4 && is_input(&run[0]) && !run.last().is_some_and(is_finished);
    if place > 0 && stages.len() == 2 && is_input(&stages[0]) && is_working(&runs[place - 1]) {
        stages.splice(..1, runs.remove(place - 1));
    }
    let lacks_input = !is_input(&stages[0]) && !has_inner_epsilon(stages[0].grammar());
    let input = inputs.into_iter().flatten().next();
    if let Some(input) = input.filter(|input| lacks_input && input.place < stages[0].place) {
        stages.insert(0, input);
    }
    let results =
        |runs: Vec<Run>| runs.into_iter().filter_map(|mut run| run.pop()).filter(is_finished);
    // However little of the variant is left in it, a part of the result may be its last stage.
    let result = &stages[stages.len() - 1];
    let is_remains = |other: &Candidate| {
        other.place > result.place && other.grammar().rules().is_subset(result.grammar().rules())
    };
    let (remains, passed_over): (Vec<_>, _) = results(unrelated).partition(is_remains);
    let rivals = results(runs).chain(remains).collect();
    Selection { stages, rivals, passed_over }
}

fn runs(stages: Vec<Candidate>, variant: &Grammar) -> Vec<Run> {
    let mut runs = Vec::<Run>::new();
    for stage in stages {
        match runs.last_mut() {
            Some(run) if run.last().is_some_and(|last| continues(last, &stage, variant)) => {
                run.push(stage)
            }
            _ => runs.push(vec![stage]),
        }
    }
    runs
}

fn is_finished(stage: &Candidate) -> bool {
    stage.grammar().is_cnf()
        || (Terms::of(stage.heading()).names_result()
            && !Terms::of(stage.heading()).names_early_step())
}

/// Whether a grammar can be the next stage after another.
fn continues(last: &Candidate, next: &Candidate, variant: &Grammar) -> bool {
    let (before, after) = (last.grammar(), next.grammar());
    if after.rules() == variant.rules() {
        return before.rules() == variant.rules();
    }
    let shared = before.rules().intersection(after.rules()).count();
    if before.is_cnf() && before != variant {
        // Tidying keeps most rules. What was expected is not a stage of what came out.
        let is_compared = Terms::of(last.heading()).names_expectation()
            || Terms::of(next.heading()).names_expectation();
        let is_tidied = shared * 2 >= after.rules().len() && shared * 3 >= before.rules().len();
        let is_pruned =
            shared == after.rules().len() && Terms::of(next.heading()).names_early_step();
        return (is_tidied || is_pruned || after.trimmed() == before.trimmed()) && !is_compared;
    }
    if Terms::of(next.heading()).names_expectation() && likeness(after, variant) < UNRELATED {
        return false;
    }
    let is_new_input = has_inner_epsilon(after) && !has_inner_epsilon(before);
    let is_related = || shared >= 2 || shares_names(after, before);
    is_finished(next) || (!is_new_input && is_related())
}

fn shares_names(grammar: &Grammar, other: &Grammar) -> bool {
    let (names, others) = (grammar.nonterminals(), other.nonterminals());
    names.intersection(&others).count() * 5 >= others.len() * 3
}

/// The conversions that are most like one of the variant, and the rest.
fn related(variant: &Grammar, mut runs: Vec<Run>) -> (Vec<Run>, Vec<Run>) {
    let mut rest = Vec::new();
    let has_input = |run: &[Candidate]| run[0].grammar().rules() == variant.rules();
    if runs.iter().any(|run| has_input(run) && run.last().is_some_and(is_finished)) {
        rest.extend(runs.extract_if(.., |run| {
            !has_input(run) && has_inner_epsilon(run[0].grammar()) && !is_finished(&run[0])
        }));
    }
    let is_example = |run: &[Candidate]| {
        let first = run[0].grammar();
        // The variant under other names is as large, and has the same letters.
        let is_unlike = first.rules().len() * 5 < variant.rules().len() * 3
            || !first.terminals().is_subset(&variant.terminals());
        let is_worked =
            run.len() > 1 && !first.is_cnf() && !shares_names(first, variant) && is_unlike;
        is_worked || Terms::of(run[0].heading()).names_expectation()
    };
    if let [only] = runs.as_slice()
        && (has_input(only) || !is_example(only))
    {
        return (runs, rest);
    }
    let score = |run: &[Candidate]| {
        likeness(run[0].grammar(), variant).max(likeness(run[run.len() - 1].grammar(), variant))
    };
    rest.extend(runs.extract_if(.., |run| is_example(run) && score(run) < UNRELATED));
    let best = runs.iter().map(|run| score(run)).fold(0.0, f32::max);
    rest.extend(runs.extract_if(.., |run| score(run) < best - CLOSE));
    (runs, rest)
}

/// The share of a grammar's longer right sides that, with helpers written out, the variant has
/// or gets by leaving out nullable symbols.
fn likeness(grammar: &Grammar, variant: &Grammar) -> f32 {
    let by_left = grammar.by_left();
    let given = variant.by_left();
    let nullable = variant.nullable();
    let is_given = |rule: &Rule| {
        let mut originals = given.get(&rule.left).into_iter().flatten();
        originals.any(|original| {
            is_shortening(&rule.right, &original.right, |name| nullable.contains(name))
        })
    };
    let helper = |name: &NonTerminal| match by_left.get(name).map(Vec::as_slice) {
        Some([only]) if name != grammar.start() && !is_given(only) => Some(only.right.as_slice()),
        _ => None,
    };
    let main_rules = grammar.rules().iter().take(500).filter(|rule| helper(&rule.left).is_none());
    let sides: FxHashSet<_> = main_rules
        .map(|rule| written_out(&rule.right, helper))
        .filter(|side| side.len() > 1)
        .collect();
    let is_from_variant = |side: &&Vec<Symbol>| {
        variant
            .rules()
            .iter()
            .any(|rule| is_shortening(side, &rule.right, |name| nullable.contains(name)))
    };
    sides.iter().filter(is_from_variant).count() as f32 / sides.len().max(1) as f32
}

fn written_out<'a>(
    right: &'a [Symbol],
    helper: impl Fn(&NonTerminal) -> Option<&'a [Symbol]>,
) -> Vec<Symbol> {
    let mut pending: Vec<_> = right.iter().rev().collect();
    let mut side = Vec::new();
    // Helpers may form a cycle.
    let mut budget = 32;
    while let Some(symbol) = pending.pop() {
        match symbol.nonterminal().and_then(&helper) {
            Some(body) if budget > 0 && body.len() <= 8 => {
                budget -= 1;
                pending.extend(body.iter().rev());
            }
            _ => side.push(symbol.clone()),
        }
    }
    side
}

fn is_shortening(
    side: &[Symbol],
    original: &[Symbol],
    is_nullable: impl Fn(&NonTerminal) -> bool,
) -> bool {
    let mut rest = side.iter().peekable();
    let fits = original.iter().all(|symbol| {
        rest.next_if_eq(&symbol).is_some() || symbol.nonterminal().is_some_and(&is_nullable)
    });
    fits && rest.next().is_none()
}

struct Candidate {
    place: usize,
    stage: Stage,
}

impl Candidate {
    fn grammar(&self) -> &Grammar {
        &self.stage.grammar
    }

    fn heading(&self) -> &str {
        self.stage.heading.as_ref().map_or("", |heading| &heading.text)
    }
}

pub(crate) fn answer(grammars: &Grammars<'_>, variant: Option<&Grammar>) -> Answer {
    let wholes = grammars.stages.iter().enumerate().filter(|(_, stage)| !stage.is_fragment);
    let wholes = wholes.map(|(place, stage)| Candidate { place, stage: stage.clone() });
    let Selection { stages, rivals, passed_over } = conversion(variant, wholes.collect());
    let Some((first, result)) = stages.first().zip(stages.last()) else {
        return Answer::default();
    };
    let mut doubts = grammars.doubts(first.place, result.place);
    for (kind, others) in [(DoubtKind::OtherResult, rivals), (DoubtKind::PassedOver, passed_over)] {
        let others = others.iter().rev().filter(|it| it.grammar() != result.grammar()).take(4);
        doubts.extend(others.map(|other| Doubt {
            kind: kind.clone(),
            line: *other.stage.lines.start(),
            other_reading: Some(other.grammar().clone()),
        }));
    }
    let heading = Terms::of(result.heading());
    let is_early = heading.names_early_step() && !heading.names_normal_form();
    if variant.is_some() && is_early && !result.grammar().is_cnf() {
        let line = *result.stage.lines.end();
        doubts.push(Doubt { kind: DoubtKind::ResultNotShown, line, other_reading: None });
    }
    Answer { stages: stages.into_iter().map(|it| it.stage).collect(), doubts }
}
