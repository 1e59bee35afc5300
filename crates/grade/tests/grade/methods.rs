//! A right answer earns full marks by any method and under any names.

use cnfgrade_convert::{Direction, EmptyWord, Method, Step, work};
use cnfgrade_generate::{Profile, random_grammar};
use cnfgrade_grade::{Grader, Policy, StepOutcome, Verdict};
use cnfgrade_grammar::{Grammar, NonTerminal};
use cnfgrade_variant::{Variant, VariantId, VariantSet};

use crate::support::*;

pub(crate) fn methods() -> Vec<Method> {
    use Step::*;
    let lab = Method::lab().options().clone();
    let mut unshared = lab.clone().splitting(Direction::Left);
    unshared.share_pairs = false;
    let own = |steps: &[Step], options| Method::new("own", steps, options).unwrap();
    let others = [
        own(&[Epsilon, Unit, Nonproductive, Inaccessible, Cnf], unshared.clone()),
        own(&[Inaccessible, Nonproductive, Epsilon, Unit, Split, Terminals], lab.clone()),
        own(&[Start, Epsilon, Terminals, Split, Unit], lab.clone()),
        own(&[Unit, Epsilon, Unit, Inaccessible, Cnf], lab),
        own(&[Start, Split, Terminals, Epsilon, Unit], unshared),
    ];
    Method::builtin().chain(others).collect()
}

/// How a student names things.
#[derive(Clone, Copy, Debug)]
enum Naming {
    AsGiven,
    /// Helpers take the first letters that the grammar before them does not use.
    FreeLetters,
    /// The variant's names are changed from the outset.
    NewThroughout,
    /// The variant's own names change places in the result.
    RotatedAtTheEnd,
}

fn named(input: &Grammar, mut stages: Stages, naming: Naming) -> (Grammar, Stages) {
    let own: Vec<_> = input.nonterminals().into_iter().cloned().collect();
    match naming {
        Naming::AsGiven => {}
        Naming::NewThroughout => {
            // The reader doubts a name that has lost its only rule, ε, unless the variant has it.
            let has_rules = |name: &NonTerminal| {
                input.rules().iter().any(|it| it.left == *name && !it.is_epsilon())
            };
            let new = |name: &NonTerminal| match own.iter().position(|it| it == name) {
                Some(place) if has_rules(name) => NonTerminal::new(&"RJKLMNO"[place..=place]),
                _ => name.clone(),
            };
            let stages = stages.iter().map(|(step, it)| (*step, it.renamed(new)));
            return (input.renamed(new), stages.collect());
        }
        Naming::RotatedAtTheEnd => {
            let last = &mut stages.last_mut().unwrap().1;
            *last = rotated(last, &own);
        }
        Naming::FreeLetters => {
            let [.., (_, before), (_, last)] = stages.as_mut_slice() else {
                unreachable!("every method has several steps")
            };
            let old = before.nonterminals();
            let letters = ('A'..='Z').map(|letter| NonTerminal::new(letter.to_string()));
            let helpers = last.nonterminals().into_iter().filter(|name| !old.contains(name));
            let letters: Vec<_> =
                helpers.cloned().zip(letters.filter(|it| !old.contains(it))).collect();
            let letter =
                |name: &NonTerminal| letters.iter().find(|it| it.0 == *name).map(|it| it.1.clone());
            *last = last.renamed(|name| letter(name).unwrap_or(name.clone()));
        }
    }
    (input.clone(), stages)
}

/// Grades each `stride`th way of writing a right answer to each variant.
fn check_right_answers(variants: &VariantSet, stride: usize, least_checks: usize) {
    use Naming::*;
    let grader = Grader::new(variants, Policy::default());
    let mut failures = Failures::default();
    let mut count = 0;
    for variant in variants.iter() {
        for method in methods() {
            let layouts = [Layout::Headed, Layout::Bare, Layout::ResultOnly];
            let namings = [AsGiven, FreeLetters, NewThroughout, RotatedAtTheEnd];
            let ways = namings.into_iter().flat_map(|naming| layouts.map(|it| (naming, it)));
            for (naming, layout) in ways {
                count += 1;
                if count % stride != 0 {
                    continue;
                }
                let empty_word = [EmptyWord::Keep, EmptyWord::Drop][count / 120 % 2];
                let steps = work(&variant.grammar, &method, empty_word).unwrap().steps;
                let stages = steps.into_iter().map(|it| (it.step, it.grammar)).collect();
                let (input, stages) = named(&variant.grammar, stages, naming);
                let text = write(&input, &stages, layout);
                let result = grader.assess_text("student", &variant.id, "answer.txt", &text);
                let holds = result.verdict == Verdict::Correct
                    && result.steps.iter().all(|it| it.outcome == StepOutcome::Right)
                    && result.mistakes().is_empty()
                    && !codes(&result).contains(&"different-input")
                    && points(&result) == Some(10.0);
                let what = format!("{} {:?} {naming:?} {layout:?}", variant.id, method.steps());
                let text = format!("{}--\n{text}", cnfgrade_notation::write_text(&variant.grammar));
                failures.check(holds, &what, &text, &result);
            }
        }
    }
    failures.finish(least_checks);
}

pub(crate) fn random_variants(count: u64) -> VariantSet {
    let grammars = (0..).map(|seed| (seed, random_grammar(seed, &Profile::default()).unwrap()));
    let has_words = |(_, it): &(u64, Grammar)| !right_answer(it).rules().is_empty();
    let variant = |(seed, it): (u64, _)| Variant::new(VariantId::new(seed.to_string()), it);
    VariantSet::new(grammars.filter(has_words).map(variant).take(count as usize)).unwrap()
}

#[test]
fn right_answers_to_the_lab_earn_full_marks() {
    check_right_answers(&VARIANTS, 7, 500);
}

#[test]
fn right_answers_to_random_grammars_earn_full_marks() {
    check_right_answers(&random_variants(40), 13, 300);
}

#[test]
#[ignore = "needs a minute"]
fn every_way_of_writing_a_right_answer_earns_full_marks() {
    check_right_answers(&VARIANTS, 1, 3_800);
}

#[test]
#[ignore = "needs a minute"]
fn right_answers_to_many_random_grammars_earn_full_marks() {
    check_right_answers(&random_variants(400), 7, 6_000);
}
