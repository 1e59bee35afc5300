//! The right language from the wrong work, and right work on the wrong variant.

use cnfgrade_convert::{Method, Mistake, Step, apply, convert_with_mistake};
use cnfgrade_equiv::{EmptyWord, Options, compare};
use cnfgrade_grade::result::{FindingKind, VariantSource};
use cnfgrade_grade::{PrintedInput, Verdict, Work};
use cnfgrade_grammar::{Grammar, NonTerminal};
use cnfgrade_notation::{Source, show_rule, write_text};
use cnfgrade_variant::{Variant, VariantId};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

fn with_every_word() -> impl Iterator<Item = &'static Variant> {
    let ids = ["1", "4", "6", "17", "20", "22", "26"].into_iter();
    ids.map(|id| VARIANTS.get(&VariantId::new(id)).unwrap())
}

#[test]
fn a_grammar_of_all_words_is_not_correct() {
    for variant in with_every_word() {
        let letters = variant.grammar.terminals().into_iter();
        let letters: String = letters.map(|letter| format!(" | {letter}")).collect();
        for text in [format!("S -> SS{letters}"), format!("S -> ZZ{letters}\nZ -> ZZ{letters}")] {
            let result = grade(variant, &text);
            assert_eq!(result.verdict, Verdict::NeedsReview, "{}", variant.id);
            assert!(codes(&result).contains(&"not-derived"), "{}", variant.id);
            assert_eq!(result.score, None);
        }
    }
}

#[test]
fn an_answer_in_which_a_nonterminal_lost_a_word_is_not_correct() {
    let mut failures = Failures::default();
    let options = Options::up_to(7).with_empty_word(EmptyWord::Ignored);
    for variant in with_every_word() {
        let right = right_answer(&variant.grammar);
        let own = variant.grammar.nonterminals();
        for rule in right.rules() {
            let answer = right.filtered(|other| other != rule);
            let has_changed = |name: &&NonTerminal| {
                let from = |it: &Grammar| it.clone().with_start((*name).clone());
                own.contains(name)
                    && compare(&from(&right), &from(&answer), &options).language.differs()
            };
            let is_changed = right.nonterminals().iter().any(has_changed);
            let result = grade_result(variant, &answer);
            let what = format!("{} without {}", variant.id, show_rule(rule));
            let holds = (result.verdict != Verdict::Correct) == is_changed;
            failures.check(holds, &what, &write_text(&answer), &result);
        }
    }
    failures.finish(150);
}

#[test]
fn right_work_on_another_variant_needs_review() {
    let mut failures = Failures::default();
    let variants: Vec<_> = VARIANTS.iter().collect();
    for (place, done) in variants.iter().enumerate() {
        let stages = five_steps(&done.grammar, None);
        let layouts = [Layout::Headed, Layout::Bare, Layout::ResultOnly];
        for (shift, layout) in [1, 2, 5, 16, 21, 27].into_iter().zip(layouts.repeat(2)) {
            let assigned = variants[(place + shift) % variants.len()];
            let text = write(&done.grammar, &stages, layout);
            let result = grade(assigned, &text);
            let has = |kind| result.findings.iter().any(|it| it.kind == kind);
            let printed = FindingKind::DifferentInput(PrintedInput::Variant(done.id.clone()));
            // A known mistake can turn one variant into another, and that is the likelier story.
            let is_mistake = layout == Layout::ResultOnly && !result.mistakes().is_empty();
            let holds = result.verdict == Verdict::NeedsReview
                && has(FindingKind::RightForOtherVariant(done.id.clone()))
                && has(printed) == (layout == Layout::Headed)
                && wrong_steps(&result).is_empty();
            let what = format!("{} for {} {layout:?}", done.id, assigned.id);
            failures.check(holds || is_mistake, &what, &text, &result);
        }
    }
    failures.finish(190);
}

