//! The known mistakes.

use cnfgrade_convert::{
    EmptyWord, Method, Mistake, Options, apply, convert, convert_with_mistake, work_with_mistake,
};
use serde::Deserialize;

use crate::support::{assert_same, cases, read, variants};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    mistake: Mistake,
    input: String,
    first: String,
    #[serde(default)]
    others: Vec<String>,
}

fn all_cases() -> Vec<Case> {
    cases(include_str!("../data/mistakes.toml"))
}

#[test]
fn each_mistake_does_what_a_faulty_program_would() {
    for case in all_cases() {
        let (mistake, input) = (case.mistake, read(&case.input));
        let faulty = mistake.apply(&input).unwrap();
        assert_same(&faulty, &read(&case.first), mistake.code());
        assert_ne!(faulty, apply(mistake.step(), &input).unwrap(), "{mistake}");
        let outcomes = mistake.outcomes(mistake.step(), &input, &Options::default());
        for other in &case.others {
            let outcomes = outcomes.as_ref().unwrap();
            assert!(outcomes.contains(&read(other)), "{mistake}: {other}");
        }
    }
}

#[test]
fn each_mistake_has_a_case() {
    let mut tested: Vec<_> = all_cases().iter().map(|case| case.mistake).collect();
    tested.dedup();
    assert_eq!(tested, Mistake::ALL);
}

#[test]
fn a_mistake_spoils_its_own_step_and_no_other() {
    for grammar in variants() {
        for mistake in Mistake::ALL {
            let working = work_with_mistake(&grammar, &Method::lab(), mistake).unwrap();
            for (before, worked) in working.with_inputs() {
                let expected = if mistake.affects(worked.step) {
                    mistake.apply(before)
                } else {
                    apply(worked.step, before)
                };
                assert_same(&worked.grammar, &expected.unwrap(), mistake.code());
            }
        }
    }
}

#[test]
fn mistakes_of_cnf_also_spoil_methods_that_take_it_in_two_steps() {
    let grammar = read("S -> a A b A | a; A -> b | b S");
    let of_cnf = Mistake::ALL.into_iter();
    for mistake in of_cnf.filter(|mistake| mistake.step().name() == "cnf") {
        for method in ["sipser", "lecture", "lesson"].map(|name| Method::named(name).unwrap()) {
            let right = convert(&grammar, &method, EmptyWord::Keep).unwrap();
            let faulty = convert_with_mistake(&grammar, &method, mistake).unwrap();
            assert_ne!(faulty, right, "{mistake} by {method}");
        }
    }
}
