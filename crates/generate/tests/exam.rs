//! What an exam promises, checked from plain lists of words and not by the generator's own means.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::collections::BTreeSet;

use cnfgrade_convert::{Method, Mistake, apply_with, work_with_mistake};
use cnfgrade_equiv::{derive, plain};
use cnfgrade_generate::{Difficulty, Exam, ExamProfile, ExamVariant, ProfileError};
use cnfgrade_grammar::{Grammar, Terminal};
use cnfgrade_notation::write_rules;
use cnfgrade_variant::{Sign, VariantSet};

fn exam(difficulty: Difficulty, method: &Method, file: &str) -> Result<Exam, ProfileError> {
    let profile = ExamProfile::new(difficulty, method).adjusted(file)?;
    Exam::new(7, &profile, method)
}

fn first(count: usize, exam: Exam) -> Vec<ExamVariant> {
    exam.take(count).map(Result::unwrap).collect()
}

/// The words of length 1 to `length`, each letter as its place in the alphabet.
fn words(grammar: &Grammar, length: usize) -> BTreeSet<Vec<usize>> {
    let letters = Vec::from_iter(grammar.terminals());
    let place = |letter: &Terminal| letters.binary_search(&letter).unwrap();
    let words = plain::words(grammar, length).into_iter();
    let words = words.filter(|word| !word.is_empty());
    words.map(|word| word.iter().map(place).collect()).collect()
}

/// The least of the language's images under every renaming of three letters.
fn canonical(words: &BTreeSet<Vec<usize>>) -> BTreeSet<Vec<usize>> {
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let image = |order: [usize; 3]| {
        let rename = |word: &Vec<usize>| word.iter().map(|&letter| order[letter]).collect();
        words.iter().map(rename).collect::<BTreeSet<_>>()
    };
    orders.map(image).into_iter().min().unwrap()
}

/// Whether some useful symbol derives itself with other symbols beside it.
fn pumps(cnf: &Grammar) -> bool {
    let cnf = cnf.trimmed();
    cnf.rules().iter().any(|rule| {
        let reaches_left = |name: &_| {
            let from = cnf.clone().with_start(Clone::clone(name));
            from.accessible().contains(&rule.left)
        };
        rule.nonterminals().any(reaches_left)
    })
}

fn check_one(made: &ExamVariant, method: &Method) {
    let grammar = &made.variant.grammar;
    let (cnf, shown) = (made.variant.expected.as_ref().unwrap(), write_rules(grammar));
    let mut before = grammar.clone();
    let mut done = BTreeSet::new();
    for &step in method.steps() {
        let after = apply_with(step, &before, method.options()).unwrap();
        assert!(!done.insert(step) || after != before, "{step}\n{shown}");
        before = after;
    }
    let short = words(grammar, 7);
    assert!(cnf.is_cnf() && pumps(cnf), "{shown}");
    assert_eq!(words(cnf, 7), short, "{shown}");
    let count = |lengths: &[usize]| short.iter().filter(|it| lengths.contains(&it.len())).count();
    assert!(count(&[1, 2, 3]) > 0 && count(&[1, 2, 3, 4, 5]) > 2 && count(&[6, 7]) > 0);
    assert!(10 * count(&[7]) <= 9 * grammar.terminals().len().pow(7), "{shown}");

    for mistake in Mistake::ALL {
        let faulty = work_with_mistake(grammar, method, mistake).unwrap();
        let trap = made.traps.iter().find(|trap| trap.mistake == mistake);
        let result = faulty.result();
        let has = |grammar, word: &[Terminal]| derive(grammar, word).unwrap().is_some();
        let is_as_promised = match trap.map(|trap| &trap.sign) {
            None => faulty.steps == made.working.steps,
            Some(Sign::Shape(_)) => !result.is_cnf(),
            Some(Sign::Word(word, _)) => has(grammar, word) != has(result, word),
            Some(Sign::Leftover(name)) => {
                mistake == Mistake::DeadRulesKept && result.is_on_right_side(name)
            }
            Some(Sign::None) => false,
        };
        assert!(is_as_promised, "{mistake}\n{shown}");
    }
}

