//! A class with an assignment: the sum, and decisions on single problems.

use cnfgrade_class::{Class, Options, Record, Warning};
use cnfgrade_grade::{Grader, Policy};
use cnfgrade_intake::pdf_text;
use cnfgrade_variant::{AssignmentFile, VariantSet};

use crate::{Course, RIGHT};

const ASSIGNMENT: &str = "format = 1
[[problems]]
variants = 'built-in'
[[problems]]
ask = 'language'
points = 5
rules = ['S -> x S y | ε']";

/// Each student's verdicts and scores, the sum's first, and the warnings.
fn marks(answers: &[&str], overrides: &str) -> Result<(Vec<String>, Vec<Warning>), String> {
    let names: Vec<_> = (1..=answers.len()).map(|it| format!("class/s{it}.txt")).collect();
    let overrides = format!("format = 1\n{overrides}");
    let mut files: Vec<_> = names.iter().map(String::as_str).zip(answers.iter().copied()).collect();
    files.push(("overrides.toml", &overrides));
    let course = Course::new(&files);
    let assignment = AssignmentFile::read(ASSIGNMENT)
        .unwrap()
        .load(|_| Ok::<_, ()>(VariantSet::builtin()))
        .unwrap();
    let grader = Grader::for_assignment(&assignment, Policy::default());
    let mut options = Options::default();
    (options.variant, options.overrides) = ("13".parse().ok(), Some(course.path("overrides.toml")));
    let class = Class::open(&course.path("class"), &grader, &pdf_text, &options);
    let mark = |Record { result, .. }: &Record| match &result.score {
        Some(score) => format!("{} {}/{}", result.verdict, score.points, score.out_of),
        None => result.verdict.to_string(),
    };
    let all = |record: Record| {
        Vec::from_iter([&record].into_iter().chain(&record.problems).map(mark)).join(", ")
    };
    let graded = class.map_err(|error| format!("{error:#}"))?.grade(all);
    Ok((graded.students, graded.warnings))
}

#[test]
fn decisions_go_to_their_problems_and_the_sum_follows() {
    let answer = format!("Problem 2\nSee the other sheet.\n\nProblem 1\n{RIGHT}");
    let cases = [
        ("", "needs-review, correct 10/10, needs-review"),
        ("problems.2.grammar = 'S -> xSy | ε'", "correct 15/15, correct 10/10, correct 5/5"),
        ("problems.2.score = 2\nadjust = -1", "incorrect 11/15, correct 10/10, incorrect 2/5"),
        (
            "problems.2.verdict = 'no-answer'\nproblems.1.adjust = -3",
            "incorrect 7/15, correct 7/10, no-answer 0/5",
        ),
        ("verdict = 'correct'", "correct 15/15, correct 10/10, correct 5/5"),
        ("score = 12", "incorrect 12/15, correct 10/10, needs-review"),
    ];
    for (decided, expected) in cases {
        let (marks, _) = marks(&[&answer], &format!("[students.s1]\n{decided}")).unwrap();
        assert_eq!(marks, [expected], "{decided}");
    }
}

#[test]
fn a_decision_that_fits_no_problem_is_refused_with_the_remedy() {
    let cases = [
        ("problems.3.score = 1", "the assignment has 1, 2"),
        ("problems.2.score = 9", "problem 2: the score 9 is not between"),
        ("grammar = 'S -> a'", "`grammar` is about one problem"),
        ("verdict = 'incorrect'", "is about one problem"),
    ];
    for (decided, expected) in cases {
        let error = marks(&[RIGHT], &format!("[students.s1]\n{decided}")).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_class_that_did_another_homework_is_warned_of() {
    let other =
        "Given:\nE -> E p T | T\nT -> q | ε\n\nCNF:\nE -> E X | q\nX -> P T\nP -> p\nT -> q";
    assert_eq!(marks(&[other, other, RIGHT], "").unwrap().1, [Warning::OtherAssignment(2, 3)]);
    assert_eq!(marks(&[other, RIGHT, RIGHT], "").unwrap().1, []);
}
