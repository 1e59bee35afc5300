//! Limits, and grammars on which recursion would overflow or quadratic work would be refused.

use cnfgrade_convert::{
    Analysis, ConvertError, EmptyWord, Method, Options, Step, apply_with, convert, work,
};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};

use crate::support::read;

fn name(number: usize) -> NonTerminal {
    NonTerminal::new(format!("N{number}"))
}

fn letter(number: usize) -> Symbol {
    Terminal::new(format!("t{number}")).into()
}

/// The symbols 0 to `length`, of which the last derives one letter.
fn chain(length: usize, rights: impl Fn(usize) -> Vec<Vec<Symbol>>) -> Grammar {
    let rules = (0..length).flat_map(|number| {
        let rights = rights(number).into_iter();
        rights.map(move |right| Rule::new(name(number), right))
    });
    Grammar::new(name(0), rules.chain([Rule::new(name(length), [letter(0)])]))
}

/// One rule of these nullable symbols.
fn nullable_rule(numbers: impl Iterator<Item = usize> + Clone) -> Grammar {
    let right: Vec<Symbol> = numbers.clone().map(|number| name(number).into()).collect();
    let rules = numbers.flat_map(|n| [Rule::new(name(n), [letter(n)]), Rule::new(name(n), [])]);
    Grammar::new(name(0), rules.chain([Rule::new(name(0), right)]))
}

fn size(grammar: &Grammar, method: &str) -> Result<usize, ConvertError> {
    let result = convert(grammar, &Method::named(method).unwrap(), EmptyWord::Keep)?;
    assert!(result.is_cnf());
    Ok(result.rules().len())
}

#[test]
fn twenty_nullable_symbols_need_compact() {
    let grammar = nullable_rule(1..21);
    assert!(size(&grammar, "compact").unwrap() <= 500);
    for method in ["lab", "sipser", "lecture", "lesson"] {
        let error = size(&grammar, method).unwrap_err().to_string();
        assert!(error.contains("`N0` has 20 nullable"), "{error}");
        assert!(error.contains("--method compact"), "{error}");
    }
    assert!(size(&nullable_rule(1..500), "lab").is_err());
}

#[test]
fn equal_copies_count_once() {
    let grammar = nullable_rule(std::iter::repeat_n(1, 100));
    assert_eq!(size(&grammar, "lecture"), Ok(200));
}

#[test]
fn copies_are_counted_exactly() {
    // There are 14 different copies of the first rule, so 17 in all, for 4 rules.
    let grammar = read("S -> A B A c A | a; A -> ε; B -> ε");
    let within = |limit| apply_with(Step::Epsilon, &grammar, &Options::default().limited_to(limit));
    assert_eq!(within(13).unwrap().rules().len(), 15);
    assert!(within(12).is_err());
}

#[test]
fn a_chain_of_100_000_unit_rules_converts() {
    let grammar = chain(100_000, |n| vec![vec![name(n + 1).into()]]);
    assert_eq!(size(&grammar, "lab"), Ok(1));
    assert_eq!(size(&grammar, "sipser"), Ok(100_002));
}

#[test]
fn a_long_cycle_is_explained_without_its_closure() {
    let grammar = chain(5_000, |n| vec![vec![name((n + 1) % 5_000).into()], vec![letter(0)]]);
    let working = work(&grammar, &Method::lab(), EmptyWord::Keep).unwrap();
    let analysis = working.explanations().nth(1).unwrap().analysis;
    assert!(matches!(analysis, Analysis::UnitGraph { closure: None, .. }));
}

#[test]
fn a_closure_that_later_steps_drop_is_not_built() {
    let link = |to: usize| vec![name(to.min(5_000)).into()];
    let ladder = chain(5_000, |n| vec![link(n + 1), link(n + 2), vec![letter(n)]]);
    for method in ["lab", "lesson", "compact"] {
        assert_eq!(size(&ladder, method), Ok(5_000));
    }
    let error = work(&ladder, &Method::compact(), EmptyWord::Keep).unwrap_err();
    assert!(error.to_string().contains("without `--steps`"), "{error}");
}

#[test]
fn a_result_that_is_itself_too_large_is_refused() {
    let next = |n: usize| Symbol::from(name(n + 1));
    let grammar = chain(5_000, |n| vec![vec![next(n)], vec![letter(n), next(n)]]);
    let error = size(&grammar, "compact").unwrap_err();
    assert!(error.to_string().contains("`max_added_rules`"), "{error}");
}

#[test]
fn a_very_long_right_side_converts() {
    let right: Vec<_> = (0..50_000).map(|n| letter(n % 2)).collect();
    let grammar = Grammar::new(name(0), [Rule::new(name(0), right)]);
    assert_eq!(size(&grammar, "lab"), Ok(50_001));
    assert!(size(&nullable_rule(std::iter::repeat_n(1, 50_000)), "compact").unwrap() < 1_000);
}
