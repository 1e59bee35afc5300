//! Conversions worked by hand, and facts about the lab's variants.

use cnfgrade_convert::{Direction, EmptyWord, Method, Options, Step, convert, work};
use cnfgrade_equiv::derive;
use cnfgrade_grammar::{Grammar, NonTerminal};
use serde::Deserialize;

use crate::support::{assert_same, cases, check_method, read, variants, words};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    method: Method,
    #[serde(default)]
    empty_word: EmptyWord,
    input: String,
    steps: Vec<Vec<String>>,
}

#[test]
fn each_step_gives_what_was_worked_by_hand() {
    for case in cases::<Case>(include_str!("../data/examples.toml")) {
        let working = work(&read(&case.input), &case.method, case.empty_word).unwrap();
        let names: Vec<_> = working.steps.iter().map(|worked| worked.step.name()).collect();
        let expected: Vec<_> = case.steps.iter().map(|step| &step[0]).collect();
        assert_eq!(names, expected, "{}", case.name);
        for ((before, worked), step) in working.with_inputs().zip(&case.steps) {
            let expected = step.get(1).map_or(before.clone(), |text| read(text));
            let context = format!("{}: {}", case.name, worked.step);
            assert_same(&worked.grammar, &expected, &context);
        }
    }
}

#[test]
fn every_method_converts_every_variant() {
    let variants = variants();
    assert_eq!(variants.len(), 32);
    for grammar in &variants {
        Method::builtin().for_each(|method| check_method(grammar, &method, 5));
    }
}

#[test]
fn nonproductive_has_work_in_six_variants_and_empty_word_in_four() {
    let with_work = |step| {
        let numbered = (1..).zip(variants());
        let busy = numbered.filter(|(_, grammar)| {
            let working = work(grammar, &Method::lab(), EmptyWord::Keep).unwrap();
            let mut steps = working.with_inputs();
            steps.any(|(before, worked)| worked.step == step && *before != worked.grammar)
        });
        busy.map(|(number, _)| number).collect::<Vec<u32>>()
    };
    assert_eq!(with_work(Step::Nonproductive), [3, 11, 15, 19, 27, 31]);
    assert_eq!(with_work(Step::EmptyWord), [4, 10, 20, 26]);
}

#[test]
fn a_word_of_n_letters_takes_2n_minus_1_steps() {
    for grammar in variants() {
        let result = convert(&grammar, &Method::lab(), EmptyWord::Drop).unwrap();
        let words = words(&result, 4);
        assert!(!words.is_empty());
        for word in words {
            let derivation = derive(&result, &word).unwrap().unwrap();
            assert_eq!(derivation.rules().len(), 2 * word.len() - 1);
        }
    }
}

fn split_left(grammar: &Grammar, names: &[(&str, &str)]) -> Grammar {
    let method = Method::lab().with_options(Options::default().splitting(Direction::Left));
    let result = convert(grammar, &method, EmptyWord::Keep).unwrap();
    result.renamed(|name| {
        let pair = names.iter().find(|(ours, _)| *ours == name.name());
        pair.map_or(name.clone(), |(_, theirs)| NonTerminal::new(theirs))
    })
}

#[test]
fn splitting_variant_17_to_the_left_gives_the_known_answer() {
    let known = read(
        "S -> F A | A C | a | E C | B C | A S | F D | b | G A
         A -> a | E C | B C | A S | F D | b | G A
         B -> b | G A; C -> B A; D -> F G | H C; E -> A S; F -> a; G -> b; H -> F G",
    );
    let names = [("T_a", "F"), ("T_b", "G"), ("X1", "E"), ("X2", "H")];
    assert_same(&split_left(&variants()[16], &names), &known, "variant 17");
}

#[test]
fn splitting_variant_22_to_the_left_gives_the_known_answer() {
    let known = read(
        "S -> A S | W C | Y A | b | Y B | a | A C | X C | Z S | B C
         A -> A S | W C | Y A | b | a | Z S | X C | B C
         C -> B A; B -> b | Y A; Z -> A C; Y -> a; X -> A S; W -> Z S",
    );
    let names = [("T_a", "Y"), ("X1", "W"), ("X2", "Z"), ("X3", "X")];
    let ours = split_left(&variants()[21], &names);
    assert_same(&ours, &known, "variant 22");
    assert_eq!(words(&ours, 4).len(), 2 + 4 + 8 + 16);
}
