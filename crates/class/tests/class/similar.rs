//! Which answers are pointed out as similar.

use cnfgrade_class::{Choices, similar_pairs};

use super::{Course, GRADER, RIGHT};

fn pairs(answers: &[&str]) -> Vec<([usize; 2], String)> {
    let names: Vec<_> = (0..answers.len()).map(|it| format!("class/{it}.txt")).collect();
    let files: Vec<_> = names.iter().map(String::as_str).zip(answers.iter().copied()).collect();
    let course = Course::new(&files);
    let choices = course.open().grade(|record| Choices::of(&record, &GRADER)).students;
    similar_pairs(&choices).into_iter().map(|it| (it.students, it.why)).collect()
}

fn disguised(answer: &str) -> String {
    let renamed = answer.replace('X', "K").replace('P', "M").replace('Q', "N");
    let mut lines: Vec<_> = renamed.lines().collect();
    lines[1..].reverse();
    lines.join("\n")
}

#[test]
fn the_same_wrong_rule_is_found_under_other_names_and_in_another_order() {
    let wrong = RIGHT.replace("S -> XB", "S -> XX | XB");
    let other = RIGHT.replace("S -> XB", "S -> YX | XB");
    let found = pairs(&[RIGHT, &wrong, &other, &disguised(&wrong)]);
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.0)), [[1, 3]]);
    assert!(found[0].1.contains("the wrong rule `S -> a a`"), "{found:?}");
    // What many share is no longer rare.
    assert_eq!(pairs(&[wrong.as_str(); 6]), []);
}

#[test]
fn right_answers_are_similar_only_by_odd_helpers() {
    assert_eq!(pairs(&[RIGHT, RIGHT, &disguised(RIGHT)]), []);
    let odd = format!("{RIGHT}\nU -> XX\nV -> YX");
    let found = pairs(&[&odd, RIGHT, &disguised(&odd)]);
    let why = "Both have an unused helper for `a a`; an unused helper for `b a`.";
    assert_eq!(found, [([0, 2], why.to_owned())]);
}