#[test]
fn a_wrong_answer_that_generates_every_word_is_incorrect() {
    let variant = VARIANTS.get(&VariantId::new("2")).unwrap();
    let right = write_text(&right_answer(&variant.grammar));
    for text in ["S -> SS | a | b".to_owned(), format!("{right}S -> S S | a")] {
        assert_eq!(grade(variant, &text).verdict, Verdict::Incorrect, "{text}");
    }
}

/// A right answer, one with a known mistake, or one that lacks a rule.
fn some_answer(variant: &Variant, kind: usize) -> Grammar {
    if let Some(&mistake) = Mistake::ALL.get(kind) {
        return convert_with_mistake(&variant.grammar, &Method::lab(), mistake).unwrap();
    }
    let simplified = &five_steps(&variant.grammar, None)[3].1;
    let dropped = simplified.rules().get_index(kind - Mistake::ALL.len());
    apply(Step::Cnf, &simplified.filtered(|rule| Some(rule) != dropped)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn renaming_helpers_and_reordering_rules_never_change_a_verdict(
        place in 0..32_usize,
        kind in 0..50_usize,
        letters in Just(Vec::from_iter('A'..='Z')).prop_shuffle(),
        order in Just(Vec::from_iter(0..100_usize)).prop_shuffle(),
    ) {
        let variant = VARIANTS.iter().nth(place).unwrap();
        let answer = some_answer(variant, kind);
        let (own, used) = (variant.grammar.nonterminals(), answer.nonterminals());
        let helpers = used.iter().filter(|name| !own.contains(*name));
        // Names of the variant that the answer has dropped are free again.
        let free = letters.iter().map(|letter| NonTerminal::new(letter.to_string()));
        let names: Vec<_> = helpers.zip(free.filter(|name| !used.contains(name))).collect();
        let renamed = answer.renamed(|name| {
            let new = names.iter().find(|(old, _)| **old == name);
            new.map_or(name, |(_, new)| new).clone()
        });
        let rules = order.iter().filter_map(|&index| renamed.rules().get_index(index));
        let shuffled = Grammar::new(renamed.start().clone(), rules.cloned());
        prop_assert_eq!(shuffled.rules().len(), answer.rules().len());
        let (before, after) = (grade_result(variant, &answer), grade_result(variant, &shuffled));
        prop_assert_eq!(before.verdict, after.verdict, "{}\n{:?}", write_text(&shuffled), codes(&after));
    }
}

#[test]
fn an_input_file_is_a_sign_of_work_whether_or_not_the_variant_is_assigned() {
    let variant = VARIANTS.get(&VariantId::new("13")).unwrap();
    let pair = |rule| show_rule(rule).replace(" -> ", "\t").replace(' ', "") + "\n";
    let input: String = variant.grammar.rules().iter().map(pair).collect();
    let other_lab = Source::new("lab1/lexer.md", "Lab 1: a lexer and its tokens");
    let sources = [other_lab, Source::new("data.txt", input)];
    for assigned in [None, Some((variant.id.clone(), VariantSource::Roster))] {
        let mut work = Work::new("student", &sources);
        work.assigned = assigned;
        assert_eq!(GRADER.assess(&work).result.verdict, Verdict::NeedsReview);
    }
}

#[test]
fn the_input_earns_nothing_under_any_names() {
    let mut failures = Failures::default();
    for variant in VARIANTS.iter() {
        let given = &variant.grammar;
        for (suffix, start_suffix) in [("", ""), ("1", ""), ("1", "1")] {
            let copy = given.renamed(|name| {
                let suffix = if name == given.start() { start_suffix } else { suffix };
                NonTerminal::new(format!("{name}{suffix}"))
            });
            for before in [String::new(), write_text(given)] {
                let text = format!("{before}\nFinal CNF:\n{}", write_text(&copy));
                let result = grade(variant, &text);
                let holds = points(&result).is_none_or(|points| points == 0.0);
                failures.check(holds, variant.id.as_str(), &text, &result);
            }
        }
    }
    failures.finish(190);
}