fn check_every_method(difficulty: Difficulty) {
    for method in Method::builtin() {
        let made = first(4, exam(difficulty, &method, "").unwrap());
        let sizes = made.iter().map(|it| it.working.result().rules().len());
        assert!(2 * sizes.clone().max().unwrap() <= 3 * sizes.min().unwrap());
        made.iter().for_each(|one| check_one(one, &method));
    }
}

#[test]
fn easy_variants_are_worth_setting() {
    check_every_method(Difficulty::Easy);
}

#[test]
fn lab_variants_are_worth_setting() {
    check_every_method(Difficulty::Lab);
}

#[test]
fn hard_variants_are_worth_setting() {
    check_every_method(Difficulty::Hard);
}

#[test]
fn languages_differ_and_traps_move_around() {
    // A narrow profile, in which candidates often have one language.
    let file = "terminals = 2\nnonterminals = 4\nrules = 8";
    let made = first(60, exam(Difficulty::Easy, &Method::lab(), file).unwrap());
    let grammars = || made.iter().map(|it| &it.variant.grammar);
    let language = |grammar| canonical(&words(grammar, 8));
    let languages: BTreeSet<_> = grammars().map(language).collect();
    assert_eq!(languages.len(), made.len());
    let lab = VariantSet::builtin();
    let binary = lab.iter().filter(|it| it.grammar.terminals().len() == 2);
    assert!(languages.is_disjoint(&binary.map(|it| language(&it.grammar)).collect()));

    for name in ["A", "B", "C"].map(cnfgrade_grammar::NonTerminal::new) {
        assert!(grammars().any(|it| it.nullable().contains(&name)));
        assert!(grammars().any(|it| !it.productive().contains(&name)));
        assert!(grammars().any(|it| !it.accessible().contains(&name)));
    }
}

#[test]
fn the_settled_profile_gives_the_same_series() {
    let method = Method::named("lesson").unwrap();
    let open = exam(Difficulty::Easy, &method, "").unwrap();
    let file = toml::to_string(open.profile()).unwrap();
    let settled = exam(Difficulty::Hard, &method, &file).unwrap();
    let variants = |exam| Vec::from_iter(first(3, exam).into_iter().map(|it| it.variant));
    assert_eq!(variants(open), variants(settled));
}

#[test]
fn a_profile_that_cannot_be_met_names_its_constraint() {
    let cases = [
        ("rules = 5\nnonterminals = 6", "`rules` is too small"),
        ("nonterminals = 3", "do not fit in that many `nonterminals`"),
        ("rules = 6", "that many `rules`"),
        ("longest_right_side = 2", "`long-rule` needs `longest_right_side`"),
        ("cnf_rules = [2, 3]", "as `cnf_rules` allows"),
        ("cnf_rules = [20, 31]", "within 1.5 times"),
        ("terminals = [3, 2]", "`terminals` is 3 to 2"),
        ("\nfeatures = ['left']", "line 2: unknown variant `left`"),
        ("rule = 9", "line 1: unknown field `rule`"),
        ("format = 2\nrule = 9", "has format 2"),
    ];
    for (file, cause) in cases {
        let exam = exam(Difficulty::Lab, &Method::lab(), file);
        let error = exam.and_then(|mut exam| exam.next().unwrap()).unwrap_err();
        assert!(error.to_string().contains(cause), "{file}: {error}");
    }
}

#[test]
fn a_profile_that_runs_out_says_how_many_it_has() {
    let method = Method::named("lecture").unwrap();
    let file = "terminals = 2\nnonterminals = 2\nrules = 5\ncnf_rules = [7, 8]";
    let mut exam = exam(Difficulty::Easy, &method, file).unwrap().take(100);
    let error = exam.find_map(Result::err).unwrap().to_string();
    assert!(error.contains("gives only") && error.contains("repeat"), "{error}");
}
